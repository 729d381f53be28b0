import { Page } from "./arena-layout.js";

export interface BankOptions {
  readonly base: number;
  readonly size: number;
  readonly readOnly?: boolean;
}

/** Memories from this one on share a `siteBit`, and so are always reached through the page table. */
export const FIRST_SHARED_BANK = 7;

/** One of the arena's memories. Its words lie side by side with the others', and are known by their index there. */
export class Bank {
  /** Signed, like every address inside the core. */
  readonly base: number;
  readonly size: number;
  readonly readOnly: boolean;
  readonly wordCount: number;
  readonly firstWord: number;
  /** Where the next bank may start. The words in between stay zero. */
  readonly endOfPadding: number;
  /** Added to one of its addresses, this gives the byte offset among all the memories. A multiple of a page. */
  readonly bias: number;
  readonly siteBit: number;
  /** Its own pages, counted from its base, that have been written since they were last taken. */
  readonly writtenPages = new Set<number>();

  constructor({ base, size, readOnly = false }: BankOptions, previous: Bank | undefined, position: number) {
    this.base = base | 0;
    this.size = size;
    this.readOnly = readOnly;
    this.wordCount = size / 4;
    this.firstWord = (previous?.endOfPadding ?? 0) + (base & Page.OffsetMask) / 4;
    this.endOfPadding = Math.ceil((this.firstWord + this.wordCount) / Page.Words) * Page.Words;
    this.bias = (4 * this.firstWord - base) | 0;
    this.siteBit = 1 << Math.min(position, FIRST_SHARED_BANK);
  }

  contains(address: number): boolean {
    return (address - this.base) >>> 2 < this.wordCount;
  }

  wordIndex(address: number): number {
    return this.firstWord + ((address - this.base) >>> 2);
  }

  addressOf(wordIndex: number): number {
    return (4 * wordIndex - this.bias) | 0;
  }

  /** The indexes of its words that a range of unsigned addresses touches. There are none unless `start < end`. */
  wordsOf(address: number, length: number): [start: number, end: number] {
    const offset = address - (this.base >>> 0);
    return [
      this.firstWord + Math.max(0, Math.floor(offset / 4)),
      this.firstWord + Math.min(this.wordCount, Math.ceil((offset + length) / 4)),
    ];
  }
}
