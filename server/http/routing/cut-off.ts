import type { AccessWatch } from '@/server/services/accounts/access-watch';
import type { ApiContext } from './env';

/**
 * Cuts off a long response, which also aborts the request, if `watch` calls back before it ends.
 * Call this before checking access, so that no change falls between the two.
 */
export function cutOffOn(context: ApiContext, watch: (cutOff: () => void) => () => void): void {
  const { outgoing } = context.env;
  if (outgoing.destroyed) return;
  const stopWatching = watch(() => outgoing.destroy());
  outgoing.once('close', stopWatching);
}

/** Cuts off a long response when its reader is signed out, or loses a role or a team. */
export function endWithAccess(access: AccessWatch, context: ApiContext): void {
  cutOffOn(context, (cutOff) =>
    access.watch(context.var.session, ({ ended, removed }) => {
      if (ended || removed) cutOff();
    }),
  );
}
