import { expect, test } from 'vitest';
import { hex, SYS_NAME, text } from '@/test/snmp';
import { encodeTsmMessage } from '../security/tsm-message';
import { dissect } from './dissect';
import { maskPacket } from './mask';

test('a TSM message is read in the clear, though its flags say private', () => {
  const varbinds = [{ oid: SYS_NAME, value: text('switch-1') }];
  const bytes = encodeTsmMessage(
    { messageId: 1, maxSize: 1472, level: 'authPriv', reportable: false },
    {
      contextEngineId: hex('8000000001'),
      contextName: hex(''),
      pdu: { type: 'Response', requestId: 1, errorStatus: 0, errorIndex: 0, varbinds },
    },
  );
  expect(Buffer.from(maskPacket({ bytes }).bytes)).toEqual(bytes);
  expect(dissect(bytes).fields.map(({ role }) => role)).toContain('pdu');
});
