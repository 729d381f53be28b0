import { capturePcapng, recordInput, replayInput, watchTraffic } from "@lince/bus-kit";
import { guestPath } from "@lince/guests";
import { simTimeNs } from "@lince/interfaces";
import { CapturingCharDevice, Emulator, gr712rcConfig, gr740Config } from "@lince/runtime";
import { decodeSnapshot, encodeSnapshot } from "@lince/runtime/snapshot-file";
import { addSpaceWire, connectPeer, LinkState, spaceWirePorts } from "@lince/spacewire";
import { describe, expect, test } from "vitest";
import { addBuses, connectLinks } from "../src/index.js";

const END = simTimeNs(1e9);
const [GATE, NODE_ADDRESS] = [0x8000_0d00, 0x8010_0808];

function unwrap(result) {
  if (!result.ok) throw new Error(result.message);
  return result.value;
}

function boot(guest = "spacewire", config = {}) {
  const log = [];
  const emu = unwrap(Emulator.create({ ...config, logger: { log: (_, line) => log.push(line) } }));
  const uart = new CapturingCharDevice();
  emu.setCharacterDevice(uart);
  unwrap(emu.loadElf(guestPath(guest)));
  addBuses(emu);
  const finish = () => [emu.runUntil(END).exit?.code, uart.captured(), emu.instructionsExecuted];
  return { emu, uart, log, finish };
}

async function looped() {
  const booted = boot();
  unwrap(await connectLinks(booted.emu, { spacewire: { 0: "loop" } }));
  return booted;
}

const savedDevices = (emu) => unwrap(emu.snapshot()).state.devices.map(({ id }) => id);

test("a unit is made only when it is used", () => {
  const { emu, finish } = boot("hello");
  const before = savedDevices(emu);
  finish();
  expect(savedDevices(emu)).toEqual(before);
  expect(emu.bus.read(NODE_ADDRESS, 4).value).toBe(254);
  expect(savedDevices(emu)).toEqual([...before, "GRSPW2 0 at 0x80100800"]);
});

test.each([gr712rcConfig, gr740Config])(
  "a reset leaves every unit at rest, whenever it is made: %#",
  (config) => {
    const [early, late] = [0, 1e6].map((ns) => {
      const emu = unwrap(Emulator.create(config()));
      emu.runFor(simTimeNs(ns));
      const before = unwrap(emu.snapshot()).state;
      addBuses(emu);
      expect(emu.peripherals.length).toBeGreaterThan(0);
      const { devices, events } = unwrap(emu.snapshot()).state;
      expect(events).toEqual(before.events);
      return devices.slice(before.devices.length);
    });
    expect(early.length).toBeGreaterThan(0);
    expect(late).toEqual(early);
  },
);

test("a unit whose clock is stopped reads as zero, says so once, drops its link, and starts afresh", () => {
  const { emu, log } = boot("spin");
  const port = spaceWirePorts(emu).get(0);
  connectPeer(port);
  const setClock = (enable) => {
    for (const [offset, value] of [
      [0, 2],
      [4, enable],
    ])
      emu.bus.write(GATE + offset, 4, value);
    emu.runFor(simTimeNs(1e5));
    return [emu.bus.read(NODE_ADDRESS, 4).value, emu.bus.read(NODE_ADDRESS, 4).value, port.linkState];
  };
  emu.bus.write(NODE_ADDRESS, 4, 7);
  expect(setClock(2)).toEqual([7, 7, LinkState.Run]);
  expect(setClock(0)).toEqual([0, 0, LinkState.Ready]);
  expect(setClock(2)).toEqual([254, 254, LinkState.Run]);
  expect(log).toEqual([
    "GRSPW2 0: the clock gating unit has stopped it; it reads as zero and ignores writes",
  ]);
});

test("a plugin's port takes the place of the standard one", () => {
  const { emu } = boot();
  expect(unwrap(addSpaceWire(emu))).toBe(emu.deviceOf("GRSPW2 0"));
  expect(emu.peripherals.filter(({ name }) => name === "GRSPW2 0")).toHaveLength(1);
});

test("a snapshot file brings its units back, with what is in flight", async () => {
  const [original, copy] = [await looped(), await looped()];
  let sent = 0;
  watchTraffic(original.emu, ({ direction }) => direction === "out" && ++sent === 50 && original.emu.stop());
  original.emu.runUntil(END);
  original.emu.runFor(simTimeNs(100));
  const { snapshot } = unwrap(decodeSnapshot(unwrap(encodeSnapshot(original.emu))));
  unwrap(copy.emu.restore(snapshot));
  expect(copy.finish()).toEqual(original.finish());
  expect(copy.uart.captured()).toContain("200 packets intact");
  unwrap(boot().emu.restore(snapshot));
});

