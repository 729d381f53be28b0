import type { AccessSize } from "@lince/interfaces";
import { Limit, TimingArea } from "../timing/layout.js";
import { Ballast, createMemory, WASM_PAGE } from "../wasm/memory.js";
import { At, CodeTable, CoreArea, DataTable, ExitRecord, List, MAX_CORES, Page } from "./arena-layout.js";
import { Bank, type BankOptions } from "./bank.js";
import { CodeNotes } from "./code-notes.js";
import { Guard, Guards } from "./guards.js";
import { STATE_WORDS } from "./layout.js";

const AREA_SHIFT = 24;
const MAX_BYTES = 2 ** 32;
/** In place of a word's index. */
export const NOWHERE = -1;

/** Memory holds host-order words, so a byte or half lies at its offset with these bits flipped. */
export const laneFlip = (size: number): number => (size < 4 ? 4 - size : 0);

const roundUp = (bytes: number): number => Math.ceil(bytes / WASM_PAGE) * WASM_PAGE;

/**
 * The one block of memory that WebAssembly sees: the cores' states, the translator's tables, and every RAM and
 * ROM. The host commits a page only when it is written, so whatever stays unused costs nothing.
 */
export class Arena {
  /** Absent on a host without WebAssembly. */
  readonly memory: WebAssembly.Memory | undefined;
  /** The first is the one that a load or store is taken to use until it has been seen to run. */
  readonly banks: Bank[] = [];
  /** Where the parts that follow those of `At` start. */
  readonly at: {
    readonly guards: number;
    readonly memories: number;
    readonly timing: number;
    readonly level2: number;
    readonly debts: number;
    readonly dataTables: number;
  };
  /** Fewer than `MAX_CORES` only if the memories leave no room for all their `DataTable`s. */
  readonly maxCores: number;
  /** The parts of `At` before the notes. */
  readonly tables: DataView;
  /** With cycle timing: a `DebtRecord` for each side exit. */
  readonly debts: DataView;
  /** All the banks' words. */
  readonly words: Int32Array;
  readonly guards: Guards;
  readonly notes: CodeNotes;
  readonly states: Int32Array[] = [];
  onCodeWrite: ((address: number) => void) | undefined;
  onTableWrite: ((address: number) => void) | undefined;
  /** Whether any word has been translated, or used as an entry of the MMU's tables. */
  hasGuardedContents = false;

  readonly buffer: ArrayBufferLike;
  private readonly ballast: Ballast;
  /** By 16 MiB of addresses: whether any bank lies there. It spares a device access the search. */
  private readonly areasInUse = new Uint8Array(1 << (32 - AREA_SHIFT));

  /** Throws a `RangeError` if the host has no room. */
  constructor(memories: readonly BankOptions[]) {
    const { banks } = this;
    for (const options of memories) banks.push(new Bank(options, banks.at(-1), banks.length));
    const wordCount = banks[banks.length - 1].endOfPadding;
    const guards = roundUp(At.Notes + CodeNotes.BYTES);
    const memoriesAt = roundUp(guards + wordCount);
    const timing = roundUp(memoriesAt + 4 * wordCount);
    const level2 = timing + MAX_CORES * TimingArea.Bytes;
    const debts = level2 + Limit.Level2TagBytes;
    const dataTables = roundUp(debts + ExitRecord.Capacity * ExitRecord.Bytes);
    this.at = { guards, memories: memoriesAt, timing, level2, debts, dataTables };
    this.maxCores = Math.min(MAX_CORES, Math.floor((MAX_BYTES - dataTables) / DataTable.Bytes));

    const pages = (dataTables + this.maxCores * DataTable.Bytes) / WASM_PAGE;
    if (typeof WebAssembly !== "undefined") this.memory = createMemory(pages);
    this.buffer = this.memory?.buffer ?? new ArrayBuffer(pages * WASM_PAGE);
    this.ballast = new Ballast(4 * wordCount);
    this.tables = new DataView(this.buffer, 0, At.Notes);
    this.debts = new DataView(this.buffer, debts, dataTables - debts);
    this.words = new Int32Array(this.buffer, this.at.memories, wordCount);
    this.guards = new Guards(this.buffer, guards, wordCount);
    this.notes = new CodeNotes(this.buffer);
    this.tables.setUint32(At.UnnotedBytes, banks[0].size, true);
    for (const bank of banks) this.mapPages(bank);
  }

  get coreCount(): number {
    return this.states.length;
  }

  allocateState(): Int32Array {
    const words = new Int32Array(this.buffer, this.coreCount * CoreArea.Bytes, STATE_WORDS);
    this.states.push(words);
    return words;
  }

