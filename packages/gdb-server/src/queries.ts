import { asText, type ElfImage, SectionFlag } from "@lince/elf-loader";
import type { Thread } from "@lince/rtems";
import { hexDigits } from "@lince/text";
import { MOST_PACKET_BYTES, stringOfBytes } from "./packets.js";

export const FEATURES = [
  `PacketSize=${hexDigits(MOST_PACKET_BYTES, 1)}`,
  ...["QStartNoAckMode", "swbreak", "hwbreak", "vContSupported", "ReverseStep", "ReverseContinue"].map(
    (name) => `${name}+`,
  ),
  ...["features", "threads"].map((name) => `qXfer:${name}:read+`),
].join(";");

/**
 * GDB finds thread-local variables only in what it takes for a Linux process, and one that is built for SPARC alone
 * complains of that ABI. One for many architectures tells us that it knows the i386's registers.
 */
export function targetXml(gdbFeatures: string, { sections }: ElfImage): string {
  const mayHaveThreadLocals =
    sections.length === 0 || sections.some(({ flags }) => flags & SectionFlag.ThreadLocal);
  const abi = mayHaveThreadLocals && /xmlRegisters=[^;]*i386/.test(gdbFeatures) ? "GNU/Linux" : "none";
  return `<?xml version="1.0"?><target version="1.0"><architecture>sparc</architecture><osabi>${abi}</osabi></target>`;
}

const xmlText = (text: string): string =>
  asText(text).replace(/[<>&"'\t]/g, (character) => `&#${character.charCodeAt(0)};`);

export function threadsXml(threads: readonly Thread[]): string {
  const element = ({ id, name, state }: Thread): string =>
    `<thread id="${hexDigits(id, 1)}" name="${xmlText(name)}">${xmlText(state)}</thread>`;
  return `<?xml version="1.0"?><threads>${threads.map(element).join("")}</threads>`;
}

/** The reply to a request for part of a document. */
export function partOf(document: string, offset: number, length: number): string {
  const bytes = new TextEncoder().encode(document);
  const end = offset + Math.min(length, MOST_PACKET_BYTES / 2);
  return (end >= bytes.length ? "l" : "m") + stringOfBytes(bytes.subarray(offset, end));
}
