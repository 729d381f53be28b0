import {
  concat,
  frame,
  lengthPrefix,
  recordInput,
  replayInput,
  type StreamFormat,
  Unframer,
} from "@lince/bus-kit";
import { addBuses } from "@lince/buses";
import { cannelloni, parseCandump, SLCAN } from "@lince/can";
import { ok, type Result, simTimeNs } from "@lince/interfaces";
import { type Emulator, gr740Config } from "@lince/runtime";
import { connectPeer, encodeRmapCommand, spaceWirePorts, ssdtp2 } from "@lince/spacewire";
import { mutate, mutateText } from "../mutate.js";
import type { Random } from "../random.js";
import { guestBytes, outcomeOf, quietEmulator, type Target, unwrap } from "../target.js";

const LOG = "(1700000000.000000) can0 123#AABB\n(1700000000.5) can0 12345678#R3\n";
const ROUTER_PORTS = 13;
/** As Ethernet's `stream:` and SpaceWire's `tcp:` have it. */
const LENGTH_FIRST: StreamFormat<Uint8Array> = {
  encode: frame,
  createReader: (deliver) => new Unframer(lengthPrefix(2 ** 16), deliver).push,
};

function someFrame(random: Random) {
  const isExtended = random.oneIn(2);
  const id = random.below(isExtended ? 2 ** 29 : 2 ** 11);
  return { passed: { id, isExtended, isRemote: random.oneIn(4), data: random.bytes(random.below(9)) } };
}

/** Reads what the format writes, damaged and in two chunks. */
function readDamaged<Signal>(format: StreamFormat<Signal>, signals: Signal[], random: Random): Result<void> {
  const stream = mutate(concat(...signals.map((signal) => format.encode(signal) ?? [])), random);
  const read = format.createReader(format.encode, () => {});
  const cut = random.oneIn(2) ? random.below(stream.length + 1) : stream.length;
  const first = read(stream.subarray(0, cut));
  return first.ok && cut < stream.length ? read(stream.subarray(cut)) : first;
}

export const peers: Target = () => (random) =>
  outcomeOf(
    random.either<Result<unknown>>(
      () => readDamaged(SLCAN, [someFrame(random), someFrame(random)], random),
      () => readDamaged(cannelloni(), [someFrame(random)], random),
      () => readDamaged(LENGTH_FIRST, [random.bytes(random.skewedBelow(1500)), random.bytes(60)], random),
      () => parseCandump(mutateText(LOG, random)),
      () => {
        const packet = { bytes: random.bytes(random.skewedBelow(100)), endsInError: random.oneIn(2) };
        return readDamaged(
          ssdtp2({ isBridge: true }),
          [
            { kind: "packet", packet },
            { kind: "timeCode", code: 1 },
          ],
          random,
        );
      },
    ),
  );

function gr740(): Emulator {
  const emulator = quietEmulator({ ...gr740Config(), ramSize: 1 << 20, engine: "interpreter" });
  addBuses(emulator);
  unwrap(emulator.loadElf(guestBytes("bus-gr740")));
  return emulator;
}

function someCommand(random: Random): Uint8Array {
  const address = random.either(
    () => 4 * random.below(0x800),
    () => 0xff88_0800 + 4 * random.below(0x100),
    () => random.awkwardWord(),
  );
  const route = {
    path: [random.pick([0, 9, random.below(ROUTER_PORTS)])],
    address,
    verifies: random.oneIn(2),
  };
  const command = random.oneIn(3)
    ? encodeRmapCommand({
        ...route,
        kind: "read",
        length: random.skewedBelow(4096),
        increments: random.oneIn(2),
      })
    : encodeRmapCommand({ ...route, kind: random.pick(["write", "modify"] as const), data: random.bytes(4) });
  return random.oneIn(4) ? mutate(command, random) : command;
}

export const rmap: Target = () => (random) => {
  const live = gr740();
  const peer = unwrap(connectPeer([...spaceWirePorts(live).values()][0]));
  let recorded = "";
  const recorder = recordInput(live, (line) => (recorded += line));
  random.some(40, () => {
    peer.send(someCommand(random), { endsInError: random.oneIn(8) });
    live.runFor(simTimeNs(random.below(50_000)));
  });
  recorder.finish();
  const replay = gr740();
  const played = replayInput(replay, random.oneIn(2) ? mutateText(recorded, random) : recorded);
  return outcomeOf(played.ok ? ok(replay.runUntil(live.now())) : played);
};
