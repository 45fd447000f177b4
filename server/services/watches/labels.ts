import { formatOid, type Oid } from '@/lib/oid';
import type { DisplayOptions } from '@/server/mib/display/charset';
import { describeIndex } from '@/server/mib/display/index-text';
import { showValue } from '@/server/mib/display/shown';
import { deepestNamedNode, type Mib, type MibNode } from '@/server/mib/tree';
import { isDeviceFailure } from '@/server/snmp/requests';
import { holdsIfIndex, IF_DESCR, IF_NAME } from '../tables/interfaces';
import { getPresent, type Instance, type Line } from './read';

const FRESH_MS = 10 * 60_000;
const LABEL_CHARACTERS = 100;

/** Names the rows of a watch, and asks the device again only now and then. */
export class Labels {
  /** By the OID of a naming cell. Empty where the device has none. */
  private readonly texts = new Map<string, string>();
  private readAt = -Infinity;

  forget(): void {
    this.texts.clear();
  }

  async of(
    line: Line,
    mib: Mib,
    instances: readonly Instance[],
    display: DisplayOptions,
  ): Promise<string[]> {
    if (line.now() - this.readAt > FRESH_MS) {
      this.forget();
      this.readAt = line.now();
    }
    const cells = instances.map(({ subject: { object }, oid }) =>
      namingColumns(mib, object).map((column) => [...column, ...oid.slice(object?.oid.length)]),
    );
    const known = (oids: Oid[]): string | undefined =>
      oids.map((oid) => this.texts.get(formatOid(oid))).find(Boolean);
    // The second choice is asked for only where the first has no name.
    for (const choice of [0, 1]) {
      const wanted = cells.flatMap((oids) => (known(oids) ? [] : oids.slice(choice, choice + 1)));
      await this.learn(line, mib, wanted, display);
    }
    return instances.map((instance, at) => known(cells[at]!) ?? indexOf(mib, instance, display));
  }

  private async learn(line: Line, mib: Mib, oids: Oid[], display: DisplayOptions): Promise<void> {
    const unknown = new Map(oids.map((oid) => [formatOid(oid), oid]));
    for (const key of this.texts.keys()) unknown.delete(key);
    const got = await getPresent(line, [...unknown.values()]).catch((error: unknown) => {
      // The figures are worth having without their names.
      if (!isDeviceFailure(error)) throw error;
    });
    for (const [key, oid] of unknown) {
      const heard = got?.get(key);
      const isName = heard?.value.type === 'OctetString' && heard.value.value.some(Boolean);
      const text = isName ? showValue(mib, heard, deepestNamedNode(mib, oid), display).value : '';
      this.texts.set(key, text.slice(0, LABEL_CHARACTERS));
    }
  }
}

/** The columns that may hold a name for a row, the better first. */
function namingColumns(mib: Mib, object: MibNode | undefined): Oid[] {
  const [part, other] = (object?.kind === 'column' && object.index) || [];
  if (!part || other) return [];
  if (holdsIfIndex(mib, part.node)) return [IF_NAME, IF_DESCR];
  const siblings = object?.parent?.children ?? [];
  return siblings
    .filter(
      ({ name, syntax }) => /(Descr|Names?|Path)$/.test(name) && syntax?.base === 'OCTET STRING',
    )
    .map(({ oid }) => oid);
}

function indexOf(mib: Mib, { subject, oid }: Instance, display: DisplayOptions): string {
  const { object } = subject;
  if (object?.kind === 'scalar') return '';
  const described = object && describeIndex(mib, object, oid, display);
  return described?.text.replace(/^\./, '') ?? formatOid(oid.slice((object ?? subject).oid.length));
}
