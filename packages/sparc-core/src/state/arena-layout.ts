// biome-ignore-all lint/style/useLiteralEnumMembers: each part starts where the last ends, and TypeScript folds the sums

export const MAX_CORES = 16;
/** Region numbers are 16 bits wide, and 0 means none. */
export const MAX_REGIONS = 0xffff;

/** The unit of the page table, of the notes on code, and of tracking writes. */
export enum Page {
  Shift = 12,
  Bytes = 1 << Shift,
  Words = Bytes / 4,
  OffsetMask = Bytes - 1,
  Count = 1 << (32 - Shift),
}

/** Each core has its state words, then the address of each register of each window. */
export enum CoreArea {
  RegisterMap = 0x1000,
  Shift = 13,
  Bytes = 1 << Shift,
}

/**
 * What is known of one word of code, as byte offsets from its place in a page of notes. What the first tier
 * looks at all the time lies together, and the rest a page further on.
 */
export enum Note {
  /** 16 bits: the number of the region that starts here. */
  Entry = 0,
  /** 16 bits: how often control has arrived here in the first tier. */
  Heat = 2,
  /**
   * The `siteBit` of each memory that this load or store has met: see `At.UnnotedBytes`. While paging, it is 1 once
   * that has met a page which is not shifted as far as its own page is.
   */
  Memories = Page.Bytes,
  /** How often it has needed the host for a reason that is likely to last. */
  HostSteps = Memories + 1,
  /** Bits of `Covered`. */
  Coverage = Memories + 2,
  /** Bits of `Reached`. */
  Reached = Memories + 3,
}

export enum Reached {
  /** By a computed jump, which has been listed. */
  ByJump = 1,
  ByCall = 2,
  /** The region from here has often met the end of a page between accesses that it tested together. */
  PageEnd = 4,
}

export enum NotePage {
  Shift = Page.Shift + 1,
  Bytes = 1 << Shift,
  /** 32 MiB of code. Any more stays with the reference interpreter or, while paging, makes the notes start afresh. */
  Capacity = 0x2000,
}

/** While paging, each core has the numbers of each virtual page's notes: 16 bits for user mode, then the supervisor's. */
export enum CodeTable {
  PageShift = 2,
  CoreShift = 32 - Page.Shift + PageShift,
  Bytes = 1 << CoreShift,
}

/**
 * And a word for each kind of access to each virtual page: what to add to an address for its offset among the
 * memories, plus `Known`. 0 leaves the access to the host.
 */
export enum DataTable {
  Known = 1,
  /** These two are added to the place of a load in user mode. */
  Store = 4,
  Supervisor = 2 * Store,
  PageShift = CodeTable.PageShift + 2,
  CoreShift = 32 - Page.Shift + PageShift,
  Bytes = 1 << CoreShift,
}

/** A region's side exit, as byte offsets. */
export enum ExitRecord {
  Pc = 0,
  /** `NPC_IN_STATE` for the delay slot of a computed jump. */
  Npc = 4,
  /** 16 bits each, and this one signed: instructions that have run but are not yet off the budget. */
  Uncounted = 8,
  Region = 10,
  TimesTaken = 12,
  Bytes = 16,
  Capacity = 1 << 20,
}
export const NPC_IN_STATE = 1;

/** A list is a word that counts the bytes in use, then its entries. */
export enum List {
  Entries = 4,
  Bytes = 0x8000,
}

/** An entry of the list of PSR changes, in words. */
export enum MaskingLog {
  BudgetLeft = 0,
  Pc = 1,
  Psr = 2,
  EntryWords = 3,
  /** An instruction makes at most one entry, so no budget may be larger. */
  Capacity = 0x40000,
}

/** Where the parts of fixed size are in the arena. The guards and the memories follow. */
export enum At {
  /** The address that has become hot, plus 1. It follows the areas of `MAX_CORES` cores. */
  HotAddress = 0x20000,
  /** The outcome of an exit that keeps being taken. */
  FrequentExit = HotAddress + 4,
  /** Not 0 while the host must not be called. */
  IsHostBarred = FrequentExit + 4,
  /** The size of the first memory, until some access meets another. From then on accesses to it are noted too. */
  UnnotedBytes = IsHostBarred + 4,
  /** Doubles: the instructions that the first tier has run, then how often each cause of exit has come. */
  FirstTierInstructions = HotAddress + 16,
  ExitCounts = FirstTierInstructions + 8,
  /** The last address that became hot. The host may have turned it down. */
  LastHotAddress = HotAddress + 0x80,
  /** The states of the cores that are taking turns. */
  TurnTakers = HotAddress + 0x100,
  /** A list of addresses. */
  WarmList = HotAddress + Page.Bytes,
  /** A list of computed jumps, each followed by a destination. */
  JumpList = WarmList + List.Bytes,
  /** By region number: not 0 once the region must no longer run. */
  StaleFlags = JumpList + List.Bytes,
  /** By page: see `Arena.mapPages`. */
  PageTable = StaleFlags + 0x10000,
  /**
   * Two words by page: where its notes are, from `Notes`, and the `bias` of its memory. The first page of notes
   * stays blank, and stands for none.
   */
  NoteTable = PageTable + 4 * Page.Count,
  MaskingList = NoteTable + 8 * Page.Count,
  Exits = MaskingList + 16 * MaskingLog.Capacity,
  /** While paging, by the number of a page of notes: what to add to the PC for its offset among the memories. */
  FetchBiases = Exits + ExitRecord.Capacity * ExitRecord.Bytes,
  /** One for each of `MAX_CORES`. */
  CodeTables = FetchBiases + 8 * NotePage.Capacity,
  Notes = CodeTables + 16 * CodeTable.Bytes,
}
