import type { AccessSize } from "@lince/interfaces";
import { createMemory } from "../wasm/memory.js";
import { STATE_WORDS } from "./layout.js";

export const MAX_RAM_BYTES = 2 ** 31;
export const MAX_CORES = 16;
/** Region numbers are 16 bits wide, and 0 means none. */
export const MAX_REGIONS = 0xffff;

const WASM_PAGE = 0x10000;
const STATE_BYTES = 0x1000;

/** Pages of 4 KiB are the unit in which writes are tracked. */
const PAGE_WORDS = 0x400;

/** Why a word of RAM needs more than a plain access. A translated store exits for any of these. */
export enum Guard {
  Code = 1,
  /** Its page has not been written since `takeWrittenPages`. */
  Unwritten = 2,
  DivertedWrite = 4,
  DivertedRead = 8,
  Probe = 16,
  /** Such an instruction is never translated, and is interpreted with care. */
  Observed = DivertedRead | Probe,
}

/** The log of PSR changes in translated code: a word that counts the bytes in use, then the entries. */
export enum MaskingLog {
  BudgetLeft = 0,
  Pc = 1,
  Psr = 2,
  EntryWords = 3,
  /** An instruction makes at most one entry, so no budget may be larger. */
  Capacity = 0x40000,
}
export const MASKING_LOG_HEADER_WORDS = 1;
const MASKING_LOG_WORDS = 4 * MaskingLog.Capacity;

/** RAM holds host-order words, so a byte or half lies at its offset with these bits flipped. */
export const laneFlip = (size: number): number => (size < 4 ? 4 - size : 0);

/**
 * The one block of memory that translated code sees: the cores' states, RAM, and the translator's maps.
 * The host commits a page only when it is written, so RAM and maps that stay unused cost nothing.
 */
export class Arena {
  /** Absent on a host without WebAssembly. */
  readonly memory: WebAssembly.Memory | undefined;
  /** The guest address of RAM's first byte, signed like every address inside the core. */
  readonly base: number;
  /** Where each part starts in `memory`. */
  readonly at: {
    readonly staleFlags: number;
    readonly maskingLog: number;
    readonly ram: number;
    readonly guards: number;
    readonly entries: number;
    readonly coverage: number;
  };
  readonly words: Int32Array;
  /** By word of RAM: bits of `Guard`. */
  readonly guards: Uint8Array;
  /** By word of RAM: the number of the region that starts there. */
  readonly entries: Uint16Array;
  /** By region number: not 0 once the region must no longer run. */
  readonly staleFlags: Uint8Array;
  /** By word of RAM: bits of `Covered`. */
  readonly coverage: Uint8Array;
  readonly maskingLog: Int32Array;
  onCodeWrite: ((wordIndex: number) => void) | undefined;
  readonly states: Int32Array[] = [];
  coreCount = 0;
  hasHeldCode = false;

  private readonly buffer: ArrayBufferLike;
  private readonly halves: Uint16Array;
  private readonly bytes: Uint8Array;
  /** `undefined` until writes are tracked. */
  private writtenPages: number[] | undefined;

  constructor(
    base: number,
    readonly size: number,
  ) {
    this.base = base | 0;
    const wordCount = size / 4;
    const staleFlags = MAX_CORES * STATE_BYTES;
    const maskingLog = staleFlags + MAX_REGIONS + 1;
    const ram = maskingLog + 4 * MASKING_LOG_WORDS;
    const guards = ram + size;
    const entries = guards + wordCount;
    const coverage = entries + 2 * wordCount;
    this.at = { staleFlags, maskingLog, ram, guards, entries, coverage };

    const pages = Math.ceil((coverage + wordCount) / WASM_PAGE);
    if (typeof WebAssembly !== "undefined") this.memory = createMemory(pages);
    this.buffer = this.memory?.buffer ?? new ArrayBuffer(pages * WASM_PAGE);
    this.staleFlags = new Uint8Array(this.buffer, staleFlags, MAX_REGIONS + 1);
    this.words = new Int32Array(this.buffer, ram, wordCount);
    this.halves = new Uint16Array(this.buffer, ram, size / 2);
    this.bytes = new Uint8Array(this.buffer, ram, size);
    this.guards = new Uint8Array(this.buffer, guards, wordCount);
    this.entries = new Uint16Array(this.buffer, entries, wordCount);
    this.coverage = new Uint8Array(this.buffer, coverage, wordCount);
    this.maskingLog = new Int32Array(this.buffer, maskingLog, MASKING_LOG_WORDS);
  }

