import { ERROR_STATUSES, type ErrorStatus } from '../error-status';
import type { Wording } from './wording';

const EXPLANATIONS: Record<Exclude<ErrorStatus, 'noError'>, [message: string, hint: string]> = {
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

export interface StatusDetails {
  status: number;
  /** From 1, as in the PDU; 0 when no varbind is named. */
  index: number;
  oid?: string;
}

export function explainStatus({ status, oid }: StatusDetails): Wording {
  const name = ERROR_STATUSES[status];
  const place = oid ? ` at ${oid}` : '';
  if (!name || name === 'noError') {
    return {
      message: `The device answered with error status ${status}${place}, which SNMP does not define.`,
      hint: "Look in the device's log or its manual.",
    };
  }
  const [message, hint] = EXPLANATIONS[name];
  return { message: `${message} (${name}${place}).`, hint };
}