test("going back and forward again sends and captures nothing twice", () => {
  const { emu, finish } = boot();
  let [packets, blocks] = [0, 0];
  const peer = unwrap(
    connectPeer(spaceWirePorts(emu).get(0), { onPacket: (bytes) => ++packets && peer.send(bytes) }),
  );
  capturePcapng(emu, () => blocks++);
  const recording = emu.record();
  const start = unwrap(emu.snapshot());
  const ending = finish();
  unwrap(recording.seek(start));
  expect([finish(), packets, blocks]).toEqual([ending, 200, 2 + 400]);
});

describe("recorded input", () => {
  function record() {
    const { emu, finish } = boot("spacewire", { numCores: 2 });
    const waiting = [];
    const peer = unwrap(
      connectPeer(spaceWirePorts(emu).get(0), { onPacket: (bytes) => waiting.push(bytes) }),
    );
    let text = "";
    const recorder = recordInput(emu, (line) => (text += line));
    while (!emu.runFor(simTimeNs(33_333)).exit) for (const bytes of waiting.splice(0)) peer.send(bytes);
    recorder.finish();
    return { text, ending: finish() };
  }
  const { text, ending } = record();

  test.each(["jit", "interpreter"])(
    "gives the same run with no peer, also after going back: %s",
    (engine) => {
      const { emu, finish } = boot("spacewire", { numCores: 2, engine });
      expect(unwrap(replayInput(emu, text.replaceAll("\n", "\r\n"))).end.instructions).toBe(ending[2]);
      const recording = emu.record();
      emu.runFor(simTimeNs(1e6));
      const early = unwrap(emu.snapshot());
      emu.runFor(simTimeNs(1e6));
      unwrap(recording.seek(early));
      recording.discardFuture();
      emu.runFor(simTimeNs(1e6));
      unwrap(emu.restore(early));
      expect(finish()).toEqual(ending);
    },
  );

  test("holds what was typed", () => {
    const [live, replay] = [boot("echo-irq"), boot("echo-irq")];
    let typed = "";
    live.uart.feed("early ");
    recordInput(live.emu, (line) => (typed += line));
    live.emu.runFor(simTimeNs(1e7));
    live.uart.feed("late\x04");
    const expected = live.finish();
    unwrap(replayInput(replay.emu, typed));
    expect(replay.finish()).toEqual(expected);
    expect(expected[1]).toContain("early late");
  });

  test.each([
    ["another file", () => "hello", "it is no recording of input"],
    ["a changed byte", () => text.replace("GRSPW2 0", "GRSPW2 1"), "is damaged"],
  ])("refuses %s", (_, spoil, cause) => expect(replayInput(boot().emu, spoil()).message).toContain(cause));

  test("refuses a board without the unit", () =>
    expect(replayInput(unwrap(Emulator.create()), text).message).toContain(
      "GRSPW2 0 at 0x80100800, input 0, which",
    ));
});

test.each([
  [{ 6: "loop" }, "spacewire 6=loop: the gr712rc has no SpaceWire port 6: it has 0, 1, 2, 3, 4, 5"],
  [{ 0: "usb" }, "a peer is one of loop, another port's number, ssdtp:PORT, tcp:PORT, rmap:BASE:SIZE"],
  [{ 0: "1", 2: "1" }, "GRSPW2 1 is connected already"],
  [{ 0: "tcp:70000" }, "a port is a number up to 65535"],
  [{ 0: "rmap:1" }, "expected an address and a size"],
  [{ 0: "rmap:0xfffffffff8:16" }, "within addresses of 40 bits"],
])("the links %j are refused, and leave nothing plugged in", async (spacewire, cause) => {
  const { emu } = boot();
  expect((await connectLinks(emu, { spacewire })).message).toContain(cause);
  unwrap(await connectLinks(emu, { spacewire: { 0: "1", 1: "0" } }));
});

test.each(["0", "unix:socket"])("cannelloni's first peer cannot be %s", async (to) =>
  expect((await connectLinks(boot().emu, { can: { 0: `cannelloni:0,to=${to}` } })).message).toContain(
    "to= takes PORT or HOST:PORT",
  ),
);
