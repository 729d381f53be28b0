import type { Session } from "@lince/commands";
import type { Frame } from "@lince/debugger";
import { type Thread, threadsOf } from "@lince/rtems";
import type { References } from "./references.js";
import { refuse } from "./refusal.js";

/** A frame, in a way that outlasts a change to the machine. */
export interface FramePlace {
  readonly threadId: number;
  readonly index: number;
}

/** The threads and their frames at one stop. Looking at one does not choose it. */
export class Stacks {
  private readonly ids = new Map<string, number>();
  private followedId: number | undefined;
  private known = { epoch: -1, threads: [] as Thread[], frames: new Map<number, Frame[]>() };

  constructor(
    private readonly session: Session,
    private readonly places: References<FramePlace>,
  ) {}

  get threads(): Thread[] {
    return this.current().threads;
  }

  /** The one on the core that steps follow. */
  get followed(): Thread {
    return this.threads.find(({ core }) => core === this.session.target.coreIndex) ?? this.threads[0];
  }

  thread(id: number): Thread {
    return this.threads.find((thread) => thread.id === id) ?? refuse(`there is no thread ${id}`);
  }

  /** At least `count`, if there are as many. */
  frames(threadId: number, count: number): Frame[] {
    const { core, task } = this.thread(threadId);
    const { frames } = this.current();
    const known = frames.get(threadId) ?? [];
    if (known.length < count) frames.set(threadId, this.session.target.frames(count, core ?? task?.context));
    return frames.get(threadId) ?? [];
  }

  idOf(place: FramePlace): number {
    const key = `${place.threadId} ${place.index}`;
    const id = this.ids.get(key) ?? this.places.add(place);
    this.ids.set(key, id);
    return id;
  }

  placeOf(frameId: number): FramePlace {
    return this.places.get(frameId);
  }

  /** With no id, the one that the console's commands see. */
  frame(frameId: number | undefined): Frame {
    if (frameId === undefined) return this.session.frame;
    const { threadId, index } = this.placeOf(frameId);
    return this.frames(threadId, index + 1)[index] ?? refuse(`frame ${frameId} is gone`);
  }

  /** The core that a frame's thread is on, or else the one by whose addresses it is read. */
  coreOf(frameId: number | undefined): number {
    const core = frameId === undefined ? undefined : this.thread(this.placeOf(frameId).threadId).core;
    return core ?? this.session.target.coreIndex;
  }

  /** Makes it the frame of commands and steps. */
  choose({ threadId, index }: FramePlace): void {
    const { session } = this;
    const { core, name, task } = this.thread(threadId);
    this.followedId = undefined;
    if (core === undefined) session.moved();
    else session.selectCore(core);
    if (core === undefined && task?.context) session.viewedTask = { name, context: task.context };
    if (index > 0 && !session.frames[index])
      refuse(`commands reach only the innermost ${session.frames.length} frames`);
    session.frameIndex = index;
  }

  /** Commands follow the editor's choice of a frame, and `up` or `core` holds until it makes another. */
  follow(frameId: number): void {
    if (frameId !== this.followedId) this.choose(this.placeOf(frameId));
    this.followedId = frameId;
  }

  forget(): void {
    this.ids.clear();
    this.places.clear();
  }

  private current() {
    const { epoch, kernel, target } = this.session;
    if (this.known.epoch !== epoch || target.isRunning) {
      const threads = threadsOf(target.emulator, kernel.ok ? kernel.value : undefined);
      this.known = { epoch, threads, frames: new Map() };
    }
    return this.known;
  }
}
