/** Hashing all names costs about as much as this many searches of their list. */
const SEARCHES_BEFORE_HASHING = 32;

/** Names in a row, each with its node. */
export interface NameList<Node> {
  readonly length: number;
  nameAt(position: number): string;
  nodeAt(position: number): Node;
  /** The first position of a name, or -1. */
  indexOf(name: string): number;
}

/** A list that the resolver fills. */
export class NameArray<Node> implements NameList<Node> {
  length = 0;
  readonly #names: string[];
  readonly #nodes: Node[];

  /** Growing to a library's size would leave several times as much garbage. */
  constructor(expected = 0) {
    this.#names = new Array<string>(expected);
    this.#nodes = new Array<Node>(expected);
  }

  add(name: string, node: Node): void {
    this.#names[this.length] = name;
    this.#nodes[this.length++] = node;
  }

  nameAt(position: number): string {
    return this.#names[position]!;
  }

  nodeAt(position: number): Node {
    return this.#nodes[position]!;
  }

  indexOf(name: string): number {
    return this.#names.indexOf(name);
  }
}

/**
 * A list of names as a map. Most commands look up a name or two, so it is hashed only once it has
 * been asked for many.
 */
export class NameMap<Node> implements ReadonlyMap<string, Node> {
  #positions: Map<string, number> | undefined;
  #searches = 0;

  /** With `repeats`, a name may be in the list several times, and its first place counts. */
  constructor(
    readonly list: NameList<Node>,
    private readonly repeats = false,
  ) {}

  get size(): number {
    return this.repeats ? this.#hashed().size : this.list.length;
  }

  get(name: string): Node | undefined {
    const position = this.#positionOf(name);
    return position < 0 ? undefined : this.list.nodeAt(position);
  }

  has(name: string): boolean {
    return this.#positionOf(name) >= 0;
  }

  keys(): MapIterator<string> {
    return this.repeats ? this.#hashed().keys() : this.#map((name) => name).values();
  }

  values(): MapIterator<Node> {
    return this.#map((_name, position) => this.list.nodeAt(position)).values();
  }

  entries(): MapIterator<[string, Node]> {
    return this.#map((name, at): [string, Node] => [name, this.list.nodeAt(at)]).values();
  }

  [Symbol.iterator](): MapIterator<[string, Node]> {
    return this.entries();
  }

  forEach(visit: (node: Node, name: string, map: this) => void): void {
    this.#each((name, position) => visit(this.list.nodeAt(position), name, this));
  }

  #map<Item>(make: (name: string, position: number) => Item): Item[] {
    const items: Item[] = [];
    this.#each((name, position) => items.push(make(name, position)));
    return items;
  }

  #each(visit: (name: string, position: number) => void): void {
    const { list } = this;
    if (this.repeats) this.#hashed().forEach((position, name) => visit(name, position));
    else for (let at = 0; at < list.length; at++) visit(list.nameAt(at), at);
  }

  #positionOf(name: string): number {
    const searches = !this.#positions && ++this.#searches <= SEARCHES_BEFORE_HASHING;
    return searches ? this.list.indexOf(name) : (this.#hashed().get(name) ?? -1);
  }

  #hashed(): Map<string, number> {
    if (this.#positions) return this.#positions;
    const positions = new Map<string, number>();
    for (let at = 0; at < this.list.length; at++) {
      const name = this.list.nameAt(at);
      if (!positions.has(name)) positions.set(name, at);
    }
    return (this.#positions = positions);
  }
}
