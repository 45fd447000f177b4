import type { Oid } from '@/lib/oid';

const USM_USER_ENTRY = [1, 3, 6, 1, 6, 3, 15, 1, 2, 2, 1];

/** Objects whose values are secrets (RFC 3584 §5.3, RFC 3414 §5). */
export const SECRET_OBJECTS: readonly Oid[] = Object.values({
  snmpCommunityName: [1, 3, 6, 1, 6, 3, 18, 1, 1, 1, 2],
  snmpTrapCommunity: [1, 3, 6, 1, 6, 3, 18, 1, 4],
  usmUserAuthKeyChange: [...USM_USER_ENTRY, 6],
  usmUserOwnAuthKeyChange: [...USM_USER_ENTRY, 7],
  usmUserPrivKeyChange: [...USM_USER_ENTRY, 9],
  usmUserOwnPrivKeyChange: [...USM_USER_ENTRY, 10],
});