  allocateState(): Int32Array {
    const words = new Int32Array(this.buffer, this.coreCount++ * STATE_BYTES, STATE_WORDS);
    this.states.push(words);
    return words;
  }

  /** The index of the word at a guest address. It is past the end of `words` for an address outside RAM. */
  wordIndex(address: number): number {
    return (address - this.base) >>> 2;
  }

  contains(address: number): boolean {
    return this.wordIndex(address) < this.words.length;
  }

  read(offset: number, size: AccessSize): number {
    if (size === 4) return this.words[offset >>> 2];
    return size === 1 ? this.bytes[offset ^ 3] : this.halves[(offset ^ 2) >>> 1];
  }

  write(offset: number, size: AccessSize, value: number): void {
    const index = offset >>> 2;
    const before = this.words[index];
    if (size === 4) this.words[index] = value;
    else if (size === 1) this.bytes[offset ^ 3] = value;
    else this.halves[(offset ^ 2) >>> 1] = value;
    if (this.guards[index] !== 0) this.noteGuardedWrite(index, this.words[index] !== before);
  }

  /** Sets or clears one guard on the words from `start` up to `end`. */
  setGuard(guard: Guard, isOn: boolean, start: number, end: number): void {
    const { guards } = this;
    const set = isOn ? guard : 0;
    for (let index = start; index < end; index++) guards[index] = (guards[index] & ~guard) | set;
  }

  takeWrittenPages(): number[] {
    const written = this.writtenPages ?? this.startTracking();
    for (const page of written) this.guardPage(page, true);
    this.writtenPages = [];
    return written;
  }

  /** Copies whole big-endian words in, unless their places hold code or are tracked. Says whether it did. */
  copyWords(offset: number, source: Uint8Array): boolean {
    const [start, end] = [offset >>> 2, (offset + source.length) >>> 2];
    if (this.writtenPages || this.hasHeldCode) return false;
    this.bytes.set(source, offset);
    // Reversing the bytes and then the words swaps each word, with no loop of ours to warm up.
    this.bytes.subarray(4 * start, 4 * end).reverse();
    this.words.subarray(start, end).reverse();
    return true;
  }

  private noteGuardedWrite(index: number, hasChanged: boolean): void {
    const guard = this.guards[index];
    if (guard & Guard.Unwritten) {
      const page = Math.floor(index / PAGE_WORDS);
      this.writtenPages?.push(page);
      this.guardPage(page, false);
    }
    if (guard & Guard.Code && hasChanged) this.onCodeWrite?.(index);
  }

  /** Guards all of RAM, and gives the pages that are not zero. */
  private startTracking(): number[] {
    const { words } = this;
    const inUse: number[] = [];
    for (let page = 0; page * PAGE_WORDS < words.length; page++) {
      const end = Math.min((page + 1) * PAGE_WORDS, words.length);
      let index = page * PAGE_WORDS;
      while (index < end && words[index] === 0) index++;
      if (index < end) inUse.push(page);
      else this.guardPage(page, true);
    }
    return inUse;
  }

  private guardPage(page: number, isOn: boolean): void {
    const start = page * PAGE_WORDS;
    const end = Math.min(start + PAGE_WORDS, this.guards.length);
    const fourAtOnce = Guard.Unwritten * 0x0101_0101;
    const fours = new Int32Array(this.buffer, this.at.guards + start, (end - start) >>> 2);
    const set = isOn ? fourAtOnce : 0;
    for (let index = 0; index < fours.length; index++) fours[index] = (fours[index] & ~fourAtOnce) | set;
    this.setGuard(Guard.Unwritten, isOn, start + 4 * fours.length, end);
  }
}
