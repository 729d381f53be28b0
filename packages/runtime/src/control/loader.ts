import type { ElfImage, ElfSegment } from "@lince/elf-loader";
import { AccessSize, addOffset, ErrorCode, makeError, ok, physAddr, type Result } from "@lince/interfaces";
import { Psr, Register, WORD_BYTES } from "@lince/sparc-core";
import { hex } from "@lince/text";
import { MIB } from "../boards/board.js";
import { ramConfiguration } from "../boards/ftmctrl-areas.js";
import type { Machine } from "../machine/machine.js";

const CACHES_AND_SNOOPING_ON = 0x0081000f;
const LOADER_BAUD = 38_400;
const UART_TICKS_PER_BIT = 8;
const SECONDARY_STACK_BYTES = 0x20000;
/** Room for the first function to store its arguments and a window. */
const FIRST_FRAME_BYTES = 384;
const OPCODE_BITS = 0xc1f80000;
const [RDPSR, WRTBR] = [0x81480000 | 0, 0x81980000 | 0];
const ZEROS = new Uint8Array(1 << 16);

export type Target = Pick<Machine, "bus" | "config" | "processors" | "timeline">;

function findMisfit({ bus, config }: Target, { address, memorySize }: ElfSegment): string | undefined {
  const end = address + memorySize;
  for (let at: number = address; at < end; ) {
    const mapping = bus.mappingAt(at);
    if (!mapping?.memory) {
      const ram = `${config.ramSize / MIB} MiB of RAM at ${hex(config.ramBase)}`;
      return `the segment from ${hex(address)} to ${hex(end - 1)} does not fit the ${config.board.name}, which has ${ram}`;
    }
    at = mapping.range.base + mapping.range.size;
  }
  return undefined;
}

export function checkFit(machine: Target, { segments }: Pick<ElfImage, "segments">): Result<void> {
  const misfit = segments.map((segment) => findMisfit(machine, segment)).find(Boolean);
  return misfit ? makeError(ErrorCode.ElfLoadError, misfit) : ok();
}

/** Memory that has never been written is zero already, and leaving it alone keeps it free. */
export function copySegments(
  { bus }: Target,
  { segments }: Pick<ElfImage, "segments">,
  { isMemoryBlank }: { isMemoryBlank: boolean },
): void {
  for (const { address, data, memorySize } of segments) {
    bus.load(address, data);
    if (isMemoryBlank) continue;
    for (let offset = data.length; offset < memorySize; offset += ZEROS.length) {
      bus.load(addOffset(address, offset), ZEROS.subarray(0, memorySize - offset));
    }
  }
}

/**
 * A program that neither writes TBR nor reads the PSR has no handlers, and cannot tell whether traps are on. With
 * them off it halts at its first trap, and does not jump into whatever is at address 0.
 */
function hasNoUseForTraps({ segments }: Pick<ElfImage, "segments">): boolean {
  for (const { data } of segments) {
    const words = new DataView(data.buffer, data.byteOffset, data.length);
    for (let at = 0; at + WORD_BYTES <= data.length; at += WORD_BYTES) {
      const opcode = words.getUint32(at) & OPCODE_BITS;
      if (opcode === WRTBR || opcode === RDPSR) return false;
    }
  }
  // A debugger is about to fill an empty image.
  return segments.length > 0;
}

/**
 * Leaves the board as a loader does for a program in RAM. RTEMS takes the end of RAM from the stack pointer and
 * the clock from the timer's scaler, and refuses SMP without snooping. BCC 1 never turns traps on itself.
 */
export function prepareForRamImage(
  { config, bus, timeline, processors }: Target,
  image: Pick<ElfImage, "segments">,
): void {
  const named = {
    mcfg2: ramConfiguration(bus),
    timerScaler: Math.round(timeline.hz / 1e6) - 1,
    uartScaler: Math.round(timeline.hz / (UART_TICKS_PER_BIT * LOADER_BAUD)) - 1,
  };
  const forTiming = (config.timing === "cycles" && config.board.timing?.loaderWrites) || [];
  for (const [address, value] of [...forTiming, ...config.board.loaderWrites]) {
    bus.write(
      physAddr(address),
      AccessSize.Word,
      typeof value === "number" ? value : Math.max(0, named[value]),
    );
  }
  const traps = hasNoUseForTraps(image) ? 0 : Psr.EnableTraps;
  const stackBytes = Math.min(SECONDARY_STACK_BYTES, config.ramSize / 16);
  for (const [index, core] of processors.cores.entries()) {
    const top = config.ramBase + config.ramSize - index * stackBytes;
    // Whoever starts another core may interrupt it before its first turn, and so before it has set TBR.
    core.psr = Psr.Supervisor | Psr.PreviousSupervisor | Psr.EnableFpu | (index === 0 ? traps : 0);
    core.wim = 0b10;
    core.cacheControl = CACHES_AND_SNOOPING_ON;
    core.setRegister(Register.FP, top);
    core.setRegister(Register.SP, top - FIRST_FRAME_BYTES);
  }
}
