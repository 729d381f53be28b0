import { suffixMatcher } from "../code/paths.js";
import type { Scopes } from "../code/scopes.js";
import { stemOf } from "../cpp-names.js";
import { At, Tag } from "../format/constants.js";
import type { Dwarf } from "../format/dwarf.js";
import type { Entry, Unit } from "../format/entries.js";
import { memoize } from "../lazy.js";
import { isVisible, Names, qualifiedName, scopeNames } from "../names.js";
import { builtinType } from "./builtin-types.js";
import { isDiscarded, Locator, staticAddressOf } from "./locator.js";
import { NOWHERE } from "./storage.js";
import { inThread, threadLocalSymbol } from "./thread-local.js";
import { isRecordEntry, TypeReader } from "./type-reader.js";
import type { Type } from "./types.js";
import { memoryValue, Value } from "./value.js";
import { type Variable, variableOf } from "./variables.js";

export interface EnumConstant {
  readonly name: string;
  readonly value: bigint;
  readonly type: Type;
}

const KEYWORD_TAGS: Readonly<Record<string, readonly number[]>> = {
  struct: [Tag.Struct, Tag.Class],
  class: [Tag.Struct, Tag.Class],
  union: [Tag.Union],
  enum: [Tag.Enumeration],
};

const isExternal = (entry: Entry): boolean => entry.holderOf(At.External) !== undefined;
const isVariable = ({ tag }: Entry): boolean => tag === Tag.Variable || tag === Tag.Member;
const isDefined = (entry: Entry): boolean => !entry.has(At.Declaration);
const hasValue = (entry: Entry): boolean =>
  (entry.has(At.Location) && !isDiscarded(entry)) || entry.has(At.ConstValue);

function isConstructor(entry: Entry): boolean {
  const { tag, name = "", parent } = entry.lineage.at(-1) ?? entry;
  return (
    tag === Tag.Function && !!parent && isRecordEntry(parent) && stemOf(parent.name ?? "") === stemOf(name)
  );
}

/** A function's own variables that outlive its frames. */
const staticsWithin = (scope: Entry): Entry[] => [
  ...scope.childrenTagged(Tag.Variable).filter((entry) => staticAddressOf(entry) || entry.has(At.ConstValue)),
  ...scope.childrenTagged(Tag.Block).flatMap(staticsWithin),
];

/** Looks up what has a name outside functions. An address brings its unit and its namespaces into scope. */
export class Globals {
  readonly types: TypeReader;
  readonly locator: Locator;
  private readonly names: Names;

  constructor(
    private readonly dwarf: Dwarf,
    private readonly scopes: Scopes,
  ) {
    this.names = new Names(dwarf);
    this.locator = new Locator(scopes, (entry) => this.types.read(entry));
    this.types = new TypeReader(this.names, dwarf.damage, {
      numberOf: (entry, name, frame) => this.locator.numberOf(entry, name, frame),
      staticStorage: (declaration, frame) =>
        this.staticMember(declaration)?.valueIn(frame).storage ?? NOWHERE,
    });
  }

  /** A variable or a function. */
  object(name: string, near?: number): Variable | undefined {
    // Within a class, its bare name is the class's own, and not its constructor's.
    const isPresent = (entry: Entry) =>
      this.isPresent(entry) && (name.includes("::") || !isConstructor(entry));
    const nearUnits = near === undefined ? [] : this.dwarf.unitsAt(near);
    const entry =
      this.find(
        name,
        near,
        (each) => isPresent(each) && (nearUnits.includes(each.unit) || isExternal(each)),
      ) ??
      this.find(name, near, isPresent) ??
      this.find(name, near, isVariable);
    return entry && this.variable(entry);
  }

  /** One that a source file defines, whether it is static or not. */
  inFile(file: string, name: string): Variable | undefined {
    const matches = suffixMatcher(file);
    const units = this.dwarf.units().filter(({ root }) => matches(root.name ?? ""));
    const isThere = (entry: Entry) =>
      units.includes(entry.unit) && (this.isPresent(entry) || isVariable(entry));
    const entry = units.length > 0 ? [...this.names.find(name, units)].filter(isThere) : [];
    const chosen = entry.find(this.isPresent) ?? entry.at(0);
    return chosen && this.variable(chosen);
  }

  /** Those that the unit at an address defines or uses. */
  inUnitAt(address: number): Variable[] {
    const entries = this.dwarf
      .unitsAt(address)
      .flatMap((unit) => unit.entriesTagged(Tag.Variable))
      .filter((entry) => entry.name && isVisible(entry));
    // A definition comes after its declaration, and takes its place.
    const byName = new Map(
      entries
        .filter((entry) => staticAddressOf(entry) || this.isLinked(entry))
        .map((entry) => [qualifiedName(entry), entry]),
    );
    return Array.from(byName, ([name = "", entry]) => ({ ...this.variable(entry), name }));
  }

  /** A static variable of any of some functions. */
  inFunctions(functions: readonly Entry[], name: string): Variable | undefined {
    const statics = functions.flatMap(({ lineage }) => lineage).flatMap(staticsWithin);
    const entry = statics.find((each) => each.name === name);
    return entry && this.variable(entry);
  }

