type Batches<Item> = AsyncIterable<readonly Item[]> | Iterable<readonly Item[]>;

/** The members of `head` and then one long list, a batch at a time, with an item on each line. */
export async function* jsonFile<Item>(
  head: object,
  listName: string,
  batches: Batches<Item>,
  toJson: (item: Item) => string = JSON.stringify,
): AsyncGenerator<Uint8Array, void> {
  yield Buffer.from(`${openList(head, listName)}\n`);
  let separator = '';
  for await (const items of batches) {
    if (items.length === 0) continue;
    yield Buffer.from(separator + items.map((item) => toJson(item)).join(',\n'));
    separator = ',\n';
  }
  yield Buffer.from('\n]}\n');
}

/** The members of `head`, and then a list of items that are JSON already. */
export function joinJson(head: object, listName: string, items: readonly string[]): string {
  return `${openList(head, listName)}${items.join(',')}]}`;
}

function openList(head: object, listName: string): string {
  return JSON.stringify({ ...head, [listName]: [] }).slice(0, -']}'.length);
}
