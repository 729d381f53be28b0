import type { IOutsideWorld } from "@lince/interfaces";
import { copyData } from "@lince/peripheral-kit";
import { Listeners } from "../callbacks/listeners.js";
import type { Arrivals, Timeline } from "./timeline.js";

/** Something from outside, and the cycle at which the machine gets it. */
export interface Arrival {
  readonly input: string;
  readonly cycle: number;
  readonly data: unknown;
}

/** All that a run needs from outside: arrivals, and what the host answered at once. No answer is left out. */
export type Input = Arrival | { readonly answer?: number };

/** How far a machine has come. Each instruction and each event is a step. */
export interface Progress {
  steps(): number;
  /** The latest cycle that any core has reached. */
  furthestCycle(): number;
}

/** A place in a recording. */
export interface JournalMark {
  readonly recording: number;
  readonly arrivals: number;
  readonly answers: number;
}

/**
 * All that enters the machine from outside. An arrival is due after the furthest cycle that has been run, so a replay
 * that knows of it in advance runs the cores in the same order.
 */
export class Journal implements Arrivals {
  /** They hear each input once, as the machine first takes it. */
  readonly watchers = new Listeners<(input: Input) => void>();
  private readonly receivers = new Map<string, (data: unknown) => void>();
  private entries: Arrival[] = [];
  private delivered = 0;
  private answers: (number | undefined)[] = [];
  private answered = 0;
  private isRecording = false;
  private isSuspended = false;
  /** The entries and answers are an earlier run's, whole. Nothing is added to them or taken out. */
  private isPlaying = false;
  private recording = 0;
  /** The end of the recording, while the machine has been taken back from it. */
  private frontier = { steps: 0, cycle: 0 };

  constructor(
    private readonly timeline: Timeline,
    private readonly progress: Progress,
  ) {
    timeline.arrivals = this;
  }

  get isReplaying(): boolean {
    return !this.isSuspended && this.frontier.steps > 0 && this.progress.steps() < this.frontier.steps;
  }

  get nextCycle(): number {
    return this.delivered < this.entries.length && !this.isSuspended
      ? this.entries[this.delivered].cycle
      : Infinity;
  }

  get pending(): Arrival[] {
    return this.isPlaying ? [] : this.entries.slice(this.delivered);
  }

  get mark(): JournalMark {
    return { recording: this.recording, arrivals: this.delivered, answers: this.answered };
  }

  /** An owner's inputs are named in the order in which it creates them. */
  outsideOf(owner: string): IOutsideWorld {
    const journal = this;
    const names = new Map<unknown, string>();
    return {
      createInput(receive) {
        const name = `${owner}, input ${names.size}`;
        const input = journal.createInput(name, receive);
        names.set(input, name);
        return input;
      },
      isExpecting: (input) => this.isExpecting(names.get(input) ?? ""),
      get isReplaying() {
        return journal.isReplaying;
      },
    };
  }

  createInput<Data>(input: string, receive: (data: Data) => void): (data: Data) => void {
    this.receivers.set(input, receive as (data: unknown) => void);
    return (data) => {
      if (this.isPlaying) return;
      const { progress, frontier, entries } = this;
      const cycle = Math.max(progress.furthestCycle() + 1, frontier.cycle + 1, entries.at(-1)?.cycle ?? 0);
      entries.push({ input, cycle, data: copyData(data) });
      this.timeline.noteChange();
    };
  }

  hasInput(input: string): boolean {
    return this.receivers.has(input);
  }

  isExpecting(input: string): boolean {
    return this.isPlaying || this.pending.some((entry) => entry.input === input);
  }

  /** For what the machine asks the host and gets at once. A replay gives the same answer without asking. */
  answer(ask: () => number | undefined): number | undefined {
    if (this.isSuspended) return undefined;
    if (this.isPlaying || this.answered < this.answers.length) return this.answers[this.answered++];
    const answer = ask();
    for (const watch of this.watchers.all) watch({ answer });
    if (this.isRecording) this.answered = this.answers.push(answer);
    return answer;
  }

  deliverNext(): void {
    const arrival = this.entries[this.delivered++];
    const { input, data } = arrival;
    if (!this.isReplaying) for (const watch of this.watchers.all) watch(arrival);
    if (!this.isRecording && !this.isPlaying && 2 * this.delivered >= this.entries.length) this.forgetPast();
    this.timeline.noteChange();
    this.receivers.get(input)?.(copyData(data));
  }

  /** From now on the machine gets these, and nothing else. */
  play(arrivals: readonly Arrival[], answers: readonly (number | undefined)[]): void {
    this.isPlaying = false;
    this.restart(arrivals);
    this.answers = [...answers];
    this.isPlaying = true;
  }

  /** Ends any recording, and starts afresh from a state in which `pending` is yet to arrive, or from a mark in a play. */
  restart(pending: readonly Arrival[], mark = this.mark): void {
    if (!this.isPlaying) {
      this.entries = [...pending];
      this.answers = [];
    }
    this.delivered = this.isPlaying ? mark.arrivals : 0;
    this.answered = this.isPlaying ? mark.answers : 0;
    this.isRecording = this.isSuspended = false;
    this.recording++;
    this.frontier = { steps: 0, cycle: 0 };
    this.timeline.noteChange();
  }

  startRecording(): void {
    this.stopRecording();
    this.isRecording = true;
  }

  stopRecording(): void {
    this.discardFuture();
    this.restart(this.pending);
  }

  holds(mark: JournalMark): boolean {
    return this.isRecording && mark.recording === this.recording;
  }

  /** To be called before the machine itself is taken to the mark. */
  seek(mark: JournalMark): void {
    const { progress, frontier } = this;
    if (!this.isSuspended)
      this.frontier = {
        steps: Math.max(frontier.steps, progress.steps()),
        cycle: Math.max(frontier.cycle, progress.furthestCycle()),
      };
    this.isSuspended = false;
    this.delivered = mark.arrivals;
    this.answered = mark.answers;
    this.timeline.noteChange();
  }

  /** Until the next `seek` or `discardFuture`, nothing arrives, and what is run is no part of the recording. */
  suspend(): void {
    this.seek(this.mark);
    this.isSuspended = true;
  }

  discardFuture(): void {
    this.isSuspended = false;
    const nextFree = this.progress.furthestCycle() + 1;
    if (!this.isPlaying) {
      this.entries = this.entries.filter(({ cycle }) => cycle <= nextFree);
      this.answers.length = this.answered;
    }
    this.frontier = { steps: 0, cycle: 0 };
    this.timeline.noteChange();
  }

  private forgetPast(): void {
    this.entries.splice(0, this.delivered);
    this.delivered = 0;
  }
}
