import type { Ownership } from '@/lib/api/sharing';
import { fieldFault } from '@/lib/errors';
import { nameKey } from '@/server/store/text';
import type { Fields } from './fields';

/** Things by name, in any case. A name is unique only among those shared alike. */
export class Directory<Item extends { name: string }> {
  private readonly items = new Map<string, Item[]>();

  constructor(items: readonly Item[]) {
    for (const item of items) this.items.set(nameKey(item.name), [...this.all(item.name), item]);
  }

  all(name: unknown): Item[] {
    return (typeof name === 'string' && this.items.get(nameKey(name.trim()))) || [];
  }
}

/** Of those with a row's name, the one that it means. */
export function meantBy<Item extends Ownership>(
  namesakes: Item[],
  { sharing, team }: Fields,
  userId: string,
): Item | undefined {
  if (namesakes.length <= 1) return namesakes[0];
  const alike = namesakes.filter(
    (item) =>
      item.sharing === sharing &&
      (sharing !== 'team' || nameKey(item.teamName ?? '') === nameKey(String(team))),
  );
  const [only, other] =
    alike.length > 1 ? alike.filter(({ ownerId }) => ownerId === userId) : alike;
  if (only && !other) return only;
  throw fieldFault(
    'name',
    'Several have this name, and its sharing and team do not single one out.',
  );
}
