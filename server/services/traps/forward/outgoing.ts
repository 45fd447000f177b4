import type { Audit } from '../../audit/audit';
import type { Lifetime } from '../../lifetime';
import { TestNotifications } from '../send/test-notifications';
import { Forwarder, type ForwarderParts } from './forwarder';
import { ForwardingRules } from './rules';

export interface OutgoingServices {
  forwardingRules: ForwardingRules;
  testNotifications: TestNotifications;
}

/** Starts all that sends notifications from the console. */
export async function startOutgoing(
  parts: ForwarderParts & { audit: Audit },
  lifetime: Lifetime,
): Promise<OutgoingServices> {
  const forwarder = new Forwarder(parts);
  lifetime.onClose(() => forwarder.close());
  await forwarder.open();
  return {
    forwardingRules: new ForwardingRules({ ...parts, forwarder }),
    testNotifications: new TestNotifications(parts),
  };
}
