import { baseHomeOf } from '../base-names';
import type { Scope } from './scope';

/** Answers which of the loaded modules defines a name. */
export class Homes {
  readonly #scopes: readonly Scope[];
  readonly #byName: ReadonlyMap<string, Scope>;
  readonly #sole = new Map<string, Scope | undefined>();

  constructor(scopes: readonly Scope[]) {
    this.#scopes = scopes;
    this.#byName = new Map(scopes.map((scope) => [scope.parsed.name, scope]));
  }

  module(name: string): Scope | undefined {
    return this.#byName.get(name);
  }

  base(name: string): Scope | undefined {
    const home = this.#byName.get(baseHomeOf(name) ?? '');
    return home?.defines(name) ? home : undefined;
  }

  /** A module may pass on a name that it imports itself. */
  through(start: Scope, name: string): Scope | undefined {
    if (start.defines(name)) return start;
    const seen = new Set<Scope>();
    for (let scope: Scope | undefined = start; scope && !seen.has(scope);) {
      if (scope.defines(name)) return scope;
      seen.add(scope);
      const next: string | undefined = scope.parsed.imports.find(({ names }) =>
        names.includes(name),
      )?.module;
      scope = next === undefined ? undefined : this.#byName.get(next);
    }
    return undefined;
  }

  /** The one reading of a name: among the user's own imports, in the base, or anywhere. */
  infer(user: Scope, name: string): Scope | undefined {
    const imported = user.parsed.imports.flatMap(({ module }) => this.#byName.get(module) ?? []);
    const home = soleReading(imported, name) ?? this.base(name) ?? this.#anywhere(name);
    return home === user ? undefined : home;
  }

  #anywhere(name: string): Scope | undefined {
    if (!this.#sole.has(name)) this.#sole.set(name, soleReading(this.#scopes, name));
    return this.#sole.get(name);
  }
}

/** Several modules give one reading if they all write the definition alike. */
function soleReading(scopes: readonly Scope[], name: string): Scope | undefined {
  const definers = scopes.filter((scope) => scope.defines(name));
  const readings = new Set(
    definers.map(({ values, types }) =>
      JSON.stringify(
        values.get(name)?.definition.oid ?? { ...types.get(name)?.definition.syntax, at: 0 },
      ),
    ),
  );
  return readings.size === 1 ? definers[0] : undefined;
}
