import { describe, expect, it } from "vitest";
import { locate } from "../src/data/location.js";
import { attempt } from "../src/data/problem.js";
import { formatValue, valueOf as valueIn } from "../src/index.js";
import { C_GUESTS, stopAt, unwrap } from "./support.js";

describe.each(C_GUESTS)("%s", (guest) => {
  const { info, frame, print, value, warnings } = stopAt(guest);
  const listed = (stop, depth) =>
    stop.info
      .variablesAt(stop.frame.pc, depth)
      .map((each) => `${each.name} = ${formatValue(valueIn(each, stop.frame))}`);

  it.each([
    ["head", "{id = 1, next = ADDRESS <tail>}"],
    ["head.next", "(struct node *) ADDRESS <tail>"],
    [
      "packet",
      '{version = 5, trim = -3, length = 1234, {word = 16909060, bytes = "\\001\\002\\003\\004"}, name = "tm\\033[2J"}',
    ],
    ["mode", "FAULT"],
    ["flags", "(POWER | HEATER)"],
    ["(enum mode)7", "7"],
    ["grid", "{{1, 2, 3}, {-4, -5, -6}}"],
    ["grid[0][1]@3", "{2, 3, -4}"],
    ["*zeros@100", "{0 <repeats 100 times>}"],
    ["greeting", 'ADDRESS "say \\"hi\\"\\n"'],
    ["big", "-81985529216486895"],
    ["huge", "18364758544493064720"],
    ["byte", "200 '\\310'"],
    ["ratio", "0.1"],
    ["angle", "-2.5"],
    ["quad", "1.5"],
    ["phase", "1 + 2i"],
    ["armed", "true"],
    ["handler", "(int (*)(int, long long int, float, char)) ADDRESS <locals>"],
    ["&grid", "(short int (*)[2][3]) ADDRESS <grid>"],
    ["main", "{int (void)} ADDRESS <main>"],
  ])("prints %s", (text, printed) => expect(print(text)).toBe(printed));

  it("lists the globals of the file at an address, each once", () => {
    const names = info.globalsAt(frame.pc).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["head", "grid", "mode"]));
    expect(names).toEqual([...new Set(names)]);
    expect(names).not.toContain("calls");
    expect(info.globalsAt(0)).toEqual([]);
  });

  it("reads an inlined function's variables, and its caller's", () => {
    expect(listed({ info, frame }, 0).sort()).toEqual(["half = 10", "whole = 20"]);
    const names = ["count", "wide", "scale", "letter", "calls", "fixed", "local.id"];
    expect(names.map((name) => print(name, 1))).toEqual([
      "10",
      "4294967298",
      "1.5",
      // In optimised code, GCC records only its value on entry.
      guest === "dwarf-2" ? "120 'x'" : "<optimized out>",
      "7",
      "-42",
      "10",
    ]);
    expect(
      info
        .variablesAt(frame.pc, 1)
        .filter((each) => each.isParameter)
        .map(({ name }) => name),
    ).toEqual(names.slice(0, 4));
    expect(info.variablesAt(frame.pc, 2)).toEqual([]);
  });

  it("puts an inner block's variable first", () => {
    const stop = stopAt(guest, 2);
    expect(listed(stop, 0).slice(0, 2)).toEqual(["count = 37", "count = 10"]);
    expect(stop.print("count")).toBe("37");
  });

  it("describes types", () => {
    const packet = info.typeNamed("struct packet");
    expect(packet.size).toBe(16);
    expect(packet.members[1]).toMatchObject({ name: "trim", offset: 0, bits: { offset: 3, size: 7 } });
    expect(info.typeNamed("node_t")).toMatchObject({
      kind: "typedef",
      size: 8,
      target: { name: "struct node" },
    });
    expect(info.global("greeting").type.name).toBe("const char * const");
    expect(info.enumerator("FAULT")).toMatchObject({ value: -2n, type: { name: "enum mode" } });
    expect([info.typeNamed("union packet"), info.global("calls"), info.enumerator("head")]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it("gives children, in pages", () => {
    const shown = (children) =>
      children.map((child) => `${child.name} ${formatValue(child.value, { hex: true })}`);
    expect(shown(value("grid[1]").children(1, 5))).toEqual(["[1] 0xfffb", "[2] 0xfffa"]);
    expect(shown(value("head.next").children())).toEqual(["* {id = 0x2, next = 0x0}"]);
    expect(value("zeros").children()).toHaveLength(1000);
    expect(value("head.next")).toMatchObject({ size: 4, address: info.global("head").address + 4 });
    expect([...unwrap(value("grid[1][0]").bytes())]).toEqual([0xff, 0xfc]);
  });

  it("bounds its text", () => {
    expect(formatValue(value("answers"), { maxLength: 100 })).toMatch(/^.{97}\.\.\.$/);
    expect(print("zeros")).toMatch(/^\{0 <repeats \d+ times>, \.\.\.\}$/);
  });

  it("does not warn", () => expect(warnings).toEqual([]));
});

describe("C++", () => {
  const { print } = stopAt("dwarf-cpp");
  it.each([
    [
      "*this",
      "{<orbit::Body> = {mass = 500}, phase = orbit::Phase::Coast, static built = 1, static limit = 9}",
    ],
    ["seconds", "@ADDRESS: 20"],
    ["mass - seconds * built * hidden + limit", "449"],
    ["phase == Phase::Coast", "1"],
    ["::orbit::probe.mass + orbit::Craft::built", "501"],
    ["sizeof(orbit::Craft)", "8"],
    ["*(Body *)this", "{mass = 500}"],
    ["&burn", "(int (*)(class orbit::Craft * const, const int &)) ADDRESS <orbit::Craft::burn(int const&)>"],
  ])("prints %s", (text, printed) => expect(print(text)).toBe(printed));
});

it.each([
  ["the low byte of a register", "58", 1, "08"],
  ["a pair of registers", "9020", 8, "aa000020aa000021"],
  ["a register that the frame lacks", "51", 4, "optimized out"],
  ["pieces", "589302359f9302", 4, "00080005"],
  ["a missing piece", "9304589304", 8, "optimized out"],
  ["a piece before an entry value", "589304a301589f9304", 4, "aa000008"],
  ["an entry value", "a301589f", 4, "optimized out"],
  ["the frame base", "917c", 2, "fcfc"],
  ["the CFA, loaded", "9c069f", 4, "20202020"],
  ["signed division", "09f9321b9f", 4, "fffffffd"],
  ["rotation", "313233171c9f", 4, "ffffffff"],
  ["a branch", "3531280001369f", 4, "00000005"],
  ["division by zero", "31301b9f", 4, "optimized out"],
  ["an implicit value", "9e02abcd", 2, "abcd"],
  ["an empty expression", "", 4, "optimized out"],
])("locates %s", (_, code, size, expected) => {
  const frame = {
    cfa: 0x20,
    register: (number) => (number === 1 ? undefined : 0xaa000000 + number),
    readMemory: (address, length) => new Uint8Array(length).fill(address),
  };
  const bytes = attempt(() =>
    locate(Buffer.from(code, "hex"), size, { frame, frameBase: () => 0x100 }).read(0, size),
  );
  expect(bytes.ok ? Buffer.from(bytes.value).toString("hex") : bytes.message).toBe(expected);
});

it("stops a location expression that loops", () => {
  expect(() => locate(Buffer.from("2ffffd", "hex"), 4, {})).toThrow("does not end");
});
