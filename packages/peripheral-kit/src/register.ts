import type { IDeviceRegister, RegisterForecast } from "@lince/interfaces";
import { type Access, bits, type Field, type Fields, maskOf } from "./field.js";
import type { RegisterDescription } from "./inspection.js";

/** A register as its device's code sees it: a property for each field, and the whole word as `value`. */
export type Register<Declared extends Fields = Record<never, never>> = { value: number } & {
  -readonly [Name in keyof Declared]: Declared[Name] extends Field<infer Value> ? Value : never;
};

export interface RegisterSpec<Declared extends Fields = Record<never, never>> {
  readonly description?: string;
  /** Bits outside the fields read as zero and ignore writes. With no fields, all 32 bits are one value. */
  readonly fields?: Declared;
  /** For fields that name none of their own. The default is `"read-write"`. */
  readonly access?: Access;
  /** The whole word after a reset, as an alternative to a `reset` on each field. */
  readonly reset?: number;
  /** Computes the whole word, in place of storing it. It must have no side effect. */
  readonly read?: () => number;
  /** Sums up all that the fields' `read`s depend on, which are then called only when this number has changed. */
  readonly dependsOn?: () => number;
  /**
   * Lets loops that poll the register be skipped. It must have no side effect. A register that computes nothing
   * and has no `onRead` needs none: it is `steady`.
   */
  readonly forecast?: () => RegisterForecast | undefined;
  /** The side effect of a read by the guest, after the value is taken. */
  readonly onRead?: () => void;
  /** The side effect of a write by the guest, after it is stored. `written` is only valid during the call. */
  readonly onWrite?: (written: Readonly<Register<Declared>>, previousValue: number) => void;
}

/** How a view reads and sets the field that `mask` covers. */
type Accessors = (field: Field, mask: number) => Pick<PropertyDescriptor, "get" | "set">;

interface ComputedField {
  readonly read: () => number | boolean;
  readonly low: number;
  readonly mask: number;
}

const FOR_EVER: RegisterForecast = Object.freeze({ until: Infinity });

/** The forecast of a register that only events and writes change, and whose reads have no side effect. */
export const steady = (): RegisterForecast => FOR_EVER;

const WHOLE_WORD = bits(31, 0);
const ALL_BITS = -1;

/** An object with a property for each field. */
function viewOf<Declared extends Fields>(
  fields: Declared | undefined,
  accessors: Accessors,
): Register<Declared> {
  // Objects that start with one shape and get different accessors become hash tables. A prototype of its own
  // gives each view its own shape, so the engine can inline them.
  const view = Object.create({});
  for (const [name, field] of Object.entries<Field>({ ...fields, value: WHOLE_WORD }))
    Object.defineProperty(view, name, { ...accessors(field, maskOf(field)), enumerable: true });
  return view;
}

/** What is wrong with a register's fields, if anything is. */
export function faultIn(fields: Fields = {}): string | undefined {
  const entries = Object.entries<Field>(fields);
  for (const [index, [name, field]] of entries.entries()) {
    const { high, low, reset = 0 } = field;
    if (name === "value") return 'no field may be called "value"';
    if (!(Number.isInteger(high) && Number.isInteger(low) && 0 <= low && low <= high && high <= 31)) {
      return `field ${name} is at bits ${high}:${low}, which is not high:low within 31:0`;
    }
    if (Number(reset) >= 2 ** (high - low + 1)) return `field ${name} is too narrow for its reset value`;
    const other = entries.slice(0, index).find(([, earlier]) => maskOf(earlier) & maskOf(field));
    if (other) return `field ${name} overlaps field ${other[0]}`;
  }
  return undefined;
}

/** A register as the bus sees it. The declaration is boiled down to masks, so that an access is cheap. */
export class RegisterCell<Declared extends Fields> implements IDeviceRegister {
  readonly view: Register<Declared>;
  /** The bits that are not computed. */
  stored = 0;
  private written = 0;
  /** The computed fields, as they were when `dependsOn` gave `computedFor`. */
  private computedBits = 0;
  private computedFor: number | undefined = undefined;
  private writtenView: Register<Declared> | undefined;
  private readonly resetValue: number;
  private readonly computed: ComputedField[] = [];
  /** The stored bits of each kind. */
  private readonly masks: Record<Access, number> = {
    "read-write": 0,
    "read-only": 0,
    "write-only": 0,
    "write-one-to-clear": 0,
    "write-one-to-set": 0,
  };
  private readonly storedMask: number;
  private readonly access: Access;
  private readonly compute: RegisterSpec["read"];
  private readonly dependsOn: RegisterSpec["dependsOn"];
  private readonly onRead: RegisterSpec["onRead"];
  private readonly onWrite: RegisterSpec<Declared>["onWrite"];

