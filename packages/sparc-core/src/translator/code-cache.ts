import type { Translations } from "../probes.js";
import { At, ExitRecord, MAX_REGIONS, Note, NPC_IN_STATE } from "../state/arena-layout.js";
import { Guard } from "../state/guards.js";
import { instantiate } from "../wasm/module.js";
import { ExitBits, SIGNATURES, Type } from "./convention.js";
import type { Host } from "./host-calls.js";
import type { Profile } from "./profile.js";
import { endAddress } from "./region/blocks.js";
import type { Checkpoint } from "./region/facts.js";
import { destinations, type Region } from "./region/region.js";
import { translateRegion } from "./region/region-function.js";
import { createStubs, type Stubs } from "./stubs.js";
import type { Target } from "./target.js";
import { recordDebts } from "./timing/exits.js";

/** Words of code in one page of the index, which goes by physical addresses. */
interface Span {
  readonly start: number;
  /** The offset of the first word's notes. */
  readonly notes: number;
  length: number;
}

export interface Translation {
  readonly number: number;
  /** Virtual, unlike the rest. */
  readonly entry: number;
  /** The entry, which has no length of its own. */
  readonly head: Span;
  readonly spans: readonly Span[];
  /** The instructions that it stops short of. */
  readonly stops: readonly number[];
  /** What it was made with. */
  readonly summary: number;
  readonly provesExactness: boolean;
  readonly joinsLookUps: boolean;
}

/** Past this many translated instructions, live or not, everything is dropped: that bounds memory. */
const MAX_INSTRUCTIONS = 1 << 20;
/** What a module costs beyond its code, in instructions' worth of memory. */
const MODULE_OVERHEAD = 1024;
/** Far more exits than any one batch has. */
const SPARE_EXITS = 1 << 17;
/** Translations are indexed by pages of 1 KiB, to find those that a write touches. */
const PAGE_SHIFT = 10;

const holds = ({ start, length }: Span, address: number): boolean => (address - start) >>> 2 < length;
const pagesOf = ({ head, spans, stops }: Translation): Set<number> =>
  new Set(
    [head.start, ...spans.map(({ start }) => start), ...stops].map((address) => address >>> PAGE_SHIFT),
  );

/** The translations that exist: compiles them, enters them in the notes, and retires them. */
export class CodeCache implements Translations {
  /** Changes whenever code that may be on the host's stack must no longer run. */
  epoch = 0;
  private ownStubs: Stubs | undefined;
  /** By number. Numbers are not used again before a `clear`, since stale code may still name them. */
  private translations: Translation[] = [];
  private readonly byPage = new Map<number, Set<Translation>>();
  private size = 0;
  private exitCount = 0;

  constructor(
    private readonly target: Target,
    private readonly profile: Profile,
    private readonly memory: WebAssembly.Memory,
    private readonly host: Host,
  ) {}

  get stubs(): Stubs {
    this.ownStubs ??= createStubs(this.target, this.memory, this.host);
    return this.ownStubs;
  }

  regionAt(address: number): number {
    return this.target.arena.notes.half(address, Note.Entry);
  }

  /** The translation that an exit belongs to, unless that has been retired. */
  byExit(outcome: number): Translation | undefined {
    const { tables } = this.target.arena;
    const translation = this.translations.at(
      tables.getUint16(At.Exits + (outcome & ExitBits.Record) + ExitRecord.Region, true) - 1,
    );
    return translation && !this.isStale(translation) ? translation : undefined;
  }

  isOutdated({ spans, summary }: Translation): boolean {
    return this.summarise(spans) !== summary;
  }

  /** Compiles the regions as one module, so that they call each other directly. */
  install(regions: readonly Region[], provesExactness: boolean): void {
    const isFull =
      this.size > MAX_INSTRUCTIONS ||
      this.exitCount > ExitRecord.Capacity - SPARE_EXITS ||
      this.translations.length + regions.length > MAX_REGIONS;
    if (isFull) this.clear();
    const { target, profile } = this;
    const { table, shared } = this.stubs;
    const imports = [...shared];
    const links = new Map<number, number>();
    for (const region of regions) {
      for (const address of destinations(region)) {
        const number = this.regionAt(address);
        if (number && !links.has(address))
          links.set(address, imports.push({ signature: Type.Region, value: table.get(number) }) - 1);
      }
    }
    for (const [index, { entry }] of regions.entries()) links.set(entry, imports.length + index);

    const first = this.translations.length + 1;
    const link = (address: number) => links.get(address);
    const functions = regions.map((region, index) => {
      const addExit = (checkpoint: Checkpoint) => this.addExit(first + index, checkpoint);
      const body = translateRegion(
        { target, profile, provesExactness, joinsLookUps: profile.joinsLookUps(region.entry), addExit },
        region,
        first + index,
        link,
      );
      return { signature: Type.Region, body };
    });
    const compiled = instantiate({ signatures: SIGNATURES, memory: this.memory, imports, functions });

    if (table.length < first + regions.length) table.grow(table.length + regions.length);
    this.size += MODULE_OVERHEAD;
    for (const [index, region] of regions.entries()) {
      table.set(first + index, compiled[index]);
      this.register(region, provesExactness);
    }
  }

