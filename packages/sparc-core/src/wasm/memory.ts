import { bytes, type Code, unsignedLeb } from "./code.js";

export const WASM_PAGE = 0x10000;
const Limits = { Minimum: 0, SharedMinimumAndMaximum: 3 } as const;

/**
 * A memory of fixed size. No other thread sees it, but it is marked as shared where the host allows that: V8 counts
 * an unshared one as in use, touched or not, and answers each new one with a full collection or two.
 */
export const createMemory = (pages: number): WebAssembly.Memory =>
  new WebAssembly.Memory({
    initial: pages,
    maximum: pages,
    shared: typeof SharedArrayBuffer !== "undefined",
  });

const BALLAST_BYTES = 1 << 24;

/**
 * Tells the collector how much of such a memory has come into use, so that dead ones do not pile up. It counts
 * these buffers, which are never touched and so cost nothing.
 */
export class Ballast {
  private readonly buffers: ArrayBuffer[] = [];
  private bytes = 0;

  constructor(private readonly limit: number) {}

  add(bytes: number): void {
    this.bytes = Math.min(this.limit, this.bytes + bytes);
    while (this.buffers.length < Math.floor(this.bytes / BALLAST_BYTES))
      this.buffers.push(new ArrayBuffer(BALLAST_BYTES));
  }
}

/** How a module that imports `memory` declares it. The true size lets the engine drop its checks on constant addresses. */
export function limitsOf({ buffer }: WebAssembly.Memory): Code {
  const pages = unsignedLeb(buffer.byteLength / WASM_PAGE);
  return buffer[Symbol.toStringTag] === "ArrayBuffer"
    ? bytes(Limits.Minimum) + pages
    : bytes(Limits.SharedMinimumAndMaximum) + pages + pages;
}
