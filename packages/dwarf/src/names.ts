import {
  ANONYMOUS_NAMESPACE,
  isSameSpelling,
  type SplitName,
  searchWordOf,
  splitName,
  stemOf,
} from "./cpp-names.js";
import { At, Tag } from "./format/constants.js";
import type { Dwarf } from "./format/dwarf.js";
import type { Entry, Unit } from "./format/entries.js";
import { grouped, memoize } from "./lazy.js";

const NAMING_TAGS: readonly number[] = [Tag.Namespace, Tag.Struct, Tag.Class, Tag.Union];
const DEEPEST_SCOPE = 32;

const declarationOf = (entry: Entry): Entry => entry.lineage.at(-1) ?? entry;

/** The C++ namespaces and classes around an entry, outermost first. */
export function scopeNames(entry: Entry): string[] {
  const names: string[] = [];
  let scope = declarationOf(entry).parent;
  for (let depth = 0; scope && depth < DEEPEST_SCOPE; depth++, scope = declarationOf(scope).parent) {
    if (scope.tag === Tag.Enumeration && !scope.has(At.EnumClass)) continue;
    if (scope.tag !== Tag.Enumeration && !NAMING_TAGS.includes(scope.tag)) break;
    const name = scope.name ?? (scope.tag === Tag.Namespace ? ANONYMOUS_NAMESPACE : undefined);
    if (name) names.unshift(name);
  }
  return names;
}

export function qualifiedName(entry: Entry): string | undefined {
  const { name } = entry;
  return name && [...scopeNames(entry), name].join("::");
}

const isSameName = (wanted: readonly string[], { parts }: SplitName): boolean =>
  wanted.length === parts.length && wanted.every((part, index) => isSameSpelling(part, parts[index]));

/** Whether an entry's name is known outside the function that it is in, if it is in one. */
export function isVisible({ tag, parent }: Entry): boolean {
  if (tag !== Tag.Variable) return true;
  return parent?.parent === undefined || NAMING_TAGS.includes(parent.tag);
}

const INDEXED_TAGS: readonly number[] = [
  Tag.Variable,
  Tag.Member,
  Tag.Function,
  Tag.Enumerator,
  Tag.Base,
  Tag.Typedef,
  Tag.Struct,
  Tag.Class,
  Tag.Union,
  Tag.Enumeration,
];

function* namedEntries(unit: Unit): Generator<[stem: string, entry: Entry]> {
  for (const entry of unit.entriesTagged(...INDEXED_TAGS)) {
    const isWanted = entry.tag !== Tag.Member || entry.has(At.Declaration);
    const name = isWanted && isVisible(entry) && entry.name;
    if (name) yield [stemOf(name), entry];
  }
}

/** Finds entries by their qualified names. A unit is indexed when a search first reaches it. */
export class Names {
  constructor(private readonly dwarf: Dwarf) {}

  private readonly indexOf = memoize((unit: Unit) => grouped(this.dwarf.damage.collect(namedEntries(unit))));

  private readonly unitsNaming = memoize((stem: string) => this.dwarf.unitsThatMayName(searchWordOf(stem)));

  /** Those in `nearUnits` come first. */
  *find(name: string, nearUnits: readonly Unit[] = []): Generator<Entry> {
    const { parts } = splitName(name);
    const stem = stemOf(parts[parts.length - 1]);
    const within = (unit: Unit) =>
      this.indexOf(unit)
        .get(stem)
        ?.filter((entry) => isSameName(parts, splitName(qualifiedName(entry) ?? ""))) ?? [];
    for (const unit of nearUnits) yield* within(unit);
    for (const unit of this.unitsNaming(stem)) if (!nearUnits.includes(unit)) yield* within(unit);
  }

  first(name: string, accepts: (entry: Entry) => boolean, nearUnits?: readonly Unit[]): Entry | undefined {
    for (const entry of this.find(name, nearUnits)) if (accepts(entry)) return entry;
    return undefined;
  }
}
