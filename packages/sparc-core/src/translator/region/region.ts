import { type Block, type CodeSource, endAddress, scanBlock } from "./blocks.js";

/** The blocks that become one WebAssembly function, by address. */
export interface Region {
  readonly entry: number;
  readonly blocks: ReadonlyMap<number, Block>;
}

/** Code further from the entry than this is taken to be another function's. */
const MAX_REACH = 1 << 16;
/** Laying blocks out recurses through them, and must stay well within the host's stack. */
const MAX_BLOCKS = 200;

/**
 * Follows branches from `entry` to whatever has run, hottest first, until about `maxLength` instructions are in.
 *
 * A region does not branch to below its entry. One that starts in mid-loop therefore ends at the loop's backward
 * branch, and control passes to the region that holds the loop whole.
 */
export function discoverRegion(source: CodeSource, entry: number, maxLength: number): Region {
  const isAhead = (address: number): boolean => (address - entry) >>> 0 < MAX_REACH;
  const leaders = new Set([entry]);
  const waiting = [{ address: entry, heat: 0 }];
  const blocks = new Map<number, Block>();
  let length = 0;
  while (waiting.length > 0 && length < maxLength && blocks.size < MAX_BLOCKS) {
    let hottest = 0;
    for (let index = 1; index < waiting.length; index++)
      if (waiting[index].heat > waiting[hottest].heat) hottest = index;
    const [{ address, heat: ownHeat }] = waiting.splice(hottest, 1);
    const block = scanBlock(source, address, leaders);
    blocks.set(address, block);
    length += block.length;
    const { kind } = block.ending;
    for (const successor of block.successors) {
      if (leaders.has(successor) || (kind !== "jump" && isAhead(address) && !isAhead(successor))) continue;
      const heat = kind === "fall" ? ownHeat : source.heatAt(successor);
      if (heat === undefined) continue;
      leaders.add(successor);
      waiting.push({ address: successor, heat });
    }
  }
  // A leader found late may lie inside a block that was scanned early.
  const starts = [...blocks.keys()].sort((a, b) => a - b);
  const admitted = new Set(starts);
  for (const [index, address] of starts.entries()) {
    if (starts[index + 1] <= endAddress(blocks.get(address) as Block))
      blocks.set(address, scanBlock(source, address, admitted));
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