  constructor(
    readonly name: string,
    readonly offset: number,
    private readonly spec: RegisterSpec<Declared>,
  ) {
    this.access = spec.access ?? "read-write";
    this.compute = spec.read;
    this.dependsOn = spec.dependsOn;
    this.onRead = spec.onRead;
    this.onWrite = spec.onWrite;

    let resetValue = spec.reset ?? 0;
    let storedMask = 0;
    for (const field of spec.fields ? Object.values<Field>(spec.fields) : [WHOLE_WORD]) {
      const { read, low, access = this.access, reset = 0 } = field;
      const mask = maskOf(field);
      resetValue |= Number(reset) << low;
      if (read) this.computed.push({ read, low, mask });
      else if (access !== "write-only") {
        this.masks[access] |= mask;
        storedMask |= mask;
      }
    }
    this.storedMask = storedMask;
    this.resetValue = resetValue;
    this.view = viewOf(spec.fields, (field, mask) => this.accessorsOf(field, mask));
    this.reset();
  }

  /** The bits whose value, as a read gives it, is the stored one. */
  get storedBits(): number {
    return this.compute ? 0 : this.storedMask >>> 0;
  }

  reset(): void {
    this.store(this.resetValue, ALL_BITS);
  }

  /** Computes only the `wanted` fields, so that one field may be computed from another. */
  peek(wanted = ALL_BITS): number {
    return this.evaluate(wanted) >>> 0;
  }

  read(): number {
    const word = this.evaluate(ALL_BITS);
    this.onRead?.();
    return word;
  }

  write(word: number): void {
    const { masks, stored } = this;
    const replaced = (stored & ~masks["read-write"]) | (word & masks["read-write"]);
    this.stored = (replaced & ~(word & masks["write-one-to-clear"])) | (word & masks["write-one-to-set"]);
    this.written = word | 0;
    if (!this.onWrite) return;
    this.writtenView ??= this.viewOfWritten();
    this.onWrite(this.writtenView, stored >>> 0);
  }

  forecast(): RegisterForecast | undefined {
    if (this.spec.forecast) return this.spec.forecast();
    return this.compute || this.computed.length > 0 || this.onRead ? undefined : FOR_EVER;
  }

  describe(): RegisterDescription {
    const { name, offset, access, spec } = this;
    const value = this.peek();
    const fields = Object.entries<Field>(spec.fields ?? {}).map(([fieldName, field]) => ({
      name: fieldName,
      description: field.description,
      high: field.high,
      low: field.low,
      access: field.access ?? access,
      value: (value & maskOf(field)) >>> field.low,
    }));
    return { name, description: spec.description, offset, access, value, fields };
  }

  private evaluate(wanted: number): number {
    if (this.compute) return this.compute() | 0;
    if (this.computed.length === 0) return this.stored;
    if (!this.dependsOn || wanted !== ALL_BITS) return this.stored | this.computeFields(wanted);
    const key = this.dependsOn();
    if (key !== this.computedFor) {
      this.computedBits = this.computeFields(ALL_BITS);
      this.computedFor = key;
    }
    return this.stored | this.computedBits;
  }

  private computeFields(wanted: number): number {
    const { computed } = this;
    let word = 0;
    for (let index = 0; index < computed.length; index++) {
      const { read, low, mask } = computed[index];
      if ((mask & wanted) === 0) continue;
      const value = read();
      if (value) word |= ((value === true ? 1 : value) << low) & mask;
    }
    return word;
  }

  private accessorsOf({ low, isFlag }: Field, mask: number): ReturnType<Accessors> {
    const set = (value: number | boolean) => this.store(Number(value) << low, mask);
    if (this.compute || this.computed.some((field) => field.mask & mask)) {
      const get = () => (this.evaluate(mask) & mask) >>> low;
      return { get: isFlag ? () => get() !== 0 : get, set };
    }
    return { get: isFlag ? () => (this.stored & mask) !== 0 : () => (this.stored & mask) >>> low, set };
  }

  private viewOfWritten(): Register<Declared> {
    return viewOf(this.spec.fields, ({ low, isFlag }, mask) => ({
      get: isFlag ? () => (this.written & mask) !== 0 : () => (this.written & mask) >>> low,
      set() {},
    }));
  }

  private store(value: number, mask: number): void {
    this.stored = ((this.stored & ~mask) | (value & mask)) & this.storedMask;
  }
}

/** A register whose fields no longer matter to the compiler. */
export type AnyRegisterCell = Omit<RegisterCell<Fields>, "view">;
