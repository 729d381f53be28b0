import { CacheArea, Limit } from "./layout.js";
import { type Shape, TagCache } from "./tag-cache.js";

/** As the source of a word's bytes, this gives 0. */
const NONE = -1;
const bytesOfWord = (word: number): number => 0x0302_0100 + word * 0x0404_0404;

/** The words of `CacheArea.Promotions`. If no way matches, the oldest gives way to an empty entry. */
function promotions(ways: number): number[] {
  return Array.from({ length: Limit.Ways << Limit.Ways }, (_, index) => {
    const matches = Math.floor(index / Limit.Ways) & ((1 << ways) - 1);
    const found = 31 - Math.clz32(matches & -matches);
    const way = index % Limit.Ways;
    if (way === 0) return matches ? bytesOfWord(found) : NONE;
    return bytesOfWord(way <= (matches ? found : ways - 1) ? way - 1 : way);
  });
}

/**
 * Tags that WebAssembly uses too. Beside them is a mark for each word of a way: `markOf` its address if the most recent
 * line has it, and otherwise 0. So the usual hit is one comparison.
 */
export class SharedTagCache extends TagCache {
  private readonly shared = this.entries;
  private readonly marks: Int32Array;
  private readonly markedBits: Int32Array;

  /** With `marksRest`, a mark says that the rest of the line is there as well. */
  constructor(shape: Shape, buffer: ArrayBufferLike, byteOffset: number, marksRest: boolean) {
    super(shape, buffer, byteOffset + CacheArea.Tags);
    this.marks = new Int32Array(buffer, byteOffset + CacheArea.Marks, shape.wayBytes / 4);
    this.markedBits = new Int32Array(buffer, byteOffset + CacheArea.MarkedBits, shape.lineBytes / 4);
    new Int32Array(buffer, byteOffset + CacheArea.Promotions).set(promotions(shape.ways));
    for (const word of this.markedBits.keys())
      this.markedBits[word] = this.bitsOf(4 * word, marksRest ? this.wordsLeft(4 * word) : 1);
  }

  get isShared(): boolean {
    return this.entries === this.shared;
  }

  /** For a change. While it is not shared, the buffer that it was given holds no line. */
  share(isShared: boolean): void {
    const { entries, shared } = this;
    this.entries = isShared ? shared : shared.slice();
    if (isShared) shared.set(entries);
    else shared.fill(0);
    this.markAll();
  }

  override clear(): void {
    super.clear();
    this.marks.fill(0);
  }

  override restore(saved: unknown): void {
    super.restore(saved);
    this.markAll();
  }

  protected override noteChange(first: number): void {
    const { marks, markedBits } = this;
    const entry = this.shared[first];
    const mark = this.markOf(entry);
    const start = (first << this.setShift) >> 2;
    for (let word = 0; word < markedBits.length; word++)
      marks[start + word] = (markedBits[word] & ~entry) === 0 ? mark : 0;
  }

  private markAll(): void {
    for (let first = 0; first < this.shared.length; first += Limit.Ways) this.noteChange(first);
  }
}
