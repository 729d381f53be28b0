import { runTogether, watchTraffic } from "@lince/bus-kit";
import { guestPath } from "@lince/guests";
import { simTimeNs } from "@lince/interfaces";
import { Mil1553Bus, mil1553Ports } from "@lince/mil1553";
import { CapturingCharDevice, Emulator, gr712rcConfig, gr740Config } from "@lince/runtime";
import { decodeSnapshot, encodeSnapshot } from "@lince/runtime/snapshot-file";
import { LinkState, spaceWirePorts } from "@lince/spacewire";
import { spiMasterOf } from "@lince/spi-i2c";
import { describe, expect, test } from "vitest";
import { addBuses, connectLinks } from "../src/index.js";

function unwrap(result) {
  if (!result.ok) throw new Error(result.message);
  return result.value;
}

async function boot(guest, links, config = {}) {
  const emu = unwrap(Emulator.create(config));
  const uart = new CapturingCharDevice();
  emu.setCharacterDevice(uart);
  unwrap(emu.loadElf(guestPath(guest)));
  addBuses(emu);
  unwrap(await connectLinks(emu, links));
  return { emu, uart };
}

const SHARED = { can: { 0: "1" }, spi: { 0: "flash:1MiB" } };

/** A GR712RC that controls a GR740 on a 1553 bus. Each first tries its other units. */
async function spacecraft(engine = "jit") {
  const boards = [
    await boot(
      "bus-gr712rc",
      { ...SHARED, ethernet: { 0: "loop" }, i2c: { 72: "sensor:-3" } },
      { ...gr712rcConfig(), engine },
    ),
    await boot(
      "bus-gr740",
      { ...SHARED, ethernet: { 0: "1" }, spacewire: { 1: "2" } },
      { ...gr740Config(), engine },
    ),
  ];
  const emulators = boards.map(({ emu }) => emu);
  const bus = new Mil1553Bus();
  for (const emu of emulators) unwrap(bus.connect(mil1553Ports(emu).get(0)));
  const finish = () =>
    runTogether(emulators, simTimeNs(1e8)).map(({ exit }, index) => {
      const { emu, uart } = boards[index];
      return {
        exit: exit?.code,
        last: uart.captured().slice(-9),
        instructions: emu.instructionsExecuted,
        time: emu.now(),
      };
    });
  return { boards, emulators, finish };
}

const first = await spacecraft();
const reference = first.finish();

test("every unit of both chips moves data by interrupt", () => {
  expect(first.boards.map(({ uart }) => uart.captured())).toEqual([
    "Ethernet: ok\nCAN: ok\nSPI: ok\nI2C: -3 degrees\n1553: ok\n",
    "Router: ok\nEthernet: ok\nCAN: ok\nSPI: ok\n1553: ok\n",
  ]);
  expect(reference).toMatchObject([{ exit: 0 }, { exit: 0 }]);
});

test("the run is the same on the other engine, in odd slices", async () => {
  const { emulators, finish } = await spacecraft("interpreter");
  for (let time = 1; time < 5e6; time += 371_237) runTogether(emulators, simTimeNs(time));
  expect(finish()).toEqual(reference);
});

test.each([0.03, 0.5, 0.81])("the run goes on from snapshot files at %f of its time", async (share) => {
  const [original, copy] = [await spacecraft(), await spacecraft()];
  runTogether(original.emulators, simTimeNs(Math.round(share * Number(reference[0].time))));
  for (const [index, emu] of copy.emulators.entries())
    unwrap(emu.restore(unwrap(decodeSnapshot(unwrap(encodeSnapshot(original.emulators[index])))).snapshot));
  expect(copy.finish()).toEqual(reference);
});

describe("a restore", () => {
  async function restoreWith(links, snapshot) {
    const { emu } = await boot("spacewire", {});
    unwrap(await connectLinks(emu, links, { restore: () => unwrap(emu.restore(snapshot)) }));
    return emu;
  }

  test.each(["loop", "rmap:0:16"])(
    "adds no input to a link with the same peer, %s, at any cycle",
    async (peer) => {
      const links = { spacewire: { 0: peer } };
      const { emu } = await boot("spacewire", links);
      let busyCycles = 0;
      while (spaceWirePorts(emu).get(0).linkState !== LinkState.Run) {
        emu.runFor(simTimeNs(20));
        if (!spaceWirePorts(emu).get(0).connector.isExpecting) continue;
        busyCycles++;
        if (busyCycles % 25 > 2) continue;
        const snapshot = unwrap(emu.snapshot());
        const copy = await restoreWith(links, snapshot);
        expect(unwrap(copy.snapshot()).state.arrivals).toEqual(snapshot.state.arrivals);
      }
      expect(busyCycles).toBeGreaterThan(0);
    },
  );

  test("without the cable takes the link down", async () => {
    const { emu } = await boot("spacewire", { spacewire: { 0: "loop" } });
    emu.runFor(simTimeNs(1e6));
    const copy = await restoreWith({}, unwrap(emu.snapshot()));
    const port = spaceWirePorts(copy).get(0);
    expect(port.linkState).toBe(LinkState.Run);
    copy.runFor(simTimeNs(1e4));
    expect(port.linkState).not.toBe(LinkState.Run);
  });
});

test.each([
  ["spacewire", 200e6 / (10 * 1024 + 4)],
  ["ethernet", 100e6 / (8 * 1048)],
])("%s-flood keeps its wire full", async (bus, packetsPerSecond) => {
  const { emu } = await boot(`${bus}-flood`, { [bus]: { 0: "loop" } });
  emu.runFor(simTimeNs(2e6));
  let packets = 0;
  watchTraffic(emu, ({ direction }) => direction === "in" && packets++);
  emu.runFor(simTimeNs(2e7));
  expect(Math.abs(packets - packetsPerSecond / 50)).toBeLessThan(1);
});

test("a GPIO pin selects an SPI slave", async () => {
  const { emu } = await boot("sleep", { spi: { 2: "flash:64KiB,gpio=33" } });
  const [spi, gpio] = [spiMasterOf(emu).mmioRange.base, 0x8000_0a00];
  const writes = [
    [gpio + 8, 2],
    [spi + 0x20, 0x0700_0000],
    [spi + 0x30, 0x9f00_0000],
  ];
  for (const [address, value] of writes) emu.bus.write(address, 4, value);
  emu.runFor(simTimeNs(1e5));
  expect(emu.bus.read(spi + 0x34, 4).value).toBe(0xff20_2010);
});
