import { formatOid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { systemOf, type AgentConfig, type CustomObject } from '../config/config';
import { scalar, variable } from '../mibs/scalar';
import { integer, numberOf, text } from '../mibs/syntax';
import { systemGroup, type SystemField, type SystemGroup } from '../mibs/system';
import type { Objects } from '../objects';
import type { Kept, KeptValues } from './state';
import { disjointObjects } from './subtrees';

const INTEGER = { type: 'Integer' } as const;
const OCTETS = { type: 'OctetString', size: [0, 65_535] } as const;

const toKept = (value: Value): Kept =>
  value.type === 'OctetString' ? Buffer.from(value.value).toString('hex') : numberOf(value);

const fromKept = (kept: Kept): Value =>
  typeof kept === 'number' ? integer(kept) : text(Buffer.from(kept, 'hex'));

/** The objects whose values the file gives, as managers last left them. */
export function configuredObjects(
  config: AgentConfig,
  kept: KeptValues,
): { system: SystemGroup; custom: Objects } {
  const restore = (key: string, value: Value): Value => fromKept(kept.restore(key, toKept(value)));
  const keep = (key: string, value: Value): void => kept.keep(key, toKept(value));

  function objectOf({ oid, value, writable }: CustomObject): Objects {
    const [initial, syntax] =
      typeof value === 'number' ? [integer(value), INTEGER] : [text(value), OCTETS];
    if (!writable) return scalar(oid, () => initial);
    const key = formatOid(oid);
    return variable(oid, restore(key, initial), syntax, (changed) => keep(key, changed));
  }

  const { oid: objectId, ...given } = systemOf(config);
  const restored = (field: SystemField): Uint8Array =>
    Buffer.from(String(kept.restore(field, toKept(text(given[field])))), 'hex');
  const system = systemGroup({
    ...given,
    objectId,
    contact: restored('contact'),
    name: restored('name'),
    location: restored('location'),
    onChange: keep,
  });
  const custom = disjointObjects(
    config.objects.map((each) => ({ root: each.oid, objects: objectOf(each) })),
  );
  kept.forgetOthers();
  return { system, custom };
}
