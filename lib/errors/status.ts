import { ERROR_STATUSES, type ErrorStatus } from '../error-status';
import type { Wording } from './wording';

type Explanations = Record<Exclude<ErrorStatus, 'noError'>, [message: string, hint: string]>;

const EXPLANATIONS: Explanations = {
  tooBig: ['The answer would not fit in one message', 'Ask for fewer objects at a time.'],
  noSuchName: [
    'The device has no such object, or does not let you reach it',
    'Check the instance (a scalar ends in .0), or walk its parent to see what exists.',
  ],
  badValue: [
    'The device does not accept that value',
    "Check it against the object's type and range.",
  ],
  readOnly: ['The object is read-only', 'Choose a writable object.'],
  genErr: [
    'The device failed while handling the request',
    "Try again with one object at a time, and look in the device's log.",
  ],
  noAccess: [
    'These credentials may not reach the object',
    'Use a community or user with write access, or widen its view on the device.',
  ],
  wrongType: ['The value has the wrong type', 'Send the type that the MIB gives.'],
  wrongLength: ['The value is too long or too short', "Check the object's allowed sizes."],
  wrongEncoding: [
    'The device could not decode the value',
    'Check that its type is one that the device supports.',
  ],
  wrongValue: [
    'The object can never hold that value',
    "Check its range or list of values. A device may support only some of the MIB's.",
  ],
  noCreation: [
    'The instance does not exist and cannot be created',
    'Check the index, or walk the table to see its rows.',
  ],
  inconsistentValue: [
    'The value does not fit the present state of the device',
    'Set the objects that it depends on first, or in the same request.',
  ],
  resourceUnavailable: [
    'The device lacks the resources for this change',
    'Remove unused rows, or try again later.',
  ],
  commitFailed: [
    'The device could not apply the change, and undid all of it',
    "Look in the device's log for the cause.",
  ],
  undoFailed: [
    'The device could neither apply the change nor undo it',
    'Read the values back: some may have changed.',
  ],
  authorizationError: [
    'The device does not allow this request with these credentials',
    "Check the security level, the context, and the user's access on the device.",
  ],
  notWritable: [
    'The object cannot be changed',
    "It is read-only in the MIB, or fixed by the device's configuration.",
  ],
  inconsistentName: [
    'The instance cannot be created in the present state of the device',
    'Create the rows that it refers to first.',
  ],
};

/** The statuses that mean something else, or more, in answer to a SET. */
const SET_EXPLANATIONS: Partial<Explanations> = {
  tooBig: [
    'The changes are too big for the device to handle in one message',
    'Send fewer or shorter values at a time. A change set is never split for you.',
  ],
  noSuchName: [
    'The device does not let these credentials write the object, or has no such instance',
    'In SNMPv1 this usually means no write access. Check the write community and its view, then the instance.',
  ],
  badValue: [
    'The device does not accept that value',
    "Check its type, size and range. SNMPv1 also says this of a value that does not fit the device's present state.",
  ],
  genErr: [
    'The device failed while making the change, and gave no reason',
    "Check the values that were read back, and look in the device's log.",
  ],
  undoFailed: [
    'The device failed partway, and could not undo what it had changed',
    'Check the values that were read back, and revert those that changed.',
  ],
};

const ACCESS_STATUSES: readonly ErrorStatus[] = ['noSuchName', 'noAccess', 'authorizationError'];

export const ONLY_READ_COMMUNITY =
  'This agent has only a read community, and the SET was sent with it. Add the write community.';

export interface StatusDetails {
  status: number;
  /** From 1, as in the PDU; 0 when no varbind is named. */
  index: number;
  oid?: string;
  /** Given for the answer to a SET. */
  set?: { onlyReadCommunity: boolean };
}

export function explainStatus({ status, oid, set }: StatusDetails): Wording {
  const name = ERROR_STATUSES[status];
  const place = oid ? ` at ${oid}` : '';
  if (!name || name === 'noError') {
    return {
      message: `The device answered with error status ${status}${place}, which SNMP does not define.`,
      hint: "Look in the device's log or its manual.",
    };
  }
  const [message, hint] = (set && SET_EXPLANATIONS[name]) ?? EXPLANATIONS[name];
  const lacksCommunity = set?.onlyReadCommunity && ACCESS_STATUSES.includes(name);
  return {
    message: `${message} (${name}${place}).`,
    hint: lacksCommunity ? ONLY_READ_COMMUNITY : hint,
  };
}
