import type { Breakpoint } from "@lince/debugger";
import { asText } from "@lince/elf-loader";
import { messageOf } from "@lince/text";
import { BreakpointEvent } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Client } from "./client.js";
import type { Guest } from "./guest.js";

export interface Placed {
  /** The stop at the guest's exit needs none. */
  readonly breakpoint?: Breakpoint;
  readonly where?: Pick<DebugProtocol.Breakpoint, "source" | "line" | "instructionReference">;
}

/** A breakpoint that the editor wants. */
export interface Wish {
  /** The same for the same wish, which then keeps its hits. */
  readonly key: string;
  /** What its stops are called. */
  readonly reason: string;
  /** Throws why it cannot be set. */
  place(guest: Guest): Placed;
}

interface Entry {
  readonly id: number;
  readonly wish: Wish;
  placed?: Placed;
  problem?: string;
}

/** The editor's breakpoints, which it gives a whole set at a time. They outlast a launch, and leave the console's alone. */
export class BreakpointSets {
  private readonly sets = new Map<string, Entry[]>();
  private guest: Guest | undefined;
  private lastId = 0;

  constructor(private readonly client: Client) {}

  replace(name: string, wishes: readonly Wish[]): DebugProtocol.Breakpoint[] {
    const unwanted = this.sets.get(name) ?? [];
    const entries = wishes.map((wish): Entry => {
      const index = unwanted.findIndex((entry) => entry.wish.key === wish.key);
      return index < 0 ? { id: ++this.lastId, wish } : unwanted.splice(index, 1)[0];
    });
    for (const entry of unwanted) this.lift(entry);
    for (const entry of entries) if (!entry.placed) this.place(entry);
    this.sets.set(name, entries);
    return entries.map(describe);
  }

  /** Sets them all afresh in a guest that has just started, or in none. */
  moveTo(guest: Guest | undefined): void {
    for (const entry of this.all) this.lift(entry);
    this.guest = guest;
    for (const entry of guest ? this.all : []) {
      this.place(entry);
      this.client.send(new BreakpointEvent("changed", describe(entry)));
    }
  }

  /** Tells the editor of those that the console has deleted, or that have gone with their frame. */
  reportRemoved(): void {
    const live = new Set(this.guest?.session.target.breakpoints.all);
    for (const entry of this.all) {
      const { breakpoint } = entry.placed ?? {};
      if (!breakpoint || live.has(breakpoint) || entry.problem) continue;
      entry.problem = "the debugger has removed it";
      this.client.send(new BreakpointEvent("changed", describe(entry)));
    }
  }

  /** The one that is a breakpoint of the debugger's. */
  find(breakpoint: Breakpoint | undefined): Pick<Entry, "id" | "wish"> | undefined {
    return breakpoint && this.all.find(({ placed }) => placed?.breakpoint === breakpoint);
  }

  stopsFor(reason: string): boolean {
    return this.all.some(({ wish, placed }) => placed && wish.reason === reason);
  }

  private get all(): Entry[] {
    return [...this.sets.values()].flat();
  }

  private place(entry: Entry): void {
    try {
      entry.placed = this.guest && entry.wish.place(this.guest);
      entry.problem = this.guest ? undefined : "no program is being debugged";
    } catch (error) {
      entry.problem = asText(messageOf(error));
    }
  }

  private lift(entry: Entry): void {
    const { breakpoint } = entry.placed ?? {};
    if (breakpoint) this.guest?.session.target.breakpoints.remove(breakpoint.id);
    entry.placed = undefined;
  }
}

const describe = ({ id, placed, problem }: Entry): DebugProtocol.Breakpoint => ({
  id,
  verified: problem === undefined,
  message: problem,
  ...placed?.where,
});
