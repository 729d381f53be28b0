import { once } from "node:events";
import { connect, Socket } from "node:net";
import { setTimeout } from "node:timers/promises";
import { TestBench } from "@lince/peripheral-kit";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  BusUnit,
  connectStream,
  frame,
  joinPorts,
  lengthPrefix,
  Port,
  parseEndpoint,
  Unframer,
} from "../src/index.js";

/** A byte takes a microsecond. */
class Node extends BusUnit {
  heard = [];
  port = this.addPort(
    new Port(this.parts, {
      name: this.name,
      format: { bus: "test", linkType: 162, capture: (bytes) => bytes, describe: String },
      onSignal: (bytes) => this.heard.push({ length: bytes.length, cycle: this.now }),
      wireSeconds: (bytes) => bytes.length * 1e-6,
    }),
  );
}

const createBench = () => new TestBench(new Node({ name: "node", base: 0 }), { hz: 1e6 });
const FORMAT = { encode: frame, createReader: (deliver) => new Unframer(lengthPrefix(2000), deliver).push };

async function served() {
  const bench = createBench();
  const log = [];
  const logger = { log: (_, line) => log.push(line) };
  const link = (await connectStream(bench.device.port, { port: 0 }, FORMAT, { logger })).value;
  onTestFinished(() => link.disconnect());
  async function dial() {
    const socket = connect(link.listensOn, "127.0.0.1").on("error", () => {});
    onTestFinished(() => void socket.destroy());
    await link.connected;
    return socket;
  }
  return { bench, port: bench.device.port, link, log, dial };
}

test("messages are found however the stream is cut", () => {
  const property = fc.property(
    fc.array(fc.uint8Array()),
    fc.integer({ min: 1, max: 20 }),
    (messages, size) => {
      const stream = Buffer.concat(messages.map(frame));
      const found = [];
      const read = FORMAT.createReader((message) => found.push(message));
      for (let at = 0; at < stream.length; at += size) read(stream.subarray(at, at + size));
      expect(found).toEqual(messages);
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["5101", { port: 5101 }],
  ["localhost:1", { host: "localhost", port: 1 }],
  ["[::1]:2", { host: "::1", port: 2 }],
  ["unix:a:b", { path: "a:b" }],
  ["65536", 'a port is a number up to 65535, not "65536"'],
  ["localhost:0", "port 0 can only be listened on"],
  ["http", 'expected PORT, HOST:PORT or unix:PATH, not "http"'],
])("the endpoint %s", (text, expected) => {
  const { value, message } = parseEndpoint(text);
  expect(value ?? message).toEqual(expected);
});

test("a host's signals follow each other by their wire time, and a snapshot holds those on their way", () => {
  const bench = createBench();
  for (const length of [100, 50]) bench.device.port.deliver(new Uint8Array(length));
  bench.advance(120);
  const copy = createBench();
  copy.restore(bench.save());
  copy.advance(100);
  expect([bench.device.heard, copy.device.heard]).toEqual([
    [{ length: 100, cycle: 101 }],
    [{ length: 50, cycle: 151 }],
  ]);
});

test("joined ports hear each other and not themselves", () => {
  const benches = [1, 2, 3].map(createBench);
  joinPorts(
    benches.map(({ device }) => device.port),
    { delayNs: 5000 },
  );
  benches[0].device.port.send(Uint8Array.of(1));
  for (const bench of benches) bench.advance(10);
  expect(benches.map(({ device }) => device.heard.map(({ cycle }) => cycle))).toEqual([[], [5], [5]]);
});

test("what the guest sent before the first peer came reaches it", async () => {
  const { port, dial } = await served();
  port.send(Uint8Array.of(7));
  expect([...(await once(await dial(), "data"))[0]]).toEqual([0, 0, 0, 1, 7]);
});

test("a peer that floods is held back, and loses nothing", async () => {
  const { bench, port, dial } = await served();
  const socket = await dial();
  socket.write(Buffer.concat(Array(5000).fill(frame(new Uint8Array(1000)))));
  await expect.poll(() => port.isBackedUp).toBe(true);
  await setTimeout(50);
  bench.advance(1e9);
  expect(bench.device.heard.length).toBeLessThan(1000);
  for (; bench.device.heard.length < 5000; bench.advance(1e9)) await setTimeout(1);
});

test("a peer that does not read loses traffic, with one warning", async () => {
  const { port, log, dial } = await served();
  await dial();
  for (let count = 0; count < 64; count++) port.send(new Uint8Array(2 ** 20));
  expect(log).toEqual(["node: the peer does not keep up, and loses traffic"]);
});

test("a peer that never reads is cut off once the link has ended", async () => {
  const { port, link, log, dial } = await served();
  await dial();
  for (let count = 0; count < 64; count++) port.send(new Uint8Array(2 ** 20));
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const destroy = vi.spyOn(Socket.prototype, "destroy");
  onTestFinished(() => destroy.mockRestore());
  link.disconnect();
  expect(destroy).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(destroy).toHaveBeenCalledOnce();
  expect(log.at(-1)).toBe("node: the last peer has not read all that it was sent");
});

test("a peer that sends too long a message is dropped, and the next is served", async () => {
  const { bench, log, dial } = await served();
  await once((await dial()).end(frame(new Uint8Array(2001))).resume(), "close");
  expect(log).toEqual(["node: the peer is dropped: a length of 2001 bytes is no packet's"]);
  (await dial()).write(frame(Uint8Array.of(1)));
  for (; bench.device.heard.length === 0; bench.advance(10)) await setTimeout(1);
});
