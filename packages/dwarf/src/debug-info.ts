import type { ElfImage } from "@lince/elf-loader";
import type { ILogger } from "@lince/interfaces";
import { cppName } from "@lince/text";
import { type FunctionCode, Functions } from "./code/functions.js";
import { inventoryOf, type UnitInventory } from "./code/inventory.js";
import { Lines, type SourceLine } from "./code/lines.js";
import { endOfPrologue, isStraight } from "./code/prologue.js";
import { Scopes } from "./code/scopes.js";
import { type EnumConstant, Globals } from "./data/globals.js";
import { signatureOf } from "./data/members.js";
import { ifPossible } from "./data/problem.js";
import { returnedStorage } from "./data/returned.js";
import type { FrameAccess } from "./data/storage.js";
import { threadLocalAddress } from "./data/thread-local.js";
import { plainType, type Type } from "./data/types.js";
import { Value } from "./data/value.js";
import { entriesInScope, type Variable, variableOf } from "./data/variables.js";
import { At, Tag } from "./format/constants.js";
import { Damage } from "./format/damage.js";
import { Dwarf } from "./format/dwarf.js";
import type { Entry } from "./format/entries.js";
import { lazy, memoize } from "./lazy.js";
import { qualifiedName } from "./names.js";

export interface DebugInfoOptions {
  /** Gets one warning if debug information turns out to be missing or damaged. */
  readonly logger?: ILogger;
}

export interface FunctionLocation {
  readonly name: string;
  /** For the innermost function, the address's own file and line. For the others, those of the inlined call. */
  readonly file?: string;
  readonly line?: number;
  readonly isInlined: boolean;
  readonly entry: number;
}

/** One copy of a function: its own code, a clone that the optimiser has made, or an inlined instance. */
export interface FunctionCopy {
  /** With its scopes. */
  readonly name: string;
  /** Of a C++ function, such as `(int) const`. */
  readonly parameters: string | undefined;
  /** Where to break for it. */
  readonly address: number;
  /** Which of `functionsAt(address)` it is. */
  readonly inlineDepth: number;
  /** The optimiser has moved the start of this inlined copy away, as out of a loop: it may not be passed once a call. */
  readonly isDisplaced: boolean;
  /** Where it is defined, if that is known. */
  readonly file: string | undefined;
}

export interface LineAddresses {
  readonly line: number;
  readonly addresses: number[];
}

const nameOfSymbol = (symbol: string): string => cppName(symbol)?.name ?? symbol;

/** An image's debug information, read as it is needed. No method throws. Names are the image's, unescaped. */
export class DebugInfo {
  private readonly damage: Damage;
  private readonly dwarf: Dwarf;
  private readonly lines: Lines;
  private readonly scopes: Scopes;
  private readonly globals: Globals;
  private readonly functions: Functions;

  constructor(
    readonly image: ElfImage,
    { logger }: DebugInfoOptions = {},
  ) {
    this.damage = new Damage(logger);
    const dwarf = new Dwarf(image, this.damage);
    this.dwarf = dwarf;
    this.lines = new Lines(dwarf);
    this.scopes = new Scopes(dwarf);
    this.globals = new Globals(dwarf, this.scopes);
    this.functions = new Functions(dwarf, this.scopes, (declaration) => {
      const { type, isConst } = signatureOf(declaration, this.globals.types.of);
      const names = [...type.parameters.map(({ name }) => name), ...(type.isVariadic ? ["..."] : [])];
      return `(${names.join(", ").replace(/\b(struct|class|union|enum) /g, "")})${isConst ? " const" : ""}`;
    });
  }

  /** The line that the instruction at `address` comes from. */
  lineAt(address: number): SourceLine | undefined {
    return this.damage.contain(() => this.lines.at(address));
  }

  /** The statement that starts exactly at `address`. In optimised code its line may not be that of `lineAt`. */
  statementAt(address: number): SourceLine | undefined {
    const statement = this.damage.contain(() => this.lines.at(address, true));
    return statement?.start === address ? statement : undefined;
  }

