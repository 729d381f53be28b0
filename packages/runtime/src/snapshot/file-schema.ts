import * as v from "valibot";
import { LAST_CYCLE } from "../time/clock-rate.js";
import { BOARD } from "./board-schema.js";
import { PAGE_BYTES } from "./page-table.js";
import { address, count, listOf, name, upTo, word } from "./schema-parts.js";

const words = v.array(word);
const bytes = v.instance(Uint8Array);
/** A core may be a turn past the last deadline. */
const cycle = upTo(LAST_CYCLE + 2 ** 32);
/** An alarm may be set for any time, or for never. No core could ever reach a fraction of a cycle. */
const dueCycle = v.union([v.pipe(v.number(), v.integer(), v.minValue(0)), v.literal(Infinity)]);

const config = v.object({
  board: BOARD,
  numCores: count,
  ramBase: address,
  ramSize: count,
  nsPerInsn: v.number(),
  quantum: count,
  entryPointOverride: address,
  fpu: name,
  timing: v.optional(name),
  edac: v.optional(v.boolean()),
  watchdog: v.optional(name),
});

const segments = v.pipe(
  v.array(v.object({ address, data: bytes, memorySize: address })),
  v.everyItem(({ data, memorySize }) => data.length <= memorySize),
  v.check((all) => all.reduce((sum, { memorySize }) => sum + memorySize, 0) <= 2 ** 32),
);

const image = v.object({
  identity: address,
  entry: address,
  segments,
  sections: v.array(
    v.object({
      name: v.string(),
      address,
      size: address,
      flags: address,
      alignment: v.optional(address),
      data: bytes,
    }),
  ),
  symbols: v.array(
    v.object({
      name: v.string(),
      address,
      size: address,
      kind: v.picklist(["function", "object", "label"]),
      global: v.boolean(),
    }),
  ),
});

const coreTiming = v.object({
  cycle,
  hazards: count,
  waits: words,
  counts: v.array(count),
  tags: v.array(v.optional(bytes)),
  tlbs: v.array(words),
});

const span = v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_SAFE_INTEGER));
const busUsage = v.object({
  window: v.union([count, v.literal(-1)]),
  transfers: count,
  held: count,
  waited: count,
});
const rival = v.object({ master: count, next: span, holds: v.pipe(span, v.minValue(1)), pauses: span });

const timedBus = v.object({
  contenders: listOf(
    v.object({
      present: busUsage,
      last: busUsage,
      rivals: listOf(rival, 16),
      free: span,
      isLatest: v.boolean(),
    }),
    16,
  ),
  level2: v.optional(bytes),
});

const core = v.object({
  instructions: count,
  cycle,
  control: v.objectWithRest({ status: upTo(2), interruptLevel: upTo(15) }, word),
  globals: words,
  windows: words,
  floats: words,
  watchpoints: words,
  timing: v.optional(coreTiming),
});

const fault = v.variant("kind", [
  v.object({ kind: v.picklist(["memory", "deviceRegister"]), address, mask: word }),
  v.object({ kind: v.literal("register"), core: count, register: name, mask: word }),
  v.object({ kind: v.literal("interrupt"), line: count }),
  v.object({ kind: v.literal("busError"), address }),
]);

/** Whether the board can have a fault is found as it is restored. */
const faults = v.object({
  words: v.array(
    v.tuple([
      address,
      v.object({ badBits: word, badCheckBits: v.optional(upTo(0x7f)), failsNextAccess: v.boolean() }),
    ]),
  ),
  corrections: count,
  pending: v.array(v.object({ id: count, cycle, fault })),
});

const state = v.object({
  time: v.pipe(v.bigint(), v.minValue(0n)),
  cycle,
  eventsRun: count,
  cores: listOf(core, 16),
  coupling: v.object({ until: count, credit: v.pipe(v.number(), v.finite()), creditedAt: count }),
  devices: v.array(v.object({ id: name, state: v.unknown(), raised: v.array(count) })),
  events: v.array(v.object({ owner: name, alarm: word, cycle: dueCycle })),
  arrivals: v.array(v.object({ input: name, cycle: count, data: v.unknown() })),
  uarts: v.array(v.object({ isWaiting: v.boolean(), nextByte: v.optional(count) })),
  scratch: v.optional(
    v.object({ base: v.optional(address), blocks: listOf(v.object({ name, bytes: count }), 4096) }),
    { blocks: [] },
  ),
  parts: v.array(
    v.union([
      v.tuple([v.literal("faults"), faults]),
      v.tuple([v.literal("cycle timing"), timedBus]),
      v.tuple([v.pipe(name, v.notValues(["faults", "cycle timing"])), v.unknown()]),
    ]),
  ),
});

const page = v.tuple([
  v.pipe(count, v.maxValue(2 ** 32 / PAGE_BYTES)),
  v.pipe(bytes, v.maxLength(PAGE_BYTES)),
]);

/** What a file of version 1 holds: docs/snapshots.md describes it. */
export const CONTENTS = v.object({
  config,
  image: v.optional(image),
  state,
  memories: v.array(v.object({ base: address, pages: v.array(page) })),
});

export type Contents = v.InferOutput<typeof CONTENTS>;
