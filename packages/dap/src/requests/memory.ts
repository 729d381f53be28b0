import { symbolAt } from "@lince/commands";
import { asText } from "@lince/elf-loader";
import { disassemble, WORD_BYTES } from "@lince/sparc-core";
import { demangle, hex, hexDigits } from "@lince/text";
import { MemoryEvent } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as v from "valibot";
import type { Guest } from "../guest.js";
import { refuse } from "../refusal.js";
import { addressOf, integer, optional, type Requests, request, text, whole } from "./request.js";

const ADDRESSES = 2 ** 32;
const MOST_BYTES = 16 << 20;
const MOST_INSTRUCTIONS = 10_000;
const PLACE = { memoryReference: text, offset: optional(integer) };

function startOf({ memoryReference, offset = 0 }: { memoryReference: string; offset?: number }): number {
  const address = addressOf(memoryReference) + offset;
  return address >= 0 && address < ADDRESSES
    ? address
    : refuse(`${offset} from ${memoryReference} is no address`);
}

/** As much as there is from `address` on. */
function readable({ session }: Guest, address: number, count: number): Uint8Array {
  let bytes: Uint8Array = new Uint8Array(0);
  for (
    let [tried, tooMany] = [count, count + 1];
    tried > bytes.length;
    tried = (bytes.length + tooMany) >> 1
  ) {
    const read = address + tried <= ADDRESSES ? session.target.memory.peek(address, tried) : undefined;
    if (read?.ok) bytes = read.value;
    else tooMany = tried;
  }
  return bytes;
}

function instructionAt(
  { session, sourceFiles, surroundings }: Guest,
  address: number,
): DebugProtocol.DisassembledInstruction {
  const isAddress = address >= 0 && address < ADDRESSES;
  const word = isAddress ? session.target.memory.readWord(address) : undefined;
  if (word === undefined)
    return {
      address: isAddress ? hex(address) : "-1",
      instruction: "no memory",
      presentationHint: "invalid",
    };
  const debugInfo = session.target.debugInfoAt(address);
  const start = debugInfo.image.symbols.byAddress(address);
  const row = debugInfo.lineAt(address);
  return {
    address: hex(address),
    instructionBytes: hexDigits(word),
    instruction: asText(disassemble(word, address, (target) => symbolAt(session, target))),
    symbol: start?.offset === 0 ? asText(demangle(start.symbol.name)) : undefined,
    ...(row && { location: sourceFiles.sourceOf(row.file), line: row.line + surroundings.client.lineShift }),
  };
}

export const MEMORY: Requests = {
  readMemory: request({ ...PLACE, count: v.pipe(whole, v.maxValue(MOST_BYTES)) }, ({ guest }, given) => {
    const address = startOf(given);
    const bytes = readable(guest, address, given.count);
    return {
      address: hex(address),
      data: Buffer.from(bytes).toString("base64"),
      unreadableBytes: given.count - bytes.length,
    };
  }),
  writeMemory: request({ ...PLACE, data: v.pipe(text, v.base64()) }, ({ guest, client }, given) => {
    const bytes = Buffer.from(given.data, "base64");
    guest.edit(() => guest.session.target.writeMemory(startOf(given), bytes));
    client.send(new MemoryEvent(given.memoryReference, given.offset ?? 0, bytes.length));
    return { bytesWritten: bytes.length };
  }),
  disassemble: request(
    {
      ...PLACE,
      instructionOffset: optional(integer),
      instructionCount: v.pipe(whole, v.maxValue(MOST_INSTRUCTIONS)),
    },
    ({ guest }, { memoryReference, offset = 0, instructionOffset = 0, instructionCount }) => {
      const first = Math.floor((addressOf(memoryReference) + offset) / WORD_BYTES) + instructionOffset;
      return {
        instructions: Array.from({ length: instructionCount }, (_, index) =>
          instructionAt(guest, WORD_BYTES * (first + index)),
        ),
      };
    },
  ),
};
