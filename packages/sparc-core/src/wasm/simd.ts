import { bytes, type Code, unsignedLeb } from "./code.js";

const simd = (opcode: number): Code => bytes(0xfd) + unsignedLeb(opcode);
const place = (offset: number): Code => bytes(0) + unsignedLeb(offset);

/** Four words at once. */
export const v128 = {
  load: (address: Code, offset: number): Code => address + simd(0x00) + place(offset),
  store: (address: Code, offset: number, value: Code): Code => address + value + simd(0x0b) + place(offset),
  /** Each byte of `order` says which byte of `value` goes there. */
  swizzle: (value: Code, order: Code): Code => value + order + simd(0x0e),
  splat: (word: Code): Code => word + simd(0x11),
  first: (value: Code): Code => value + simd(0x1b) + bytes(0),
  withFirst: (value: Code, word: Code): Code => value + word + simd(0x1c) + bytes(0),
  /** All ones in the words that are equal. */
  eq: (left: Code, right: Code): Code => left + right + simd(0x37),
  and: (left: Code, right: Code): Code => left + right + simd(0x4e),
  /** The top bit of each word. */
  bitmask: (value: Code): Code => value + simd(0xa4),
  shrU: (value: Code, count: Code): Code => value + count + simd(0xad),
};