  /** Retires whatever was translated from a word, and says how many regions that was. */
  invalidate(address: number): number {
    const hit = this.near(address).filter(({ spans }) => spans.some((span) => holds(span, address)));
    for (const translation of hit) this.retire(translation);
    return hit.length;
  }

  dropAround(address: number): void {
    this.invalidate(address);
    // A transfer is left to the first tier along with its delay slot.
    for (const stop of [address, (address - 4) | 0])
      for (const translation of this.near(stop))
        if (translation.stops.includes(stop)) this.retire(translation);
  }

  retire(translation: Translation): void {
    if (this.isStale(translation)) return;
    this.withdraw(translation);
    const neighbours = new Set<Translation>();
    for (const page of pagesOf(translation)) {
      const onPage = this.byPage.get(page);
      onPage?.delete(translation);
      for (const neighbour of onPage ?? []) neighbours.add(neighbour);
    }
    for (const neighbour of neighbours) this.setGuards(neighbour, true);
  }

  /** The first tier goes too, since it is made for what is being observed. */
  clear(): void {
    const { tables } = this.target.arena;
    for (const translation of this.translations) {
      if (!this.isStale(translation)) this.withdraw(translation);
      tables.setUint8(At.StaleFlags + translation.number, 0);
    }
    this.byPage.clear();
    this.translations = [];
    this.size = 0;
    this.exitCount = 0;
    this.ownStubs = undefined;
    this.epoch++;
  }

  unwind(): void {
    this.epoch++;
  }

  private near(address: number): Translation[] {
    return [...(this.byPage.get(address >>> PAGE_SHIFT) ?? [])];
  }

  private isStale({ number }: Translation): boolean {
    return this.target.arena.tables.getUint8(At.StaleFlags + number) !== 0;
  }

  private withdraw(translation: Translation): void {
    const { tables, notes } = this.target.arena;
    tables.setUint8(At.StaleFlags + translation.number, 1);
    notes.setHalfAt(translation.head.notes, Note.Entry, 0);
    this.setGuards(translation, false);
    this.epoch++;
  }

  private addExit(region: number, { pc, npc, uncounted, debts }: Checkpoint): number {
    const { tables } = this.target.arena;
    const record = this.exitCount++ * ExitRecord.Bytes;
    const at = At.Exits + record;
    tables.setInt32(at + ExitRecord.Pc, pc, true);
    tables.setInt32(at + ExitRecord.Npc, npc ?? NPC_IN_STATE, true);
    tables.setInt16(at + ExitRecord.Uncounted, uncounted, true);
    tables.setUint16(at + ExitRecord.Region, region, true);
    tables.setInt32(at + ExitRecord.TimesTaken, 0, true);
    if (this.target.timing) recordDebts(this.target.arena, record, debts);
    return record;
  }

  private register({ entry, blocks }: Region, provesExactness: boolean): void {
    const { arena } = this.target;
    const inOrder = [...blocks.values()].sort((a, b) => a.address - b.address);
    const spans: Span[] = [];
    for (const { address, length } of inOrder) this.addWords(spans, address, length);
    const stops = inOrder
      .filter(({ ending }) => ending.kind === "interpret" || ending.kind === "untakenBranch")
      .flatMap((block) => arena.notes.physicalOf(endAddress(block)) ?? []);
    const number = this.translations.length + 1;
    const translation = {
      number,
      entry,
      head: this.spanAt(entry),
      spans,
      stops,
      summary: this.summarise(spans),
      provesExactness,
      joinsLookUps: this.profile.joinsLookUps(entry),
    };
    this.translations.push(translation);
    arena.hasGuardedContents = true;
    arena.notes.setHalf(entry, Note.Entry, number);
    this.setGuards(translation, true);
    for (const { length } of spans) this.size += length;
    for (const page of pagesOf(translation))
      this.byPage.set(page, (this.byPage.get(page) ?? new Set()).add(translation));
  }

  /** A span stays within one page and one memory. */
  private addWords(spans: Span[], start: number, count: number): void {
    const { arena } = this.target;
    let last = spans.at(-1);
    for (let index = 0; index < count; index++) {
      const virtual = (start + 4 * index) | 0;
      const address = arena.notes.physicalOf(virtual) as number;
      if (last && holds(last, address)) continue;
      // Memories start at multiples of 8.
      const isBorder =
        address % 8 === 0 && (address % (1 << PAGE_SHIFT) === 0 || arena.bankAt(address)?.base === address);
      if (last && !isBorder && address === last.start + 4 * last.length) last.length++;
      else {
        last = this.spanAt(virtual, 1);
        spans.push(last);
      }
    }
  }

  private spanAt(address: number, length = 0): Span {
    const { notes } = this.target.arena;
    return { start: notes.physicalOf(address) as number, notes: notes.offsetOf(address), length };
  }

  private setGuards({ spans }: Translation, isOn: boolean): void {
    const { arena } = this.target;
    for (const { start, length } of spans) {
      const index = arena.wordIndex(start);
      arena.guards.set(Guard.Code, isOn, index, index + length);
    }
  }

  private summarise(spans: readonly Span[]): number {
    return spans.reduce((sum, { notes, length }) => sum + this.profile.summarise(notes, length), 0);
  }
}