  /** The functions of one name, in the nearest scope that has any. */
  overloads(name: string, near?: number): Variable[] {
    const isFunction = (entry: Entry) => entry.tag === Tag.Function && this.isPresent(entry);
    const first = this.find(name, near, isFunction);
    if (!first?.unit.isCpp) return first ? [this.variable(first)] : [];
    const all = [...this.names.find(qualifiedName(first) ?? "", [first.unit])];
    return all.filter(isFunction).map((entry) => this.variable(entry));
  }

  variable(entry: Entry): Variable {
    if (entry.tag === Tag.Function)
      return this.placed(entry, this.types.read(entry), this.scopes.entryOf(entry));
    const type = this.types.of(entry);
    const variable = variableOf(entry, type, this.locator);
    if (this.isPresent(entry)) return variable;
    // What assembly, the linker or a library without debug information defines is only declared.
    const { image } = this.dwarf;
    const name = entry.linkageName ?? "";
    const symbol = image.symbols.byName(name);
    if (symbol) return this.placed(entry, type, symbol.address);
    const offset = threadLocalSymbol(image, name)?.offset;
    return offset === undefined
      ? variable
      : {
          ...variable,
          valueIn: (frame) =>
            new Value(type, inThread(image, frame, offset), { frame, symbols: image.symbols }),
        };
  }

  type(text: string, near?: number): Type | undefined {
    const spelling = text.trim().replace(/\s+/g, " ");
    const [, keyword, name = spelling] = /^(struct|class|union|enum) (.+)/.exec(spelling) ?? [];
    const builtin = builtinType(spelling);
    if (builtin) return builtin;
    const isTagged = (entry: Entry) =>
      keyword
        ? KEYWORD_TAGS[keyword].includes(entry.tag)
        : isRecordEntry(entry) || entry.tag === Tag.Enumeration;
    const entry =
      this.find(name, near, ({ tag }) => !keyword && (tag === Tag.Typedef || tag === Tag.Base)) ??
      this.find(name, near, (each) => isTagged(each) && isDefined(each)) ??
      this.find(name, near, isTagged);
    return entry && this.types.read(entry);
  }

  enumerator(name: string, near?: number): EnumConstant | undefined {
    const entry = this.find(name, near, ({ tag }) => tag === Tag.Enumerator);
    const type = entry?.parent && this.types.read(entry.parent);
    if (!entry || type?.kind !== "enum") return undefined;
    const enumerator = type.enumerators.find((each) => each.name === qualifiedName(entry));
    return enumerator && { ...enumerator, type };
  }

  private isLinked(entry: Entry): boolean {
    const [{ image }, name = ""] = [this.dwarf, entry.linkageName];
    return isExternal(entry) && (image.symbols.byName(name) ?? threadLocalSymbol(image, name)) !== undefined;
  }

  private readonly isPresent = (entry: Entry): boolean =>
    isVariable(entry) ? hasValue(entry) : entry.tag === Tag.Function && this.scopes.isLinked(entry);

  private readonly staticMember = memoize((declaration: Entry) =>
    this.dwarf.damage.contain(() => {
      const name = qualifiedName(declaration) ?? "";
      const isDefinition = (entry: Entry) => isVariable(entry) && hasValue(entry);
      return this.variable(
        hasValue(declaration)
          ? declaration
          : (this.names.first(name, isDefinition, [declaration.unit]) ?? declaration),
      );
    }),
  );

  /** The namespaces that `using namespace` opens around an address. */
  private opened(near: number): string[] {
    const [activation] = this.scopes.at(near);
    const around = activation?.scopes.flatMap(({ lineage }) => lineage) ?? [];
    const isAround = ({ parent }: Entry) =>
      parent && (parent.parent === undefined || around.includes(parent));
    const directives = (unit: Unit) =>
      unit.isCpp ? unit.entriesTagged(Tag.ImportedModule).filter(isAround) : [];
    return this.dwarf
      .unitsAt(near)
      .flatMap(directives)
      .flatMap((directive) => {
        const namespace = directive.reference(At.Import);
        return (namespace && qualifiedName(namespace)) ?? [];
      });
  }

  private find(
    name: string,
    near: number | undefined,
    accepts: (entry: Entry) => boolean,
  ): Entry | undefined {
    const isRooted = name.startsWith("::");
    const [activation] = near === undefined || isRooted ? [] : this.scopes.at(near);
    const around = activation ? scopeNames(activation.routine) : [];
    const nearUnits = near === undefined ? [] : this.dwarf.unitsAt(near);
    const enclosing = around.map((_, index) => around.slice(0, around.length - index).join("::"));
    const opened = near === undefined || isRooted ? [] : this.opened(near);
    for (const scope of new Set([...enclosing, "", ...opened])) {
      const entry = this.names.first(isRooted ? name : `${scope}::${name}`, accepts, nearUnits);
      if (entry) return entry;
    }
    return undefined;
  }

  private placed(entry: Entry, type: Type, address: number): Variable {
    const { symbols } = this.dwarf.image;
    const valueIn: Variable["valueIn"] = (frame) => memoryValue(type, address, { frame, symbols });
    return { name: qualifiedName(entry) ?? "", type, isParameter: false, address, valueIn };
  }
}
