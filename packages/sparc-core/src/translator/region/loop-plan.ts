import { hasImmediate, rd, rs1, rs2 } from "../../isa/fields.js";
import { Cell, HOMES } from "../cell.js";
import type { Block } from "./blocks.js";
import { Usage } from "./cell-cache.js";
import { CellSet, cellSetOf, NO_CELLS } from "./cell-set.js";
import { emitBlock, type Routes } from "./endings.js";
import { type FlowNode, loopBody } from "./flow-graph.js";
import { type RegionContext, RegionEmitter } from "./region-emitter.js";

/** How a loop uses locals. */
export interface LoopPlan {
  readonly body: readonly FlowNode[];
  /** The cells that stay in locals from one turn to the next. */
  readonly carried: CellSet;
  /** Those among them that are written back only when the loop is left. */
  readonly deferred: CellSet;
  /** For a loop that may be a busy-wait: the cells by which one turn can differ from the next. */
  readonly mayWaitOn: readonly number[] | undefined;
}

/** About as many as the host has registers for. With more, deferring only moves the stores to its stack. */
const HOST_REGISTERS = { integer: 10, float: 13 };
/** Planning emits a loop twice, and one that is longer gains little by it. */
const MAX_PLANNED_LENGTH = 200;
const MAX_WAITING_LENGTH = 16;

const NOWHERE: Routes = { goTo() {}, holds: () => true, link: () => undefined };

/** Emitting the block and throwing the code away saves a second description of every instruction. */
function usageOf(context: RegionContext, { block }: FlowNode): Usage {
  // Counting cycles uses no cell, and always changes the timing state.
  const { timing } = context.target;
  const target = timing ? { ...context.target, timing: undefined } : context.target;
  const probe = new RegionEmitter({ ...context, target, addExit: () => 0 });
  const usage = new Usage();
  probe.cells.usage = usage;
  emitBlock(probe, NOWHERE, block);
  if (timing) usage.commits = true;
  return usage;
}

const isInteger = (cell: number): boolean => HOMES[cell].type.startsWith("i");
const unionOf = (sets: readonly CellSet[]): CellSet => sets.reduce((all, set) => all.union(set), NO_CELLS);

function chooseDeferred(usages: readonly Usage[], liveIn: CellSet): CellSet {
  const touched = unionOf(usages.map((usage) => usage.touched));
  const written = unionOf(usages.map((usage) => (usage.forgets ? NO_CELLS : usage.written)));
  const candidates = written
    .toArray()
    .filter((cell) => !HOMES[cell].overlaps.some((other) => touched.has(other)));
  const rivals = touched.toArray().filter((cell) => cell < Cell.Window);
  const integers = rivals.filter(isInteger).length;
  const fits = (cell: number): boolean =>
    isInteger(cell) ? integers <= HOST_REGISTERS.integer : rivals.length - integers <= HOST_REGISTERS.float;
  // A cell that the next turn reads takes a register in any case.
  return cellSetOf(candidates.filter((cell) => liveIn.has(cell) || fits(cell)));
}

const wordsOf = ({ body, ending }: Block): readonly number[] =>
  "slot" in ending && ending.slot !== undefined ? [...body, ending.slot] : body;

/** A register that is worked out from itself is a counter or a pointer, and the loop is getting somewhere. */
function findWaitingCells(
  body: readonly FlowNode[],
  usages: readonly Usage[],
  liveIn: CellSet,
): number[] | undefined {
  if (usages.some(({ forgets, commits }) => forgets || commits)) return undefined;
  if (
    unionOf(usages.map(({ touched }) => touched))
      .toArray()
      .some((cell) => !isInteger(cell))
  )
    return undefined;
  const changing = unionOf(usages.map(({ written }) => written)).intersection(liveIn);
  const advances = (word: number): boolean =>
    changing.has(rd(word)) && (rs1(word) === rd(word) || (!hasImmediate(word) && rs2(word) === rd(word)));
  const cells = changing.toArray();
  const mayWait =
    cells.every((cell) => cell < Cell.FirstSingle) &&
    !body.some(({ block }) => wordsOf(block).some(advances));
  return mayWait ? cells : undefined;
}

/** Whether a turn can be made without a call, after which no cell is in a local. */
function canTurnWithoutCall(header: FlowNode, body: readonly FlowNode[]): boolean {
  const callFree = new Set<FlowNode>();
  for (const node of body) {
    const leadsOn = header.latches.includes(node) || node.successors.some((next) => callFree.has(next));
    if (leadsOn && node.block.ending.kind !== "call") callFree.add(node);
  }
  return callFree.has(header);
}

function planLoop(header: FlowNode, usageAt: (node: FlowNode) => Usage): LoopPlan {
  const body = loopBody(header);
  const length = body.reduce((sum, { block }) => sum + block.length, 0);
  if (length > MAX_PLANNED_LENGTH || !canTurnWithoutCall(header, body))
    return { body, carried: NO_CELLS, deferred: NO_CELLS, mayWaitOn: undefined };
  const liveIn = new Map<FlowNode, CellSet>();
  /** The nodes from which a turn can be finished without a call or a change of window. */
  const quiet = new Set<FlowNode>();
  for (const node of body) {
    const usage = usageAt(node);
    const onward = usage.forgets ? [] : node.successors;
    const liveLater = unionOf(onward.map((next) => liveIn.get(next) ?? NO_CELLS));
    liveIn.set(node, usage.exposed.union(liveLater.without(usage.written)));
    if (!usage.forgets && (header.latches.includes(node) || onward.some((next) => quiet.has(next))))
      quiet.add(node);
  }
  const live = liveIn.get(header) ?? new CellSet();
  const isTight = quiet.has(header) && body.every((node) => node === header || node.latches.length === 0);
  const usages = body.map(usageAt);
  const deferred = isTight ? chooseDeferred(usages, live) : NO_CELLS;
  const mayWaitOn =
    isTight && length <= MAX_WAITING_LENGTH ? findWaitingCells(body, usages, live) : undefined;
  return { body, carried: live.union(deferred), deferred, mayWaitOn };
}

/** Plans every loop of a region, by its header. */
export function planLoops(context: RegionContext, nodes: readonly FlowNode[]): Map<FlowNode, LoopPlan> {
  const usages: Usage[] = [];
  const usageAt = (node: FlowNode): Usage => {
    usages[node.order] ??= usageOf(context, node);
    return usages[node.order];
  };
  const headers = nodes.filter(({ latches }) => latches.length > 0);
  return new Map(headers.map((header) => [header, planLoop(header, usageAt)]));
}
