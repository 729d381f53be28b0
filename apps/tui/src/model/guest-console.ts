import { stripVTControlCharacters } from "node:util";
import { TypedConsole } from "@lince/commands";

/** How far the console scrolls back. */
const KEPT_BYTES = 1 << 20;
const TAB_COLUMNS = 8;

/** Carriage returns and backspaces move a cursor within the line. Other controls are dropped. */
function rendered(raw: string): string[] {
  const cells: string[] = [];
  let column = 0;
  for (const character of stripVTControlCharacters(raw)) {
    if (character === "\r") column = 0;
    else if (character === "\b") column = Math.max(0, column - 1);
    else if (character === "\t") column += TAB_COLUMNS - (column % TAB_COLUMNS);
    else if (!/\p{Cc}/u.test(character)) cells[column++] = character;
  }
  return Array.from(cells, (cell) => cell ?? " ");
}

/** The far end of the console UART. It keeps only the latest output, so a flood takes no more memory. */
export class GuestConsole extends TypedConsole {
  private readonly ring = new Uint8Array(KEPT_BYTES);

  write(byte: number): void {
    this.ring[this.bytesWritten++ % KEPT_BYTES] = byte;
  }

  /** The last `count` rows or as many as there are, wrapped at `width`. The last is where the guest goes on. */
  tail(count: number, width: number): string[] {
    const kept = Math.min(this.bytesWritten, KEPT_BYTES);
    for (let wanted = 2 * (count + 1) * width; ; wanted *= 4) {
      const length = Math.min(wanted, kept);
      const start = this.bytesWritten - length;
      const bytes = Uint8Array.from({ length }, (_, index) => this.ring[(start + index) % KEPT_BYTES]);
      const rows = new TextDecoder()
        .decode(bytes)
        .split("\n")
        .slice(-count)
        .map(rendered)
        .flatMap((cells) =>
          Array.from({ length: Math.ceil(cells.length / width) || 1 }, (_, row) =>
            cells.slice(row * width, (row + 1) * width).join(""),
          ),
        );
      if (rows.length >= count || length === kept) return rows.slice(-count);
    }
  }
}