  /**
   * Where to break for a line, or for the next one that has code: as in GDB, an address in each function,
   * inlined instance or block, past the prologue unless the code is optimised. `file` is the end of a path.
   */
  addressesOf(file: string, line: number): LineAddresses | undefined {
    return this.damage.contain(() => {
      const rows = this.lines.statementsFrom(file, line);
      const firsts = new Map<Entry | number, number>();
      for (const { start } of rows) {
        const activations = this.scopes.at(start);
        const outermost = activations.at(-1)?.routine;
        const owner =
          activations[0]?.scopes[0] ?? this.image.symbols.byAddress(start)?.symbol.address ?? start;
        const isInPrologue =
          outermost && this.scopes.entryOf(outermost) === start && !outermost.unit.isOptimized();
        if (!firsts.has(owner)) firsts.set(owner, isInPrologue ? this.afterPrologue(start) : start);
      }
      return rows.length > 0 ? { line: rows[0].line, addresses: [...new Set(firsts.values())] } : undefined;
    });
  }

  /** Every file that a line table names, headers too. */
  sourceFiles(): string[] {
    return [...new Set(this.damage.contain(() => this.lines.allFiles()))].filter(Boolean);
  }

  /** The function at `address` and those that it is inlined into, innermost first. */
  functionsAt(address: number): FunctionLocation[] {
    const { file, line } = this.lineAt(address) ?? {};
    const symbol = () => this.image.symbols.byAddress(address)?.symbol;
    const described = this.damage.contain(() => {
      const routines = this.scopes.at(address).map(({ routine }) => routine);
      return routines.map((routine, depth) => ({
        name: qualifiedName(routine) ?? nameOfSymbol(symbol()?.name ?? "??"),
        ...(depth === 0 ? { file, line } : this.callSiteOf(routines[depth - 1])),
        isInlined: routine.tag === Tag.Inlined,
        entry: this.scopes.entryOf(routine),
      }));
    });
    if (described?.length) return described;
    const bare = symbol();
    return bare ? [{ name: nameOfSymbol(bare.name), file, line, isInlined: false, entry: bare.address }] : [];
  }

  /**
   * Every copy of every function that a name may mean, by address. The name may lack its outer scopes and its template
   * arguments, and may have parameters: `step`, `Ring::push`, `fsw::over(double)`.
   */
  functionsNamed(name: string): readonly FunctionCopy[] {
    return this.copiesNamed(name);
  }

  /** The names of all functions that have code, inlined or not. Those of C++ have their parameters. */
  functionNames(): string[] {
    const all = this.damage.contain(() => this.functions.all()) ?? [];
    return [...new Set(all.map(({ name, parameters = "" }) => name + parameters))].filter(Boolean);
  }

  /** Where to break for the function that starts at `entry`. In optimised code, that is often `entry` itself. */
  afterPrologue(entry: number): number {
    const isCompiled = this.damage.contain(
      () => this.scopes.at(entry).at(-1)?.routine.unit.isAssembly === false,
    );
    const sequence = this.damage.contain(() => this.lines.sequenceAt(entry));
    // Assembly has lines, and no prologue.
    if (sequence && !isCompiled) return entry;
    return this.damage.contain(() => endOfPrologue(this.image, entry, sequence)) ?? entry;
  }

  /** Every line and function that has code in the image, a compilation unit at a time. */
  *inventory(): Generator<UnitInventory> {
    for (const unit of this.dwarf.units()) {
      const inventory = this.damage.contain(() => inventoryOf(unit, this.lines, this.scopes));
      if (inventory) yield inventory;
    }
  }

  /** The parameters and locals of `functionsAt(address)[inlineDepth]` that are in scope, innermost first. */
  variablesAt(address: number, inlineDepth = 0): Variable[] {
    const variables = this.damage.contain(() => {
      const activations = this.scopes.at(address);
      const entries = activations[inlineDepth] ? entriesInScope(activations[inlineDepth]) : [];
      return entries.map((entry) => variableOf(entry, this.globals.types.of(entry), this.globals.locator));
    });
    return variables ?? [];
  }

  /** A variable or a function. Statics and namespaces are seen as from `nearAddress`. */
  global(name: string, nearAddress?: number): Variable | undefined {
    return this.damage.contain(() => this.globals.object(name, nearAddress));
  }

  /** The variables outside functions that the source file at `address` defines or uses. */
  globalsAt(address: number): Variable[] {
    return this.damage.contain(() => this.globals.inUnitAt(address)) ?? [];
  }

