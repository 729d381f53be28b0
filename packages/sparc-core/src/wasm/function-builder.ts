import { type Code, i32, local, NO_RESULT, Opcode, unsignedLeb, ValueType, vector } from "./code.js";

/** A place to branch to: the nesting depth of its block or loop. */
export type Label = number;

export interface SwitchArm {
  readonly first: number;
  readonly last: number;
  /** How often it is expected to run. It is more than 0. */
  readonly weight: number;
}

/** Where to cut two or more arms so that both sides weigh about the same. */
function balancePoint(arms: readonly SwitchArm[], start: number, end: number): number {
  let [low, high, excess] = [start + 1, end - 1, arms[start].weight - arms[end - 1].weight];
  while (low < high) excess += excess < 0 ? arms[low++].weight : -arms[--high].weight;
  return low;
}

/** Collects one function's statements, and keeps track of its locals and labels. */
export class FunctionBuilder {
  private code: Code = "";
  private readonly localTypes: (keyof typeof ValueType)[] = [];
  private depth = 0;

  constructor(private readonly parameterCount: number) {}

  addLocal(type: keyof typeof ValueType): number {
    return this.parameterCount + this.localTypes.push(type) - 1;
  }

  emit(statement: Code): void {
    this.code += statement;
  }

  set(index: number, value: Code): void {
    this.code += local.set(index, value);
  }

  /** Computes a value now, into a local of its own. */
  keep(value: Code, type: keyof typeof ValueType = "i32"): Code {
    const index = this.addLocal(type);
    this.set(index, value);
    return local.get(index);
  }

  block(body: (end: Label) => void): void {
    this.nest(Opcode.Block + NO_RESULT, body);
  }

  loop(body: (start: Label) => void): void {
    this.nest(Opcode.Loop + NO_RESULT, body);
  }

  if(test: Code, body: () => void): void {
    this.nest(test + Opcode.If + NO_RESULT, body);
  }

  branch(label: Label): void {
    this.emit(Opcode.Branch + this.distanceTo(label));
  }

  branchIf(test: Code, label: Label): void {
    this.emit(test + Opcode.BranchIf + this.distanceTo(label));
  }

  /**
   * Runs the arm whose range holds the unsigned `key`, or falls through. No arm may fall out of its end. The ranges
   * are sorted. It compares, since hosts that guard against speculation mispredict nearly every jump through a table.
   */
  switch<Arm extends SwitchArm>(key: Code, arms: readonly Arm[], emitArm: (arm: Arm) => void): void {
    const search = (start: number, end: number, low: number, high: number, otherwise: Label): void => {
      if (end - start === 1) {
        const { first, last } = arms[start];
        const isOutside =
          first === last
            ? i32.ne(key, i32.const(first))
            : i32.gtU(i32.sub(key, i32.const(first)), i32.const(last - first));
        if (first > low || last < high) this.branchIf(isOutside, otherwise);
        emitArm(arms[start]);
        return;
      }
      const middle = balancePoint(arms, start, end);
      const { first } = arms[middle];
      this.if(i32.ltU(key, i32.const(first)), () => search(start, middle, low, first - 1, otherwise));
      search(middle, end, first, high, otherwise);
    };
    if (arms.length > 0) this.block((otherwise) => search(0, arms.length, 0, Infinity, otherwise));
  }

  /** Joining makes one flat string, and lets the many small ones die young. */
  finish(): Code {
    const locals = vector(this.localTypes.map((type) => unsignedLeb(1) + ValueType[type]));
    return [locals, this.code, Opcode.End].join("");
  }

  private nest(opening: Code, body: (label: Label) => void): void {
    this.emit(opening);
    body(++this.depth);
    this.depth--;
    this.emit(Opcode.End);
  }

  private distanceTo(label: Label): Code {
    return unsignedLeb(this.depth - label);
  }
}
