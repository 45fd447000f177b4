import { commandInputSchema, commandPlanSchema } from '@/lib/api/commands';
import type { Services } from '@/server/services/services';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function commandRoutes({ commands }: Services): Route[] {
  return [
    route('POST /commands', {
      role: 'viewer',
      summary: 'Read a Net-SNMP command into an operation and an unsaved agent',
      description: 'Nothing is sent to the device. Only an operator or an admin gets an agent.',
      body: commandInputSchema,
      reply: json(200, commandPlanSchema, 'What the command asks for.'),
      handle: ({ user, body }) => commands.plan(user, body.command),
    }),
  ];
}
