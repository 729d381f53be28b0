import type { Block } from "./blocks.js";
import type { Region } from "./region.js";

/** A block's place in its region's control flow. */
export interface FlowNode {
  readonly block: Block;
  /** Its position in reverse postorder: a forward edge leads to a higher one. */
  readonly order: number;
  /** Forward edges only, each as often as it occurs. */
  readonly predecessors: FlowNode[];
  readonly successors: FlowNode[];
  /** The nodes that branch back here. If there are any, this one heads a loop. */
  readonly latches: FlowNode[];
  /** The nodes where several paths meet whose nearest dominator is this one, in order. */
  readonly joins: FlowNode[];
  dominator: FlowNode | undefined;
}

function reversePostorder({ entry, blocks }: Region): Block[] {
  const postorder: Block[] = [];
  const seen = new Set<number>();
  const visit = (address: number): void => {
    const block = blocks.get(address);
    if (!block || seen.has(address)) return;
    seen.add(address);
    for (const successor of block.successors) visit(successor);
    postorder.push(block);
  };
  visit(entry);
  return postorder.reverse();
}

function commonDominator(a: FlowNode, b: FlowNode): FlowNode {
  while (a !== b) {
    if (a.order > b.order) a = a.dominator as FlowNode;
    else b = b.dominator as FlowNode;
  }
  return a;
}

/**
 * Finds the dominator tree, the loops and the joins. A backward edge to a node that does not dominate its
 * source fits no structured loop: it is left out here, and leaves the region.
 */
export function buildFlowGraph(region: Region): Map<number, FlowNode> {
  const nodes = new Map<number, FlowNode>();
  for (const block of reversePostorder(region)) {
    const order = nodes.size;
    nodes.set(block.address, {
      block,
      order,
      predecessors: [],
      successors: [],
      latches: [],
      joins: [],
      dominator: undefined,
    });
  }
  for (const node of nodes.values()) {
    if (node.predecessors.length > 0) node.dominator = node.predecessors.reduce(commonDominator);
    if (node.predecessors.length > 1) node.dominator?.joins.push(node);
    for (const address of node.block.successors) {
      const successor = nodes.get(address);
      if (!successor) continue;
      if (successor.order > node.order) {
        node.successors.push(successor);
        successor.predecessors.push(node);
      } else if (commonDominator(successor, node) === successor) {
        successor.latches.push(node);
      }
    }
  }
  return nodes;
}

/** The nodes of the loop that `header` heads, last first. */
export function loopBody(header: FlowNode): FlowNode[] {
  const body = new Set([header, ...header.latches]);
  for (const node of body) {
    if (node === header) continue;
    for (const source of [...node.predecessors, ...node.latches]) body.add(source);
  }
  return [...body].sort((a, b) => b.order - a.order);
}
