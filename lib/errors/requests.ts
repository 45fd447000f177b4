import { LIMITS } from '../limits';
import { formatCount } from '../words';
import type { WordingTable } from './wording';

export const requestErrors = {
  internal: () => ({
    message: 'Mibdeck met an error that it did not expect.',
    hint: "The server's log has the details.",
  }),
  'invalid-input': ({ fields }: { fields: Record<string, string> }) => ({
    message: Object.entries(fields)
      .slice(0, 3)
      .map(([path, message]) => `${path}: ${message.replace(/\.?$/, '.')}`)
      .join(' '),
  }),
  'not-json': () => ({
    message: 'The request is not valid JSON.',
    hint: 'Send a JSON object, with Content-Type: application/json over HTTP.',
  }),
  'body-too-large': () => ({
    message: `A request body holds at most ${formatCount(LIMITS.requestBodyBytes)} bytes.`,
  }),
  'unknown-route': () => ({
    message: 'The API has no such route.',
    hint: '/api/openapi.json lists the routes.',
  }),
  'too-many-views': ({ limit }: { limit: number }) => ({
    message: `One connection shows at most ${limit} views.`,
    hint: 'Close one first.',
  }),
} satisfies WordingTable;
