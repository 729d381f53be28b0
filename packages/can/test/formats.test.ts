import { createSocket } from "node:dgram";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { TestBench } from "@lince/peripheral-kit";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { cannelloni, connectCannelloni, Occan, parseCandump, SLCAN } from "../src/index.js";

const frames = fc
  .tuple(fc.nat(2 ** 29 - 1), fc.boolean(), fc.boolean(), fc.uint8Array({ maxLength: 8 }))
  .map(([id, isExtended, isRemote, data]) => ({
    id: isExtended ? id : id % 2048,
    isExtended,
    isRemote,
    data: isRemote ? data.fill(0) : data,
  }));

function read(format, bytes) {
  const [found, replies] = [[], []];
  const outcome = format.createReader(
    ({ offered }) => found.push(offered),
    (reply) => replies.push(...reply),
  )(Buffer.from(bytes));
  return { found, replies: Buffer.from(replies).toString(), problem: outcome.message };
}

test.each([SLCAN, cannelloni()])("format %# reads back what it writes", (format) =>
  fc.assert(
    fc.property(
      frames,
      (frame) => void expect(read(format, format.encode({ passed: frame })).found).toEqual([frame]),
    ),
    { seed: 1 },
  ),
);

test("slcan answers as an adapter does", () =>
  expect(read(SLCAN, "C\rS6\rO\rV\r?\rt1232AABB\r")).toMatchObject({
    replies: "\r\r\rV0101\r\x07",
    found: [{ id: 0x123 }],
  }));

test.each([
  [SLCAN, "t1232AA\r", '"t1232AA" is no frame of slcan'],
  [SLCAN, "GET / HTTP/1.1\r\n", '"GET / HTTP/1.1" is no frame of slcan'],
  [SLCAN, "x".repeat(100), "its line has no end"],
  [cannelloni(), [1, 0, 0, 0, 0], "version 2"],
  [cannelloni(), [2, 0, 0, 0, 2, 0, 0, 0, 1, 0], "it is cut short"],
  [cannelloni(), [2, 0, 0, 0, 1, 0, 0, 0, 1, 0x88], "CAN FD"],
])("bad input is named, and delivers nothing: %#", (format, bytes, cause) =>
  expect(read(format, bytes)).toMatchObject({ problem: expect.stringContaining(cause), found: [] }),
);

test("a candump log has remote, extended and error frames, and a bad line is named", () => {
  const log = "(10.5) can0 123#AA.bb\r\n\r\n(11.0) can1 20000004#00\r\n(11.75) vcan0 00000001#R2 R\r\n";
  expect(parseCandump(log).value).toEqual([
    { seconds: 0, frame: { id: 0x123, isExtended: false, isRemote: false, data: Uint8Array.of(0xaa, 0xbb) } },
    { seconds: 1.25, frame: { id: 1, isExtended: true, isRemote: true, data: Uint8Array.of(0, 0) } },
  ]);
  expect(parseCandump(`${log}(12.0) can0 800#`).message).toBe("line 5 is not like (1.000000) can0 123#AABB");
  expect(parseCandump("(1.0) can0 123##1AA").message).toContain("CAN FD");
});

test("cannelloni answers whoever sent to it, survives nonsense, and names a port in use", async () => {
  const bench = new TestBench(new Occan({ name: "OCCAN", base: 0 }));
  const log = [];
  const link = (
    await connectCannelloni(bench.device, { port: 0 }, { logger: { log: (_, line) => log.push(line) } })
  ).value;
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void [link.disconnect(), socket.close()]);
  for (const [at, byte] of [
    [5, 255],
    [0, 0],
    [10, 1],
  ])
    bench.write(at, byte, 1);
  for (const datagram of [[9], [2, 0, 0, 0, 1, 0, 0, 0, 8, 0]])
    socket.send(Buffer.from(datagram), link.listensOn, "127.0.0.1");
  for (; bench.read(20, 1) !== 1; bench.advance(1000)) await setTimeout(1);
  bench.write(1, 1, 1);
  bench.advance(1000);
  expect([...(await once(socket, "message"))[0]]).toEqual([2, 0, 0, 0, 1, 0, 0, 0, 8, 0]);
  expect(log).toEqual([expect.stringContaining("OCCAN: a datagram is dropped")]);
  const second = await connectCannelloni(new Occan({ name: "other", base: 0 }), { port: link.listensOn });
  expect(second.message).toContain("the port is in use");
});
