import { decodeProse, decodeWide } from '@/server/mib/sources/encoding';
import { applyToken, describeTokens } from '@/server/netsnmp/config/tokens';
import { defaultOptions } from '@/server/netsnmp/options';
import { parseSnmpConf } from '@/server/netsnmp/config/snmp-conf';
import { readSnmpConf } from '@/server/services/transfer/read/snmp-conf';
import { mutateText } from '../mutate-text';
import { seedFiles } from '../seeds/files';
import { type Target, unlessRefused } from '../target';

/** As the tools read it and as the console imports it. No `include` is followed. */
export function snmpConfTarget(): Target {
  const everyToken = describeTokens().map((line) => `${line.trim().split(' ', 1)[0]} 1\n`);
  return {
    seeds: [...seedFiles('snmp-conf'), Buffer.from(everyToken.join(''))],
    mutate: mutateText,
    run(input, note) {
      const text = decodeWide(input) ?? decodeProse(input.toString('latin1'));
      const options = defaultOptions();
      for (const { token, value } of parseSnmpConf(text)) {
        unlessRefused(() => applyToken(options, token, value), note);
      }
      for (const name of ['snmp.conf', 'kiln.conf']) {
        unlessRefused(() => readSnmpConf([{ name, text }]), note);
      }
    },
  };
}
