import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { tinyElf, toSRecords } from "@lince/guests";
import { linceCommand } from "../contenders.js";
import { inScratchFolder } from "../scratch.js";
import type { Bench, Figure } from "./measurement.js";
import { peakMegabytes, reportingPeak } from "./peak-memory.js";

const MIB = 2 ** 20;
const RAM = 0x4000_0000;
const BAD_IMAGE = 4;
const SPIN = 0x3080_0000;
/** Of an ELF: its header, a program header, and where the first counts the second. */
const [HEADER_SIZE, SEGMENT_SIZE, SEGMENT_COUNT_OFFSET] = [52, 32, 44];

function elfWithSegments(count: number): Uint8Array {
  const elf = Buffer.from(tinyElf(RAM, [SPIN]));
  elf.writeUInt16BE(count, SEGMENT_COUNT_OFFSET);
  return Buffer.concat([
    elf.subarray(0, HEADER_SIZE),
    Buffer.alloc(count * SEGMENT_SIZE, elf.subarray(HEADER_SIZE, HEADER_SIZE + SEGMENT_SIZE)),
  ]);
}

function sRecords(mebibytes: number): string {
  const data = Buffer.alloc(mebibytes * MIB);
  data.writeUInt32BE(SPIN);
  return toSRecords({ entry: RAM, segments: [{ address: RAM, data }] });
}

const FILES: readonly (readonly [name: string, status: number, make: () => Uint8Array | string])[] = [
  [
    "Refusing a gzip bomb of 4 GiB",
    BAD_IMAGE,
    () => Buffer.concat(Array(4096).fill(gzipSync(Buffer.alloc(MIB)))),
  ],
  ["Refusing a segment of 4 GiB", BAD_IMAGE, () => tinyElf(0, [SPIN], 0xffff_ffff)],
  ["Refusing 65,535 segments", BAD_IMAGE, () => elfWithSegments(65_535)],
  ["Loading 2 MiB of data from S-records", 0, () => sRecords(2)],
  ["Loading 8 MiB of data from S-records", 0, () => sRecords(8)],
];

/** The worst time and peak memory of the whole process, for images past a limit and for large ones within it. */
export const measureLimits = (bench: Bench): Figure[] =>
  inScratchFolder((folder) => {
    const image = { name: "image", elf: join(folder, "image") };
    const command = reportingPeak(linceCommand(bench.lince, image, "1us"));
    return FILES.flatMap(([name, status, make]): Figure[] => {
      writeFileSync(image.elf, make());
      const runs = Array.from({ length: bench.runs }, () => bench.run(command, status));
      return [
        {
          label: `${name}, slowest`,
          value: 1000 * Math.max(...runs.map(({ seconds }) => seconds)),
          unit: "ms",
        },
        { label: `${name}, largest`, value: Math.max(...runs.map(peakMegabytes)), unit: "MB" },
      ];
    });
  });
