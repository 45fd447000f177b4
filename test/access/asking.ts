import type { Client } from '../client';
import { until } from '../waiting';

export interface Ask {
  id?: string;
  query?: string;
  body?: unknown;
}

/** Calls a route such as `GET /agents/{id}`. */
export function ask(client: Client, route: string, { id = 'none', query = '', body }: Ask = {}) {
  const [method, template] = route.split(' ') as [string, string];
  const path = template.replace('{number}', '1').replace(/{\w+}/, id);
  return client.request(method, `/api${path}?${query}`, body);
}

/** The type of the first answer to a message, or the code of its error. */
export async function tell(client: Client, message: object): Promise<string> {
  const tab = await client.connect();
  tab.send({ type: 'close', id: 'never opened' });
  tab.send({ id: 'asked', ...message });
  const first = await until(() => tab.messages.find(({ type }) => type !== 'library'));
  tab.socket.close();
  return first.type === 'error' ? first.error.code : first.type;
}
