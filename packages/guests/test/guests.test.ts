import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { benchmarkGuests, buildNative, floodOutput, guestPath } from "../lib/index.js";
import { filesIn, listGuests } from "../lib/sources.js";

const names = listGuests().map(({ name }) => name);

const MACHINE_SPARC = 2;
const HEADER = { machine: 18, entry: 24, programHeaders: 28 };
const SEGMENT_FILE_SIZE = 16;

test("every source has its ELF, and every ELF its source", () => {
  const built = filesIn("elf").map((file) => basename(file, ".elf"));
  expect(built.toSorted()).toEqual(names.toSorted());
});

test("every benchmark is a guest", () => {
  expect(names).toEqual(expect.arrayContaining(benchmarkGuests.map(({ name }) => name)));
});

describe.each(listGuests())("$name", ({ name, placement }) => {
  const elf = readFileSync(guestPath(name));

  test("is V8 code that starts at the base of its memory", () => {
    expect(elf.readUInt16BE(HEADER.machine)).toBe(MACHINE_SPARC);
    expect(elf.readUInt32BE(HEADER.entry)).toBe(placement?.code ?? 0x40000000);
  });

  test("holds no absolute path", () => {
    expect(elf.toString("latin1").match(/\0\/[a-z]{3,}\/[\w/.-]+/g)).toBeNull();
  });
});

test("flat-profile has over 1 MiB of code", () => {
  const elf = readFileSync(guestPath("flat-profile"));
  expect(elf.readUInt32BE(elf.readUInt32BE(HEADER.programHeaders) + SEGMENT_FILE_SIZE)).toBeGreaterThan(
    2 ** 20,
  );
});

test("the flood has every byte value", () => expect(new Set(floodOutput()).size).toBe(256));

test("an unknown guest has no native build", () => {
  expect(buildNative("nothing")).toEqual({ ok: false, message: "there is no guest named nothing" });
});