  /** Where the `TimingArea` is of the core that has these state words. */
  timingPlace({ byteOffset }: Int32Array): [buffer: ArrayBufferLike, byteOffset: number] {
    return [this.buffer, this.at.timing + (byteOffset >> CoreArea.Shift) * TimingArea.Bytes];
  }

  coreTables(core: number): [data: Int32Array, code: Int32Array] {
    return [
      new Int32Array(this.buffer, this.at.dataTables + core * DataTable.Bytes, DataTable.Bytes / 4),
      new Int32Array(this.buffer, At.CodeTables + core * CodeTable.Bytes, CodeTable.Bytes / 4),
    ];
  }

  /** The `bias` of the bank that fills the page of `address`, if one does. */
  pageBias(address: number): number | undefined {
    const entry = this.tables.getInt32(At.PageTable + 4 * (address >>> Page.Shift), true);
    return entry === 0 ? undefined : entry & ~Page.OffsetMask;
  }

  bankAt(address: number): Bank | undefined {
    if (this.areasInUse[address >>> AREA_SHIFT] === 0) return undefined;
    const { banks } = this;
    for (let index = 0; index < banks.length; index++)
      if (banks[index].contains(address)) return banks[index];
    return undefined;
  }

  contains(address: number): boolean {
    return this.bankAt(address) !== undefined;
  }

  /** The index in `words` of the word at a guest address, or `NOWHERE`. */
  wordIndex(address: number): number {
    return this.bankAt(address)?.wordIndex(address) ?? NOWHERE;
  }

  /** Zero-extended, unless it is a whole word. */
  read(bank: Bank, address: number, size: AccessSize): number {
    return ((this.words[bank.wordIndex(address)] << (8 * (address & 3))) >>> (32 - 8 * size)) | 0;
  }

  write(bank: Bank, address: number, size: AccessSize, value: number): void {
    const index = bank.wordIndex(address);
    const before = this.words[index];
    const shift = 32 - 8 * (size + (address & 3));
    const lanes = (-1 >>> (32 - 8 * size)) << shift;
    const after = (before & ~lanes) | ((value << shift) & lanes);
    this.words[index] = after;
    const guard = this.guards.bytes[index];
    if (guard === Guard.Open) return;
    if (!(guard & Guard.Open)) this.noteWritten(bank, (address - bank.base) >>> Page.Shift);
    if (after === before) return;
    if (guard & Guard.Code) this.onCodeWrite?.(address & ~3);
    if (guard & Guard.TableEntry) this.onTableWrite?.(address & ~3);
  }

  /** Copies whole big-endian words in, unless `hasGuardedContents`. Says whether it did. */
  copyWords(bank: Bank, offset: number, source: Uint8Array): boolean {
    if (this.hasGuardedContents) return false;
    if (source.length === 0) return true;
    const start = bank.firstWord + offset / 4;
    const bytes = new Uint8Array(this.buffer, this.at.memories + 4 * start, source.length);
    bytes.set(source);
    // Reversing the bytes and then the words swaps each word, with no loop of ours to warm up.
    bytes.reverse();
    this.words.subarray(start, start + source.length / 4).reverse();
    const lastPage = (offset + source.length - 1) >>> Page.Shift;
    for (let page = offset >>> Page.Shift; page <= lastPage; page++) bank.writtenPages.add(page);
    this.ballast.add(source.length);
    return true;
  }

  takeWrittenPages(bank: Bank): number[] {
    const written = [...bank.writtenPages];
    bank.writtenPages.clear();
    for (const page of written) this.setOpen(bank, page, false);
    return written;
  }

  /** Gives the words of a list, and empties it. They are good until WebAssembly next runs. */
  drain(list: At): Int32Array {
    const bytes = this.tables.getInt32(list, true);
    this.tables.setInt32(list, 0, true);
    return new Int32Array(this.buffer, list + List.Entries, bytes / 4);
  }

  private noteWritten(bank: Bank, page: number): void {
    bank.writtenPages.add(page);
    this.ballast.add(Page.Bytes);
    this.setOpen(bank, page, true);
  }

  private setOpen(bank: Bank, page: number, isOpen: boolean): void {
    if (bank.readOnly) return;
    const start = page * Page.Words;
    const end = Math.min(start + Page.Words, bank.wordCount);
    this.guards.set(Guard.Open, isOpen, bank.firstWord + start, bank.firstWord + end);
  }

  /** The page table has `bias + siteBit` for each page that one bank fills, and otherwise 0. */
  private mapPages({ base, size, bias, siteBit }: Bank): void {
    const start = (base >>> 0) / Page.Bytes;
    const table = new Int32Array(this.buffer, At.PageTable, Page.Count);
    table.fill(bias + siteBit, Math.ceil(start), Math.floor(start + size / Page.Bytes));
    this.areasInUse.fill(1, base >>> AREA_SHIFT, ((base + size - 1) >>> AREA_SHIFT) + 1);
  }
}
