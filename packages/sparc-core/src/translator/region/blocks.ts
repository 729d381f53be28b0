import { Condition } from "../../isa/conditions.js";
import { decode } from "../../isa/decode.js";
import * as field from "../../isa/fields.js";
import { Register } from "../../isa/registers.js";

/** The guest's code, as far as the translator may use it. */
export interface CodeSource {
  /** See `maxCheckedRun`. */
  readonly maxRun: number;
  /** `undefined` for an address whose instruction must be left to the interpreter. */
  wordAt(address: number): number | undefined;
  /** How often control has arrived there. */
  heatAt(address: number): number;
  /** Where a `jmpl` that is neither call nor return has been seen to go. */
  jumpTargets(site: number): readonly number[];
}

/** A control transfer and the instruction in its delay slot, unless that never runs. */
export interface Transfer {
  readonly word: number;
  readonly slot: number | undefined;
}

/** One side of a short branch: see if-conversion.ts. */
export interface Arm {
  readonly words: readonly number[];
  /** How many instructions it executes, which counts a branch that `words` leaves out. */
  readonly length: number;
}

export interface Choice extends Transfer {
  readonly kind: "choice";
  readonly taken: Arm;
  readonly notTaken: Arm;
  readonly next: number;
}

export type Ending =
  | Choice
  | { readonly kind: "fall" | "interpret" }
  | (Transfer & { readonly kind: "branch" | "tailCall"; readonly target: number })
  | (Transfer & { readonly kind: "call"; readonly target: number | undefined; readonly returnTo: number })
  | (Transfer & { readonly kind: "jump"; readonly targets: readonly number[] })
  | (Transfer & { readonly kind: "return" | "trapReturn" })
  /** An annulling branch whose slot only the interpreter may run, as when it has a breakpoint. */
  | (Transfer & { readonly kind: "untakenBranch" });

export interface Block {
  readonly address: number;
  /** The instructions before the ending. */
  readonly body: readonly number[];
  readonly ending: Ending;
  /** The most instructions that one pass through the block executes. */
  readonly length: number;
  /** Where control goes next within the same guest function, once for each way there. */
  readonly successors: readonly number[];
}

const INTERPRET: Ending = { kind: "interpret" };

export const endAddress = ({ address, body }: Pick<Block, "address" | "body">): number =>
  (address + 4 * body.length) | 0;

/** `ret` and `retl`. Returning a structure skips one more word. */
function isReturn(word: number): boolean {
  const viaLink = field.rs1(word) === Register.O7 || field.rs1(word) === Register.I7;
  return viaLink && field.hasImmediate(word) && [8, 12].includes(field.simm13(word));
}

/** A call whose delay slot drops the return address again is a jump. */
function discardsLink(slot: number): boolean {
  const mnemonic = decode(slot)?.mnemonic;
  return mnemonic === "restore" || (mnemonic === "or" && field.rd(slot) === Register.O7);
}

function branchEnding(pc: number, word: number, slot: number | undefined): Ending {
  const target = (pc + field.branchOffset(word)) | 0;
  const skipsSlot = field.annuls(word) && field.cond(word) % Condition.Always === 0;
  if (skipsSlot) return { kind: "branch", word, slot: undefined, target };
  if (slot === undefined && field.annuls(word)) return { kind: "untakenBranch", word, slot };
  return slot === undefined || decode(slot)?.delayed ? INTERPRET : { kind: "branch", word, slot, target };
}

function classify(source: CodeSource, pc: number, word: number): Ending {
  const mnemonic = decode(word)?.mnemonic;
  const slot = source.wordAt((pc + 4) | 0);
  if (mnemonic === "bicc" || mnemonic === "fbfcc") return branchEnding(pc, word, slot);
  if (slot === undefined || mnemonic === "rett") return INTERPRET;
  if (mnemonic === "jmpl" && decode(slot)?.mnemonic === "rett") return { kind: "trapReturn", word, slot };
  if (decode(slot)?.delayed) return INTERPRET;

  // A call that expects a structure is followed by an UNIMP, which has no translation.
  const returnTo = (pc + (source.wordAt((pc + 8) | 0) === undefined ? 12 : 8)) | 0;
  if (mnemonic === "call") {
    const target = (pc + field.callOffset(word)) | 0;
    const returns = !discardsLink(slot) && target !== returnTo;
    return returns
      ? { kind: "call", word, slot, target, returnTo }
      : { kind: "tailCall", word, slot, target };
  }
  if (field.rd(word) === Register.O7 && !discardsLink(slot)) {
    return { kind: "call", word, slot, target: undefined, returnTo };
  }
  return isReturn(word)
    ? { kind: "return", word, slot }
    : { kind: "jump", word, slot, targets: source.jumpTargets(pc) };
}

function successorsOf(ending: Ending, pc: number): readonly number[] {
  switch (ending.kind) {
    case "fall":
      return [pc];
    case "branch": {
      const condition = field.cond(ending.word);
      if (condition === Condition.Always) return [ending.target];
      return condition === Condition.Never ? [(pc + 8) | 0] : [ending.target, (pc + 8) | 0];
    }
    case "untakenBranch":
      return [(pc + 8) | 0];
    case "call":
      return [ending.returnTo];
    case "jump":
      return ending.targets;
    default:
      return [];
  }
}

/** Reads from `address` up to a control transfer, something untranslatable, or one of `leaders`. */
export function scanBlock(source: CodeSource, address: number, leaders: ReadonlySet<number>): Block {
  const { maxRun } = source;
  const body: number[] = [];
  let pc = address;
  let ending: Ending | undefined;
  while (!ending) {
    const word = source.wordAt(pc);
    if (body.length === maxRun || (body.length > 0 && leaders.has(pc))) ending = { kind: "fall" };
    else if (word === undefined) ending = INTERPRET;
    else if (decode(word)?.delayed) ending = classify(source, pc, word);
    else pc = (address + 4 * body.push(word)) | 0;
  }
  const transferLength = "word" in ending ? (ending.slot === undefined ? 1 : 2) : 0;
  return {
    address,
    body,
    ending,
    length: body.length + transferLength,
    successors: successorsOf(ending, pc),
  };
}
