import { type Block, type CodeSource, endAddress, scanBlock } from "./blocks.js";

/** The blocks that become one WebAssembly function, by address. */
export interface Region {
  readonly entry: number;
  readonly blocks: ReadonlyMap<number, Block>;
}

/** What is worth putting in a region. */
export interface Bounds {
  /** Code that control has reached less often is left out. */
  readonly leastHeat: number;
  /** The same, for code that is not in a loop with the entry. */
  readonly leastHeatBeyondLoop: number;
  /** Whether a block would be translated a second time. */
  readonly isRepeat: (address: number) => boolean;
}

/** Code further from the entry than this is taken to be another function's. */
const MAX_REACH = 1 << 16;
/** Laying blocks out recurses through them, and must stay well within the host's stack. */
const MAX_BLOCKS = 200;
/** In instructions. */
const MAX_LENGTH = 800;
const MAX_REPEATED = 300;
/** A path that is taken at least this much as often as the one that it leaves is followed just as soon. */
const SIDE_PATH_DIVISOR = 16;

interface Lead {
  readonly address: number;
  readonly urgency: number;
}

/** Of equals the lowest, so that a function that is too long is cut in one place. */
function takeMostUrgent(leads: Lead[]): Lead {
  let best = 0;
  for (let index = 1; index < leads.length; index++) {
    const margin = leads[index].urgency - leads[best].urgency || leads[best].address - leads[index].address;
    if (margin > 0) best = index;
  }
  return leads.splice(best, 1)[0];
}

/**
 * A region does not branch to below its entry. One that starts in mid-loop therefore ends at the loop's backward
 * branch, and control passes to the region that holds the loop whole.
 */
function explore(source: CodeSource, entry: number, { leastHeat, isRepeat }: Bounds): Map<number, Block> {
  const isAhead = (address: number): boolean => (address - entry) >>> 0 < MAX_REACH;
  const leaders = new Set([entry]);
  const leads = [{ address: entry, urgency: source.heatAt(entry) }];
  const blocks = new Map<number, Block>();
  let length = 0;
  let repeated = 0;
  while (leads.length > 0 && length < MAX_LENGTH && blocks.size < MAX_BLOCKS) {
    const { address, urgency } = takeMostUrgent(leads);
    const repeats = isRepeat(address);
    if (repeats && repeated >= MAX_REPEATED) continue;
    const block = scanBlock(source, address, leaders);
    blocks.set(address, block);
    length += block.length;
    if (repeats) repeated += block.length;
    const { kind } = block.ending;
    for (const successor of block.successors) {
      if (leaders.has(successor) || (kind !== "jump" && isAhead(address) && !isAhead(successor))) continue;
      const heat = kind === "fall" ? urgency : source.heatAt(successor);
      if (heat < leastHeat && kind !== "fall") continue;
      leaders.add(successor);
      const isSidePath = kind !== "jump" && heat <= urgency && heat * SIDE_PATH_DIVISOR >= urgency;
      leads.push({ address: successor, urgency: isSidePath ? urgency : heat });
    }
  }
  return blocks;
}

/** The entry, and the blocks that lead back to it. */
function loopAround({ entry, blocks }: Region): Set<number> {
  const loop = new Set([entry]);
  const lastFirst = [...blocks.values()].reverse();
  for (let size = 0; size < loop.size; ) {
    size = loop.size;
    for (const { address, successors } of lastFirst)
      if (successors.some((next) => loop.has(next))) loop.add(address);
  }
  return loop;
}

/** A way into the middle of a function must not cost a copy of all that follows. */
function worthKeeping(source: CodeSource, region: Region, bounds: Bounds): Set<number> {
  const { entry, blocks } = region;
  const kept = new Set([entry]);
  let loop: Set<number> | undefined;
  for (const address of kept) {
    const { ending, successors } = blocks.get(address) as Block;
    for (const next of successors) {
      if (!blocks.has(next)) continue;
      const isEarned = ending.kind === "fall" || source.heatAt(next) >= bounds.leastHeatBeyondLoop;
      if (!isEarned) loop ??= loopAround(region);
      if (isEarned || loop?.has(next)) kept.add(next);
    }
  }
  return kept;
}

/** Follows branches from `entry` to whatever has run, hottest first. */
export function discoverRegion(source: CodeSource, entry: number, bounds: Bounds): Region {
  const found = explore(source, entry, bounds);
  const kept = worthKeeping(source, { entry, blocks: found }, bounds);
  const starts = Int32Array.from(kept).sort();
  const blocks = new Map<number, Block>();
  for (let index = 0; index < starts.length; index++) {
    const address = starts[index];
    const block = found.get(address) as Block;
    // A leader found late may lie inside a block that was scanned early.
    const isCut = index + 1 < starts.length && starts[index + 1] <= endAddress(block);
    blocks.set(address, isCut ? scanBlock(source, address, kept) : block);
  }
  return { entry, blocks };
}

/** Every address that the region may call or jump to. */
export function destinations({ blocks }: Region): number[] {
  const addresses: number[] = [];
  for (const { ending, successors } of blocks.values()) {
    for (const address of successors) addresses.push(address);
    if ("target" in ending && ending.target !== undefined) addresses.push(ending.target);
  }
  return addresses;
}
