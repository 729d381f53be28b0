/** A set of cells, as bits. The translator copies these at every branch. */
export class CellSet {
  constructor(
    private low = 0,
    private middle = 0,
    private high = 0,
  ) {}

  get isEmpty(): boolean {
    return (this.low | this.middle | this.high) === 0;
  }

  has(cell: number): boolean {
    return (((cell < 32 ? this.low : cell < 64 ? this.middle : this.high) >> cell) & 1) !== 0;
  }

  add(cell: number): void {
    if (cell < 32) this.low |= 1 << cell;
    else if (cell < 64) this.middle |= 1 << cell;
    else this.high |= 1 << cell;
  }

  delete(cell: number): void {
    if (cell < 32) this.low &= ~(1 << cell);
    else if (cell < 64) this.middle &= ~(1 << cell);
    else this.high &= ~(1 << cell);
  }

  copy(): CellSet {
    return new CellSet(this.low, this.middle, this.high);
  }

  union(other: CellSet): CellSet {
    return new CellSet(this.low | other.low, this.middle | other.middle, this.high | other.high);
  }

  intersection(other: CellSet): CellSet {
    return new CellSet(this.low & other.low, this.middle & other.middle, this.high & other.high);
  }

  without(other: CellSet): CellSet {
    return new CellSet(this.low & ~other.low, this.middle & ~other.middle, this.high & ~other.high);
  }

  isWithin(other: CellSet): boolean {
    return ((this.low & ~other.low) | (this.middle & ~other.middle) | (this.high & ~other.high)) === 0;
  }

  /** The lowest cell that `other` lacks, or -1. */
  firstOutside(other: CellSet): number {
    const low = this.low & ~other.low;
    if (low !== 0) return 31 - Math.clz32(low & -low);
    const middle = this.middle & ~other.middle;
    if (middle !== 0) return 63 - Math.clz32(middle & -middle);
    const high = this.high & ~other.high;
    return high === 0 ? -1 : 95 - Math.clz32(high & -high);
  }

  toArray(): number[] {
    const cells: number[] = [];
    for (let bits = this.low; bits !== 0; bits &= bits - 1) cells.push(31 - Math.clz32(bits & -bits));
    for (let bits = this.middle; bits !== 0; bits &= bits - 1) cells.push(63 - Math.clz32(bits & -bits));
    for (let bits = this.high; bits !== 0; bits &= bits - 1) cells.push(95 - Math.clz32(bits & -bits));
    return cells;
  }
}

/** Never to be changed. */
export const NO_CELLS = new CellSet();

export function cellSetOf(cells: readonly number[]): CellSet {
  const set = new CellSet();
  for (const cell of cells) set.add(cell);
  return set;
}
