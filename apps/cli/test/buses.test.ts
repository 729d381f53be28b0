import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { guestPath } from "@lince/guests";
import { describe, expect, onTestFinished, test } from "vitest";
import { lince, scratchFolder } from "./support/command.js";

const file = scratchFolder();
const COMMAND = fileURLToPath(new URL("../bin/lince-emu.js", import.meta.url));
/** Debian's, which has its python3-can. */
const PYTHON = "/usr/bin/python3";
const hasPythonCan = spawnSync(PYTHON, ["-c", "import can, serial"]).status === 0;
const hasTshark = spawnSync("tshark", ["--version"]).status === 0;

const BOARD = `
soc: gr712rc
links:
  ethernet: { 0: loop }
  can: { 0: 1 }
  spi: { 0: "flash:1MiB" }
  i2c: { 0x48: "sensor:20" }
  mil1553: { 0: "terminals:5" }
`;

const TELL_OF_BUS_CODE = `
  const fs = require("node:fs"), { readFileSync } = fs;
  fs.readFileSync = (...given) => {
    const text = readFileSync(...given);
    if (text.includes("the RMAP memory of")) console.log("bus code");
    return text;
  };
`;

test("a board file declares links, and a flag wins for its port", () =>
  expect(
    lince(["--board", file("rig.yaml", BOARD), "--i2c", "0x48=sensor:30", guestPath("bus-gr712rc")]),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("I2C: 30 degrees"),
  }));

test("with no flag the units are there, unconnected", () =>
  expect(lince(["--budget", "5ms", guestPath("spacewire")]).stderr).toMatch(
    /^\[lince-emu\] the budget [^\n]*\n$/,
  ));

test("a candump log is played, and under test too", () => {
  const log = file("can.log", "(1.0) can0 100#01\n(1.1) can0 200#\n(1.2) can0 300#0102\n");
  expect(lince(["--can", `0=log:${log}`, guestPath("can-echo")]).stdout).toBe(
    "id 100, length 1\nid 200, length 0\nid 300, length 2\n",
  );
  expect(lince(["test", "--can", `0=log:${log}`, guestPath("can-echo")]).status).toBe(0);
});

describe("links and snapshots", () => {
  const LOG = "(1.0) can0 100#01\n(1.1) can0 200#\n(1.2) can0 300#0102\n";
  function saveAt(budget, flags, guest) {
    const path = file("links.snap", "");
    expect(lince(["--budget", budget, "--save", path, ...flags, guestPath(guest)]).status).toBe(0);
    return ["--restore", path];
  }

  test("a log that is first given at a restore is played from its start", () =>
    expect(lince([...saveAt("1ms", [], "can-echo"), "--can", `0=log:${file("can.log", LOG)}`]).stdout).toBe(
      "id 100, length 1\nid 200, length 0\nid 300, length 2\n",
    ));

  test("the log that was playing goes on, and another takes its place", () => {
    const flags = ["--can", `0=log:${file("can.log", LOG)}`];
    const restore = saveAt("150ms", flags, "can-echo");
    expect(lince([...restore, ...flags]).stdout).toBe("id 300, length 2\n");
    const other = file("other.log", "(0.0) can0 007#\n");
    expect(lince([...restore, "--can", `0=log:${other}`]).stdout).toBe("id 7, length 0\n");
  });

  test.each([
    ["--spacewire", "0=loop"],
    ["--plugin", "@lince/spacewire,to=0"],
  ])("a SpaceWire link that was started with no cable comes up with %s %s", (flag, value) => {
    const unplugged = flag === "--plugin" ? [flag, "@lince/spacewire"] : [];
    expect(lince([...saveAt("1ms", unplugged, "spacewire"), flag, value]).stdout).toContain(
      "200 packets intact",
    );
  });

  test("the buses' code is read only for a snapshot that holds one of their units", () => {
    const spy = file("spy.cjs", TELL_OF_BUS_CODE);
    const readsBusCode = (guest) =>
      lince([...saveAt("1ms", [], guest), "--budget", "1ns"], {
        nodeFlags: ["--require", spy],
      }).stdout.includes("bus code");
    expect(["sleep", "spacewire"].map(readsBusCode)).toEqual([false, true]);
  });

  test("a sensor has the temperature that the restore gives", () => {
    const board = ["--board", file("rig.yaml", BOARD)];
    const restore = saveAt("1us", board, "bus-gr712rc");
    expect(lince([...restore, ...board, "--i2c", "0x48=sensor:30"]).stdout).toContain("I2C: 30 degrees");
  });

  test.each([
    ["--spi", "0=flash:1MiB", "0=flash:64KiB", "SPI flash 0, of 1048576 bytes"],
    ["--spacewire", "0=rmap:0:16", "0=rmap:16:16", "the RMAP memory of GRSPW2 0, of 16 bytes at 0x0"],
    ["--mil1553", "0=terminals:1,5", "0=terminals:5", "terminal 1 on the bus of 1553"],
  ])("the state of %s %s is not given to %s", (flag, saved, other, name) =>
    expect(lince([...saveAt("1us", [flag, saved], "sleep"), flag, other])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining(`holds ${name}, which this machine lacks`),
    }),
  );

  test("a replay goes on from a snapshot that holds a peer", () => {
    const board = ["--board", file("rig.yaml", BOARD)];
    const flags = [...saveAt("1us", board, "bus-gr712rc"), ...board];
    const recording = file("rig.input", "");
    const { stdout } = lince([...flags, "--record", recording]);
    expect(stdout).toContain("1553: ok");
    expect(lince([...flags, "--replay", recording])).toMatchObject({ status: 0, stdout, stderr: "" });
  });
});

