import { readFileSync } from "node:fs";
import { guestPath } from "@lince/guests";
import { gr712rcConfig, HaltReason } from "../../src/index.js";
import { start } from "./guests.js";

const MCFG2 = 0x80000004;
const UART_SCALER = 0x8000010c;

/** MCFG2 for 32-bit SRAM, in the order of the measurements' columns. The second has read-modify-write. */
export const MEMORY_SETTINGS = [
  { name: "0 wait states", mcfg2: 0x20 },
  { name: "2 wait states", mcfg2: 0x6a },
];

const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));

/** Runs a guest as the VHDL ran it, and gives each of the VHDL's figures with Lince's beside it. */
export function besideVhdl(guest, setting, config = {}) {
  const { board } = gr712rcConfig();
  const loaderWrites = [...board.loaderWrites, [MCFG2, setting.mcfg2], [UART_SCALER, 0]];
  const { emu, uart } = start(guest, { ...config, timing: "cycles", board: { ...board, loaderWrites } });
  if (emu.run({ instructions: 3e6 }).reason === HaltReason.InstructionLimit)
    throw new Error("it does not end");
  const printed = new Map(rowsOf(uart.captured()).map(([name, ...figures]) => [name, figures]));
  const [heading, ...rows] = rowsOf(
    readFileSync(guestPath(guest).replace(/elf.([\w-]+)\.elf$/, "timing/measured/$1.tsv"), "utf8"),
  );
  return rows.map((row) => {
    const [cycles, result] = printed.get(row[0]);
    const vhdl = Number(row[heading.indexOf(setting.name)]);
    return {
      name: row[0],
      vhdl,
      cycles: Number(cycles),
      sis: Number(row[heading.indexOf("SIS")]),
      error: Math.abs(cycles / vhdl - 1),
      hasSameResult: result === row[heading.indexOf("result")],
    };
  });
}
