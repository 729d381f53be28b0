import { At, CodeTable, type Note, NotePage, Page } from "./arena-layout.js";
import type { Bank } from "./bank.js";

/** A page of code, which has a page of notes. While paging, a frame has one for each address and mode that runs it. */
export interface CodePage {
  /** Its virtual address, as a page number. */
  readonly page: number;
  /** The physical address of its start. */
  readonly frame: number;
  /** Of its notes, from `At.Notes`. */
  readonly offset: number;
}

const NONE: readonly CodePage[] = [];

/** The notes on each word of code: see `Note`. A page gets them when it is first executed. */
export class CodeNotes {
  /** The first page is the blank one. */
  static readonly BYTES = (1 + NotePage.Capacity) * NotePage.Bytes;

  /** Whether an address is found through a core's `CodeTable`, and not through `At.NoteTable`. */
  isPaged = false;
  /** While paging, the mode whose pages are looked at: 1 for the supervisor. */
  mode: 0 | 1 = 0;
  /** Hears of each page whose notes are about to be wiped. */
  onDiscard: ((page: CodePage) => void) | undefined;
  /** From `At.Notes`. */
  readonly bytes: Uint8Array;
  private readonly table: Int32Array;
  private readonly fetchBiases: Int32Array;
  private readonly codeTables: Uint16Array;
  private readonly halves: Uint16Array;
  /** By number, less 1. */
  private pages: CodePage[] = [];
  private readonly byPage = new Map<number, CodePage[]>();
  private readonly numbers = new Map<number, number>();
  /** The index in `codeTables` of page 0, for the core and mode that are looked through. */
  private view = 0;

  constructor(buffer: ArrayBufferLike) {
    this.table = new Int32Array(buffer, At.NoteTable, 2 * Page.Count);
    this.fetchBiases = new Int32Array(buffer, At.FetchBiases, 1 + NotePage.Capacity);
    this.codeTables = new Uint16Array(buffer, At.CodeTables, (At.Notes - At.CodeTables) / 2);
    this.bytes = new Uint8Array(buffer, At.Notes, CodeNotes.BYTES);
    this.halves = new Uint16Array(buffer, At.Notes, CodeNotes.BYTES / 2);
  }

  /** While paging, addresses mean from now on what they do to this core in this mode. */
  lookThrough(core: number, mode: 0 | 1): void {
    this.mode = mode;
    this.view = (core * CodeTable.Bytes) / 2 + mode;
  }

  has(address: number): boolean {
    return this.offsetOf(address) >= NotePage.Bytes;
  }

  /** While paging, it knows only the pages that have been fetched from. */
  physicalOf(address: number): number | undefined {
    if (!this.isPaged) return address;
    const number = this.numberOf(address);
    return number === 0 ? undefined : this.pages[number - 1].frame | (address & Page.OffsetMask);
  }

  /** While paging: the number of the page of notes, or 0. */
  numberOf(address: number): number {
    return this.codeTables[this.view + 2 * (address >>> Page.Shift)];
  }

  /** What to add to an address for its offset among the memories, if its page has notes. */
  biasOf(address: number): number | undefined {
    const entry = 2 * (address >>> Page.Shift);
    if (!this.isPaged) return this.table[entry] === 0 ? undefined : this.table[entry + 1];
    const number = this.codeTables[this.view + entry];
    return number === 0 ? undefined : this.fetchBiases[number];
  }

  /** All that have run at the page of a virtual address. */
  pagesAt(address: number): readonly CodePage[] {
    return this.byPage.get(address >>> Page.Shift) ?? NONE;
  }

  /** Gives the page of `address`, which is in `bank`, its notes. Says whether it has them. Paging uses `admit`. */
  cover(address: number, bank: Bank): boolean {
    if (this.has(address)) return true;
    const page = address >>> Page.Shift;
    const number = this.isPaged ? 0 : this.add(page, address & ~Page.OffsetMask);
    if (number === 0) return false;
    this.table[2 * page] = number * NotePage.Bytes;
    this.table[2 * page + 1] = bank.bias;
    return true;
  }

  /** Gives the number of the notes for a frame of `bank` that is run at `page`, or 0 if there is no room. */
  admit(page: number, frame: number, mode: 0 | 1, bank: Bank): number {
    const key = (2 * page + mode) * Page.Count + (frame >>> Page.Shift);
    const number = this.numbers.get(key) ?? this.add(page, frame);
    if (number === 0) return 0;
    this.numbers.set(key, number);
    this.fetchBiases[number] = bank.bias + frame - (page << Page.Shift);
    return number;
  }

  /** No translation may be left. */
  startAfresh(isPaged: boolean): void {
    for (const page of this.pages) {
      this.onDiscard?.(page);
      if (!this.isPaged) this.table[2 * page.page] = 0;
    }
    this.bytes.fill(0, NotePage.Bytes, (1 + this.pages.length) * NotePage.Bytes);
    this.pages = [];
    this.byPage.clear();
    this.numbers.clear();
    this.isPaged = isPaged;
  }

  /** From `At.Notes`. An address with no notes reads as zeros, and must not be written. */
  offsetOf(address: number): number {
    const entry = 2 * (address >>> Page.Shift);
    const page = this.isPaged ? this.codeTables[this.view + entry] * NotePage.Bytes : this.table[entry];
    return page + (address & Page.OffsetMask);
  }

  byte(address: number, note: Note): number {
    return this.bytes[this.offsetOf(address) + note];
  }

  setByte(address: number, note: Note, value: number): void {
    this.bytes[this.offsetOf(address) + note] = value;
  }

  half(address: number, note: Note): number {
    return this.halves[(this.offsetOf(address) + note) >> 1];
  }

  setHalf(address: number, note: Note, value: number): void {
    this.setHalfAt(this.offsetOf(address), note, value);
  }

  setHalfAt(offset: number, note: Note, value: number): void {
    this.halves[(offset + note) >> 1] = value;
  }

  private add(page: number, frame: number): number {
    if (this.pages.length === NotePage.Capacity) return 0;
    const added = { page, frame, offset: (1 + this.pages.length) * NotePage.Bytes };
    const aliases = this.byPage.get(page) ?? [];
    this.byPage.set(page, aliases);
    aliases.push(added);
    return this.pages.push(added);
  }
}