test.each([
  ["--can", "0=slcan:0,wait"],
  ["--can", "0=cannelloni:0"],
  ["--ethernet", "0=stream:unix:nowhere"],
  ["--spacewire", "0=ssdtp:0"],
  ["--plugin", "@lince/spacewire,listen=0"],
])("a campaign refuses %s %s, and opens nothing", (...flags) =>
  expect(lince(["inject", ...flags, guestPath("hello")])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/^\[lince-emu\] error: .* takes no live peer: .*\n$/),
  }),
);

test("a campaign runs on a recording", () => {
  const [log, recording] = [
    file("can.log", "(0.0) can0 001#\n(0.0) can0 002#\n(0.0) can0 003#\n"),
    file("can.input", ""),
  ];
  lince(["--can", `0=log:${log}`, "--record", recording, guestPath("can-echo")]);
  const campaign = (...flags) =>
    lince(["inject", "--runs", "8", "--jobs", "1", "--list", ...flags, guestPath("can-echo")]).stdout.match(
      /^run \d.*$/gm,
    );
  const outcomes = campaign("--can", `0=log:${log}`);
  expect(outcomes).toHaveLength(8);
  expect(campaign("--replay", recording)).toEqual(outcomes);
});

test("a test gives up on a peer that never comes", () =>
  expect(lince(["test", "--timeout", "100ms", "--can", "0=slcan:0,wait", guestPath("hello")])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("no peer came in 100ms"),
  }));

test.skipIf(!hasTshark)("tshark decodes a capture", () => {
  const capture = file("rig.pcapng", "");
  lince(["--board", file("rig.yaml", BOARD), "--capture", capture, guestPath("bus-gr712rc")]);
  const fields = ["frame.interface_name", "arp.src.proto_ipv4", "can.id", "i2c.addr"].flatMap((name) => [
    "-e",
    name,
  ]);
  const { stdout } = spawnSync("tshark", ["-r", capture, "-T", "fields", ...fields], { encoding: "utf8" });
  expect(stdout.split("\n")).toEqual(
    expect.arrayContaining(["GRETH\t10.0.2.15\t\t", "OCCAN 1\t\t291\t", "I2C master\t\t\t0x48"]),
  );
});

const EXCHANGE = `
import can, sys
bus = can.Bus(interface="slcan", channel="socket://127.0.0.1:" + sys.argv[1], bitrate=500000, sleep_after_open=0)
for id in (0x100, 0x200, 0x300):
    bus.send(can.Message(arbitration_id=id, is_extended_id=False, data=[1, 2]))
    answer = bus.recv(60)
    print(hex(answer.arbitration_id), answer.data.hex())
`;

test.skipIf(!hasPythonCan)(
  "python-can exchanges frames with a guest, and the recording repeats that run",
  async () => {
    const recording = file("can.input", "");
    const flags = ["--stats", guestPath("can-echo")];
    const child = spawn(process.execPath, [
      COMMAND,
      "--budget",
      "none",
      "--can",
      "0=slcan:0,wait",
      "--record",
      recording,
      ...flags,
    ]);
    onTestFinished(() => void child.kill());
    const live = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (live[stream] += text));
    const closed = once(child, "close");
    while (!live.stderr.includes("\n")) await once(child.stderr, "data");
    const python = spawnSync(PYTHON, ["-c", EXCHANGE, live.stderr.match(/waits for a peer on .*:(\d+)/)[1]], {
      encoding: "utf8",
    });
    expect([python.stdout, await closed]).toEqual(["0x101 0203\n0x201 0203\n0x301 0203\n", [0, null]]);

    const replay = lince(["--replay", recording, ...flags]);
    const figures = ({ stderr }) => stderr.match(/(instructions|simulated time): .*/g);
    expect([replay.status, replay.stdout, figures(replay)]).toEqual([0, live.stdout, figures(live)]);
  },
);

test("a port in use is named", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  expect(lince(["--ethernet", `0=stream:${server.address().port}`, guestPath("hello")])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/^\[lince-emu\] error: ethernet 0=stream:\d+: .* the port is in use\n$/),
  });
});

test.each([
  [["--can", "slcan:1"], 2, "Expected N=PEER"],
  [["--can", "0=log:missing.log"], 3, "can 0=log:missing.log: there is no such file"],
  [["--can", "0=loop,wait"], 3, "only a peer on a socket can be waited for"],
  [["--replay", guestPath("hello")], 3, "it is no recording of input"],
])("%j is refused", (flags, status, cause) =>
  expect(lince([...flags, guestPath("hello")])).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  }),
);
