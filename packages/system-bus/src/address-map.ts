import { type AddressRange, ErrorCode, makeError, ok, type Result } from "@lince/interfaces";
import { hex } from "@lince/text";

export interface Mapped {
  readonly name: string;
  readonly range: AddressRange;
}

export const endOf = ({ base, size }: AddressRange): number => base + size;
const describe = ({ name, range }: Mapped): string =>
  `${name} (${hex(range.base)} to ${hex(endOf(range) - 1)})`;

function isValid(range: AddressRange): boolean {
  const { base, size } = range;
  return Number.isInteger(base) && Number.isInteger(size) && base >= 0 && size > 0 && endOf(range) <= 2 ** 32;
}

/** Ranges that do not overlap, sorted for binary search. */
export class AddressMap<Entry extends Mapped> {
  readonly entries: Entry[] = [];
  /** Accesses come in runs. */
  private lastFound: Entry | undefined;

  add(entry: Entry): Result<void> {
    const { name, range } = entry;
    if (!isValid(range)) {
      const message = `${name} has base ${range.base} and size ${range.size}, which is no range of 32-bit addresses`;
      return makeError(ErrorCode.InvalidConfig, message);
    }
    const position = this.firstEndingAfter(range.base);
    const next = this.entries[position];
    if (next && next.range.base < endOf(range)) {
      return makeError(ErrorCode.InvalidConfig, `${describe(entry)} overlaps ${describe(next)}`);
    }
    this.entries.splice(position, 0, entry);
    return ok();
  }

  find(address: number): Entry | undefined {
    const last = this.lastFound;
    if (last && address >= last.range.base && address - last.range.base < last.range.size) return last;
    const entry = this.entries[this.firstEndingAfter(address)];
    if (!entry || entry.range.base > address) return undefined;
    this.lastFound = entry;
    return entry;
  }

  private firstEndingAfter(address: number): number {
    let low = 0;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(this.entries[middle].range) <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
