import { At, Page } from "../../state/arena-layout.js";
import { type Code, i32, Opcode, onlyIf, returning, tailCall, ZERO } from "../../wasm/code.js";
import type { Label } from "../../wasm/function-builder.js";
import { BUDGET, DEPTH, dispatcherFor } from "../convention.js";
import { isPaged, maxCheckedRun } from "../target.js";
import { type CellSet, NO_CELLS } from "./cell-set.js";
import { emitBlock, leaveFor, type Routes } from "./endings.js";
import { Facts } from "./facts.js";
import { buildFlowGraph, type FlowNode } from "./flow-graph.js";
import { convertShortBranches } from "./if-conversion.js";
import { type LoopPlan, planLoops } from "./loop-plan.js";
import { isRemapped } from "./paging.js";
import type { Region } from "./region.js";
import { type RegionContext, RegionEmitter } from "./region-emitter.js";
import { approachLoop, debtsAtLoop } from "./timed.js";

/** By `order`: the longest run from each node that meets no call and no loop, each of which checks anew. */
function longestRuns(nodes: readonly FlowNode[]): number[] {
  const runs: number[] = [];
  for (const { order, block, successors } of nodes.toReversed()) {
    const onward =
      block.ending.kind === "call" ? [] : successors.filter(({ latches }) => latches.length === 0);
    runs[order] = block.length + Math.max(0, ...onward.map((successor) => runs[successor.order]));
  }
  return runs;
}

/**
 * Lays a region's blocks out as structured code by walking the dominator tree. A loop header opens a `loop`.
 * A join follows the end of a `block` that encloses every path to it. Any other node is emitted in place.
 */
class RegionFunction {
  private readonly g: RegionEmitter;
  private readonly nodes: Map<number, FlowNode>;
  private readonly runs: number[];
  private readonly plans: Map<FlowNode, LoopPlan>;
  /** By node of a tight loop: the cells that it leaves dirty. */
  private readonly deferred = new Map<FlowNode, CellSet>();
  private readonly loopStarts = new Map<FlowNode, { start: Label; skipTurns: (() => void) | undefined }>();
  private readonly joins = new Map<FlowNode, { label: Label; facts?: Facts }>();

  constructor(
    context: RegionContext,
    private readonly region: Region,
    private readonly number: number,
    private readonly link: Routes["link"],
  ) {
    this.g = new RegionEmitter(context);
    this.g.meter?.study(region);
    this.nodes = buildFlowGraph(this.g.meter ? region : convertShortBranches(region, context.target));
    this.runs = longestRuns([...this.nodes.values()]);
    this.plans = planLoops(context, [...this.nodes.values()]);
    for (const { body, deferred } of this.plans.values()) {
      if (!deferred.isEmpty) for (const node of body) this.deferred.set(node, deferred);
    }
  }

  build(): Code {
    const { g } = this;
    const entry = i32.const(this.region.entry);
    // Direct callers outlive an invalidated region, and are sent on to whatever has replaced it.
    let isStale = i32.load8U(ZERO, At.StaleFlags + this.number);
    if (isPaged(g.target)) {
      isStale = i32.or(isStale, isRemapped(g.target, this.region.entry));
      g.facts.codePages = [this.region.entry >>> Page.Shift];
    }
    g.fn.emit(
      onlyIf(isStale, tailCall(dispatcherFor(this.region.entry), g.state.base, BUDGET, DEPTH, entry)),
    );
    g.fn.emit(onlyIf(i32.leS(DEPTH, ZERO), returning(entry, BUDGET)));
    this.emitTree(this.nodes.get(this.region.entry) as FlowNode);
    g.fn.emit(Opcode.Unreachable);
    return g.fn.finish();
  }

