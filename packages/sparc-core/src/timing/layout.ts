// biome-ignore-all lint/style/useLiteralEnumMembers: TypeScript folds the sums

export enum Limit {
  Ways = 4,
  WayBytes = 0x10000,
  Level2WayBytes = 1 << 20,
  Level2TagBytes = (4 * Ways * Level2WayBytes) / 16,
  /** Any one figure of a table. */
  Figure = 1000,
  TlbEntries = 64,
}

/**
 * A core's timing state, as indexes of words that both engines share. Times count from an epoch, which the host
 * moves before they overflow.
 */
export enum Timer {
  /** The time at which WebAssembly's budget will be 0. */
  End = 0,
  /** Bits of `Hazard`. */
  Hazards,
  /** What WebAssembly has counted since the host last looked. It starts with two 64-bit words of `Tally`. */
  Tallies,
  TrapCycles = Tallies + 4,
  FloatCycles,
  WriteBufferCycles,
  FetchCycles,
  FetchMisses,
  ContentionCycles,
  Level2Hits,
  /** Plain misses of a word or less, those before another access, and then both for doubles. */
  LoadMisses,
  /** Of the load that is being served. */
  NextPc = LoadMisses + 4,
  /** The addresses where a miss, or a store, needs nothing of the host. */
  PlainBase,
  PlainFetchSize,
  PlainLoadSize,
  PlainStoreSize,
  /** Not 0 if those still concern other cores, or the level 2 cache. */
  IsBusShared,
  /** As that cache's `CacheShape` has them. The first is 0 if it is not in the way. */
  Level2SetMask,
  Level2SetShift,
  Level2TagMask,
  /** For regions, while the bus is not shared: `PlainStoreSize`, and the time from which the first memory's loads are plain. */
  LoneStoreSize,
  LoneLoadsFrom,
  /** What the first word of a fetch takes there, and each further one. */
  PlainFetchFirst,
  PlainFetchNext,
  /** Or all the further ones of a cache that takes whole lines. */
  PlainFetchRest,
  /** For each `Request` there, from `Load`: how long a load stalls, or a store keeps the write buffer. */
  PlainCycles,
  /** The rest are times. This is when the write buffer is empty and the bus free. */
  BusFree = PlainCycles + 5,
  InstructionFlushEnd,
  DataFlushEnd,
  DividerFree,
  FccReady,
  /** For each of %f0 to %f31. */
  FloatReady,
  Count = FloatReady + 32,
}

/** One cache's parts, in bytes. See `SharedTagCache`. */
export enum CacheArea {
  /** For each word of a line: the valid bits that its mark stands for. */
  MarkedBits = 0,
  /** For each choice of ways whose tags match, a bit each: where each of a set's bytes comes from once it is promoted. */
  Promotions = 0x40,
  Tags = Promotions + ((4 * Limit.Ways) << Limit.Ways),
  Marks = Tags + (4 * Limit.Ways * Limit.WayBytes) / 16,
  Bytes = Marks + Limit.WayBytes,
}

/** Where those words and the caches are, in bytes. */
export enum TimingArea {
  /** A word of `Traits` for each `op` and `op3`. */
  Traits = 0x400,
  /** The doubles of `Queue`. */
  Queue = 0x800,
  /** Each is a `CacheArea`. */
  InstructionCache = 0x1000,
  DataCache = InstructionCache + CacheArea.Bytes,
  /** 16 bits for each instruction, by its low bits: how often the first tier has found its load unmarked. */
  Unmarked = DataCache + CacheArea.Bytes,
  UnmarkedBytes = 0x20000,
  Shift = 19,
  Bytes = 1 << Shift,
}

/** What WebAssembly needs to queue for the bus, as indexes of doubles. See `Arbiter`. */
export enum Queue {
  /** The cycle at which the budget will be 0. */
  End = 0,
  /** From this cycle on, the host must look for rivals anew. */
  Until,
  Free,
  /** Since the host last looked. */
  Transfers,
  Held,
  Waited,
  RivalCount,
  /** Each is a `QueuedRival`. */
  Rivals,
  Length = 0x100,
}

export enum QueuedRival {
  Next = 0,
  Holds,
  Pauses,
  Length,
}

/** The valid bits of the level 2 cache. */
export enum Level2Line {
  Valid = 1,
  Dirty = 2,
}

/** What WebAssembly needs of a `Cost` to tell how far a line streams. The cycles are in the high bits. */
export enum Traits {
  Late = 63,
  ReadsOperands = 1 << 6,
  IsDelayed = 1 << 7,
  CyclesShift = 8,
}

/** The counts that are mostly known at translation. Three share a 64-bit word, so that one addition serves them. */
export enum Tally {
  Loads = 0,
  Branch = 1,
  Interlock = 2,
  MultiCycle = 3,
  Stores = 4,
}

export enum TallyWord {
  Fields = 3,
  /** Enough for twice the largest budget. */
  FieldBits = 21,
}

/** What the last instructions have left for the next to wait for. */
export enum Hazard {
  /** Together with the number of a register, in the bits below, whose value is a cycle late. */
  Late = 32,
  LateRegister = 63,
  /** Two bits each: how long an instruction that needs `icc`, or a division, must wait. */
  IccShift = 6,
  DivisionShift = 8,
  /** Two bits: the cycles that a jump or a wrong guess has cost, during which its delay slot may already work. */
  RefetchShift = 10,
  /** What is left of those waits a cycle later, once the whole is shifted right. */
  Lasting = (1 << IccShift) | (1 << DivisionShift),
  All = 0xfff,
}

/** What the pipeline asks of the caches. */
export enum Request {
  Fetch = 0,
  /** Of the target of a branch that turns out not to be taken. */
  WrongFetch,
  /** A `Fetch` by a region that will not ask again for the rest of the line, unless this uses its budget up. */
  LineFetch,
  Load,
  LoadDouble,
  /** A byte or a half. */
  StorePart,
  Store,
  StoreDouble,
  /** By a region, and always the host's. */
  ExchangeByte,
  Exchange,
}

/** A line's entry is its tag, with a bit for each of its words that is there. */
export const VALID_BITS = 0xff;

/** The cache control register. */
export enum CacheControl {
  InstructionsOn = 1 << 0,
  /** Without this a cache that is on is frozen. */
  InstructionsFill = 1 << 1,
  DataOn = 1 << 2,
  DataFill = 1 << 3,
  FreezeInstructions = 1 << 4,
  FreezeData = 1 << 5,
  DataFlushing = 1 << 14,
  InstructionsFlushing = 1 << 15,
  BurstFetch = 1 << 16,
  FlushInstructions = 1 << 21,
  FlushData = 1 << 22,
  Snoop = 1 << 23,
}
