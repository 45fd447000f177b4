import type { ServerResponse } from 'node:http';
import type { Context } from 'hono';
import type { UserSession } from '@/server/services/accounts/session';
import type { Client } from '../client';

/** What the dispatcher gives each request of the API, and what signing in adds. */
export interface ApiEnv {
  Bindings: { client: Client; isCrossOrigin: boolean; outgoing: ServerResponse };
  Variables: { session: UserSession };
}

export type ApiContext = Context<ApiEnv>;