  /** A variable or function of a source file, or a static variable of a function. */
  globalIn(fileOrFunction: string, name: string): Variable | undefined {
    return this.damage.contain(() => {
      const functions = () => this.functions.named(fileOrFunction).flatMap(({ entry }) => entry ?? []);
      return this.globals.inFile(fileOrFunction, name) ?? this.globals.inFunctions(functions(), name);
    });
  }

  /** What the function around `address` has just returned to `caller`. An `.isra` clone may have dropped it. */
  returnedBy(address: number, caller: FrameAccess): Value | undefined {
    const { symbols } = this.image;
    const routine = this.damage.contain(() => this.scopes.functionAt(address));
    const type = routine && this.damage.contain(() => this.globals.types.of(routine));
    if (
      !type ||
      plainType(type).kind === "void" ||
      /\.isra\b/.test(symbols.byAddress(address)?.symbol.name ?? "")
    )
      return undefined;
    return new Value(type, returnedStorage(type, caller), { frame: caller, symbols });
  }

  /** @internal The functions that a call of `name` may mean. A name with parameters means one. */
  overloads(name: string, nearAddress?: number): Variable[] {
    const found = this.damage.contain(() => {
      const inScope = name.includes("(") ? [] : this.globals.overloads(name, nearAddress);
      if (inScope.length > 0) return inScope;
      const others = this.functions
        .named(name)
        .flatMap(({ entry }) => (entry?.tag === Tag.Function ? entry : []));
      return others.map((entry) => this.globals.variable(entry));
    });
    return found ?? [];
  }

  /** Where a thread with these registers keeps what lies at an offset in thread-local storage, if it has any. */
  threadLocalAddress(offset: number, thread: Pick<FrameAccess, "register">): number | undefined {
    return ifPossible(() => threadLocalAddress(this.image, thread, offset));
  }

  /** Takes `Thread_Control`, `struct node`, `unsigned long` or `orbit::Craft`. */
  typeNamed(name: string, nearAddress?: number): Type | undefined {
    return this.damage.contain(() => this.globals.type(name, nearAddress));
  }

  enumerator(name: string, nearAddress?: number): EnumConstant | undefined {
    return this.damage.contain(() => this.globals.enumerator(name, nearAddress));
  }

  private readonly copiesNamed = memoize(
    (name: string) =>
      this.damage.contain(() => this.functions.named(name).map((code) => this.copyOf(code))) ?? [],
  );

  /** Its depth and its file take the most reading, and are often not wanted. */
  private copyOf({ name, parameters, start, entry }: FunctionCode): FunctionCopy {
    const isInlined = entry?.tag === Tag.Inlined;
    const address = entry?.unit.describesPrologues ? start : this.firstShowable(start, isInlined);
    const first = isInlined ? this.scopes.entryOf(entry) : start;
    const depth = lazy(() => {
      const routines = this.damage.contain(() => this.scopes.at(address).map(({ routine }) => routine)) ?? [];
      return Math.max(0, isInlined ? routines.indexOf(entry) : routines.length - 1);
    });
    const file = lazy(() =>
      this.damage.contain(() => {
        const declared = entry?.holderOf(At.DeclFile);
        return declared
          ? this.lines.filesOf(declared.unit)[declared.number(At.DeclFile) ?? -1]
          : this.lineAt(start)?.file;
      }),
    );
    return {
      name,
      parameters,
      address,
      isDisplaced: !isStraight(this.image, Math.min(start, first), Math.max(start, first)),
      get inlineDepth() {
        return depth();
      },
      get file() {
        return file();
      },
    };
  }

  /** Where, from the start of a function or an inlined copy, its variables can first be read. */
  private firstShowable(start: number, isInlined: boolean): number {
    const owner = this.scopes.functionAt(start);
    if (owner?.unit.describesPrologues || this.dwarf.unitsAt(start).some(({ isAssembly }) => isAssembly))
      return start;
    return Math.max(start, this.afterPrologue(isInlined && owner ? this.scopes.entryOf(owner) : start));
  }

  private callSiteOf(inlined: Entry): { file?: string; line?: number } {
    const file = this.lines.filesOf(inlined.unit)[inlined.number(At.CallFile) ?? -1];
    return { file, line: inlined.number(At.CallLine) };
  }
}