  private emitTree(node: FlowNode): void {
    const { g } = this;
    const plan = this.plans.get(node);
    if (!plan) {
      this.emitWithJoins(node, node.joins.length);
      return;
    }
    const { address, length } = node.block;
    g.moveTo(address, (address + 4) | 0);
    if (length > 0) g.requireCodePage();
    if (g.meter) approachLoop(g, node);
    this.prepareToMeet(node, plan.carried);
    const { codePages, debts } = g.facts;
    g.facts = new Facts();
    if (g.meter) g.facts.debts = debtsAtLoop(g.meter, node, debts);
    g.facts.codePages = codePages;
    g.facts.cached = plan.carried.copy();
    g.facts.dirty = plan.deferred.copy();
    g.fn.loop((start) => {
      this.loopStarts.set(node, { start, skipTurns: plan.mayWaitOn && this.watchForWaiting(plan.mayWaitOn) });
      this.emitWithJoins(node, node.joins.length);
    });
  }

  /**
   * At the head of a loop that only reads. Gives what ends a turn: if that has left `cells` as it found them, every
   * further turn is the same, and the whole ones that the budget holds are counted without running.
   */
  private watchForWaiting(cells: readonly number[]): () => void {
    const { g } = this;
    const budgetBefore = g.fn.keep(BUDGET);
    const before = cells.map((cell) => g.fn.keep(g.cells.read(cell)));
    return () => {
      const changes = cells.reduce(
        (all, cell, index) => i32.or(all, i32.xor(g.cells.read(cell), before[index])),
        ZERO,
      );
      g.fn.if(i32.eqz(changes), () => g.setBudget(i32.remU(BUDGET, i32.sub(budgetBefore, BUDGET))));
    };
  }

  /** Emits the node, then the first `count` of the joins that it dominates. */
  private emitWithJoins(node: FlowNode, count: number): void {
    if (count === 0) {
      this.emitNode(node);
      return;
    }
    const join = node.joins[count - 1];
    this.g.fn.block((label) => {
      this.joins.set(join, { label });
      this.emitWithJoins(node, count - 1);
    });
    this.g.facts = this.joins.get(join)?.facts ?? new Facts();
    this.emitTree(join);
  }

  private emitNode(node: FlowNode): void {
    const { g } = this;
    const { address, length } = node.block;
    g.moveTo(address, (address + 4) | 0);
    g.cells.deferred = this.deferred.get(node) ?? NO_CELLS;
    if (!g.meter && g.facts.affordable < length)
      g.afford(Math.max(length, Math.min(this.runs[node.order], maxCheckedRun(g.target))));
    const routes: Routes = {
      link: this.link,
      holds: (successor) => this.nodes.has(successor),
      goTo: (successor) => this.emitEdge(routes, node, successor),
    };
    emitBlock(g, routes, node.block);
  }

  private emitEdge(routes: Routes, from: FlowNode, address: number): void {
    const { g } = this;
    const to = this.nodes.get(address);
    const loop = to?.latches.includes(from) ? this.loopStarts.get(to) : undefined;
    const join = to && this.joins.get(to);
    if (to && loop) {
      if (g.meter) approachLoop(g, to);
      this.prepareToMeet(to, this.plans.get(to)?.carried);
      loop.skipTurns?.();
      g.fn.branch(loop.start);
    } else if (!to || to.order <= from.order) {
      leaveFor(g, routes, address);
    } else if (join) {
      this.prepareToMeet(to, this.deferred.get(to));
      join.facts = g.facts.commonWith(join.facts ?? g.facts);
      g.fn.branch(join.label);
    } else {
      const { deferred } = g.cells;
      this.emitTree(to);
      g.cells.deferred = deferred;
    }
  }

  /** Makes this path agree with the others that reach `node`. */
  private prepareToMeet(node: FlowNode, cached = NO_CELLS): void {
    const { g } = this;
    g.settleBudget();
    g.cells.writeBack(this.deferred.get(node));
    if (!cached.isWithin(g.facts.cached)) for (const cell of cached.toArray()) g.cells.read(cell);
  }
}

export const translateRegion = (
  context: RegionContext,
  region: Region,
  number: number,
  link: Routes["link"],
): Code => new RegionFunction(context, region, number, link).build();
