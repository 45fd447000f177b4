import { userSchema } from '@/lib/api/account';
import type { SignedIn } from '@/server/services/accounts/session';
import type { ApiContext } from './env';
import { jsonResponse, type Reply } from './replies';

export function setCookies(context: ApiContext, cookies: string[]): void {
  for (const cookie of cookies) context.header('Set-Cookie', cookie, { append: true });
}

export const signedIn: Reply<SignedIn> = {
  responses: { 200: jsonResponse(userSchema, 'The user, with a session cookie.') },
  send(context, { user, cookies }) {
    setCookies(context, cookies);
    return context.json(user);
  },
};
