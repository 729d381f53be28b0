import { At, type Note, NotePage, Page } from "./arena-layout.js";
import type { Bank } from "./bank.js";

/** The notes on each word of code: see `Note`. A page gets them when it is first executed, and keeps them. */
export class CodeNotes {
  /** One more page than can be needed is the blank one. */
  static bytesFor(wordCount: number): number {
    return (1 + Math.min(NotePage.Capacity, wordCount / Page.Words)) * NotePage.Bytes;
  }

  /** From `At.Notes`. */
  readonly bytes: Uint8Array;
  private readonly table: Int32Array;
  private readonly halves: Uint16Array;
  private used: number = NotePage.Bytes;

  constructor(buffer: ArrayBufferLike, length: number) {
    this.table = new Int32Array(buffer, At.NoteTable, 2 * Page.Count);
    this.bytes = new Uint8Array(buffer, At.Notes, length);
    this.halves = new Uint16Array(buffer, At.Notes, length / 2);
  }

  has(address: number): boolean {
    return this.table[2 * (address >>> Page.Shift)] !== 0;
  }

  /** Gives the page of `address`, which is in `bank`, its notes. Says whether there was room. */
  cover(address: number, bank: Bank): boolean {
    if (this.has(address)) return true;
    if (this.used === this.bytes.length) return false;
    this.table[2 * (address >>> Page.Shift)] = this.used;
    this.table[2 * (address >>> Page.Shift) + 1] = bank.bias;
    this.used += NotePage.Bytes;
    return true;
  }

  /** From `At.Notes`. An address with no notes reads as zeros, and must not be written. */
  offsetOf(address: number): number {
    return this.table[2 * (address >>> Page.Shift)] + (address & Page.OffsetMask);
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
    this.halves[(this.offsetOf(address) + note) >> 1] = value;
  }
}
