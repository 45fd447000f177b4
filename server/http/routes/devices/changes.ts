import {
  changeResultSchema,
  changeSetSchema,
  currentQuerySchema,
  currentValuesSchema,
  newRowSchema,
  oldRowSchema,
  reviewSchema,
  rowResultSchema,
} from '@/lib/api/changes';
import type { Services } from '@/server/services/services';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const OUTCOME = 'The outcome, whatever the device said.';

export function changeRoutes({ changes }: Services): Route[] {
  return [
    route('POST /values', {
      role: 'viewer',
      summary: 'Read values for a set form',
      body: currentQuerySchema,
      reply: json(200, currentValuesSchema, 'One for each OID.'),
      handle: ({ user, body, signal }) => changes.current(user, body, signal),
    }),

    route('POST /changes/review', {
      role: 'operator',
      summary: 'Review a change set',
      description: 'No SET is sent.',
      body: changeSetSchema,
      reply: json(200, reviewSchema, 'The old and new values.'),
      handle: ({ user, body, signal }) => changes.review(user, body, signal),
    }),

    route('POST /changes', {
      role: 'operator',
      summary: 'Apply a change set',
      description: 'One SET carries it all, and is sent once.',
      body: changeSetSchema,
      reply: json(200, changeResultSchema, OUTCOME),
      handle: ({ user, body }) => changes.apply(user, body),
    }),

    route('POST /tables/rows', {
      role: 'operator',
      summary: 'Create a row',
      body: newRowSchema,
      reply: json(200, rowResultSchema, OUTCOME),
      handle: ({ user, body }) => changes.createRow(user, body),
    }),

    route('POST /tables/rows/delete', {
      role: 'operator',
      summary: 'Delete a row',
      body: oldRowSchema,
      reply: json(200, rowResultSchema, OUTCOME),
      handle: ({ user, body }) => changes.deleteRow(user, body),
    }),
  ];
}
