import { SNMPD } from './snmpd';

export const V1 = '-v1 -cpublic -t5';
export const V2 = '-v2c -cpublic -t5';

export const SINGLE_STYLES = [...'0abeEfnqQsStTuUvxX', 'p+020.12'].map((letters) => `-O${letters}`);

/** Between them they have every switch, and each pair that bears on one another. */
export const MIXED_STYLES = ['-O0eEUT', '-OqXta', '-OQxsp.2', '-OuXE0', '-OvqTe', '-OfbQqp-9.0'];

const STEADY = [
  '1.3.6.1.2.1.1',
  '1.3.6.1.2.1.2.2.1.2',
  '1.3.6.1.2.1.2.2.1.3',
  '1.3.6.1.2.1.2.2.1.6',
  '1.3.6.1.2.1.4.20',
  '1.3.6.1.4.1.8072.1.2',
  '1.3.6.1.6.3.15.1.2.2',
  '1.3.6.1.6.3.16',
];

/** A view of snmpd without what moves by itself, so that no line need be masked. */
export const STEADY_CONFIG = [
  ...STEADY.map((oid) => `view steady included .${oid}`),
  'view steady excluded .1.3.6.1.2.1.1.3',
  'rocommunity steady 127.0.0.0/8 -V steady',
  `createUser steady SHA ${SNMPD.authPassphrase} AES ${SNMPD.privPassphrase}`,
  'rouser steady priv -V steady',
];

export const STEADY_VERSIONS = [
  '-v1 -csteady -t5',
  '-v2c -csteady -t5',
  `-v3 -usteady -lauthPriv -aSHA -A${SNMPD.authPassphrase} -xAES -X${SNMPD.privPassphrase} -t5`,
];

const SYSTEM = '.1.3.6.1.2.1.1';

/** Each tool's own options and habits, for any agent that has the system group. */
export const habits = (version: string) => [
  `get ${version} AGENT ${SYSTEM}.1.0 ${SYSTEM}.1.1 .1.9 ${SYSTEM}.2.0`,
  `get ${version} -Cf -Oq AGENT ${SYSTEM}.1.0 .1.9`,
  `getnext ${version} -Ov AGENT .2.9 ${SYSTEM}`,
  `getnext ${version} -Cf AGENT .2.9 ${SYSTEM}`,
  `walk ${version} -Cp AGENT ${SYSTEM}.1.0`,
  `walk ${version} -CIp AGENT ${SYSTEM}.1.0`,
  `walk ${version} -Cip AGENT ${SYSTEM}.1`,
  `walk ${version} -Cp -OQ AGENT .2.9`,
  `walk ${version} -CpE .1.3.6.1.2.1.2.2.1.3 AGENT ${SYSTEM}.4`,
  `bulkwalk ${version} -Cipr3 AGENT ${SYSTEM}`,
  `bulkwalk ${version} -Cn1 -Cc AGENT ${SYSTEM}`,
  `bulkget ${version} -Cn1 -Cr3 -Os AGENT ${SYSTEM} ${SYSTEM}.4`,
  `bulkget ${version} -Cn2 AGENT ${SYSTEM}`,
];

export const sets = (style: string) => [
  `set -v2c -cprivate ${style} AGENT ${SYSTEM}.4.0 s ops .1.3.6.1.2.1.11.30.0 i 2`,
  `set -v1 -cprivate ${style} AGENT ${SYSTEM}.5.0 s fixed`,
];
