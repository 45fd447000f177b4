import { SECURITY_LEVELS, TLS_VERSIONS, VERSIONS, type Version } from '@/lib/security';
import { choice, duration, wholeNumber } from '../arguments';
import { usageError } from '../getopt';
import type { Options } from '../options';
import { splitWord } from './snmp-conf';
import { TRANSPORT_FLAGS } from '../transport-options';
import { USM_FLAGS } from '../usm-options';
import {
  firstWord,
  local,
  numberToken,
  switchToken,
  textToken,
  type Token,
  type Tokens,
} from './token';

/** A token that takes one word, which a remark may follow. */
const keyword = (set: (options: Options, word: string) => void, takes: string): Token =>
  textToken((options, value) => set(options, firstWord(value)), takes);

/** Sets what the flag of this name sets. */
const asFlag =
  (name: string) =>
  (options: Options, value: string): void =>
    (USM_FLAGS[name] ?? TRANSPORT_FLAGS[name]!).apply(options, value, () => undefined);

const disable = (version: Version): Token =>
  switchToken(({ disabledVersions }, isOn) => (disabledVersions[version] = isOn));

/** It fills in for each phrase that has no token of its own, wherever that stands. */
function setBothPhrases(options: Options, phrase: string): void {
  const { usm, sharedPassphrase } = options;
  if (usm.authPassphrase === sharedPassphrase) usm.authPassphrase = phrase;
  if (usm.privPassphrase === sharedPassphrase) usm.privPassphrase = phrase;
  options.sharedPassphrase = phrase;
}

function setDomain({ transport }: Options, value: string): void {
  const [application, domains] = splitWord(value);
  if (application === transport.application) transport.defaultDomain = firstWord(domains);
}

function setTarget({ transport }: Options, value: string): void {
  const [application, domain = '', target = ''] = value.split(/\s+/);
  if (application !== transport.application) return;
  const port = /(?:^|:)(\d+)$/.exec(target)?.[1];
  if (!port) throw usageError('defTarget takes an application, a domain and a port.');
  transport.defaultPorts[domain.toLowerCase().replace(/(?:ip)?v?6$/, '')] = portNumber(port);
}

function portNumber(word: string): number {
  const port = wholeNumber('A port', word, 1);
  if (port > 65_535) throw usageError('A port is from 1 to 65535.');
  return port;
}

/** The tokens that say whom to ask, and how. */
export const SESSION_TOKENS: Tokens = {
  defVersion: keyword((options, word) => {
    options.version = choice('defVersion', word.replace(/^v/i, ''), VERSIONS);
  }, '1|2c|3'),
  defCommunity: textToken((options, value) => (options.community = value)),
  defSecurityName: textToken(asFlag('u')),
  defSecurityLevel: keyword(asFlag('l'), SECURITY_LEVELS.join('|')),
  defContext: textToken(asFlag('n')),
  defAuthType: keyword(asFlag('a'), 'MD5|SHA|SHA-512|SHA-384|SHA-256|SHA-224'),
  defPrivType: keyword(asFlag('x'), 'DES|AES|AES-128|AES-192|AES-256'),
  defPassphrase: textToken(setBothPhrases),
  defAuthPassphrase: textToken(asFlag('A')),
  defPrivPassphrase: textToken(asFlag('X')),
  defAuthMasterKey: textToken(asFlag('3m')),
  defPrivMasterKey: textToken(asFlag('3M')),
  defAuthLocalizedKey: textToken(asFlag('3k')),
  defPrivLocalizedKey: textToken(asFlag('3K')),
  defSecurityModel: keyword(asFlag('defSecurityModel'), 'usm|tsm'),
  disableSNMPv1: disable('1'),
  disableSNMPv2c: disable('2c'),
  disableSNMPv3: disable('3'),
  timeout: keyword((options, word) => (options.timeoutMs = duration('timeout', word)), 'seconds'),
  retries: numberToken((options, count) => (options.retries = count)),
  '16bitIDs': switchToken(({ allowances }, isOn) => (allowances.smallRequestIds = isOn)),

  transport: textToken(({ transport }, value) => (transport.address = value), 'ADDRESS'),
  alias: textToken(({ transport }, value) => {
    const [name, address] = splitWord(value);
    if (address === '') throw usageError('alias takes a name and an address.');
    transport.aliases.set(name, address);
  }, 'NAME TRANSPORT_DEFINITION'),
  dontLoadHostConfig: switchToken((options, isOn) => (options.skipHostFiles = isOn)),
  defaultPort: keyword(({ transport }, word) => {
    transport.defaultPorts.udp = transport.defaultPorts.tcp = portNumber(word);
  }, 'integerValue'),
  defDomain: textToken(setDomain, 'application domain'),
  defTarget: textToken(setTarget, 'application domain target'),
  clientaddr: keyword(asFlag('s'), 'string'),
  localCert: local(textToken(({ transport }, value) => (transport.localCert = value))),
  peerCert: local(textToken(({ transport }, value) => (transport.peerCert = value))),
  trustCert: local(
    textToken(({ transport }, value) => transport.trustCerts.push(value), 'FINGERPRINT|FILENAME'),
  ),
  tlsMinVersion: keyword(asFlag('tlsMinVersion'), TLS_VERSIONS.join('|')),
  tlsAlgorithms: textToken(asFlag('tlsAlgorithms')),
  sshUsername: textToken(({ transport }, value) => (transport.sshUser = value)),
  sshPrivateKey: local(textToken(({ transport }, value) => (transport.sshKeyFile = value))),
};
