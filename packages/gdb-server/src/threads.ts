import { type Debugger, REGISTER_NAMES, readRegister } from "@lince/debugger";
import { type RtemsKernel, type Thread, threadsOf } from "@lince/rtems";
import { kernelOf } from "./kernels.js";

export class Threads {
  /** The id of a thread that may be gone and that GDB still has selected. Without it, GDB would refuse to go on. */
  lingering: number | undefined;
  private known: Thread[] | undefined;

  constructor(private readonly target: Debugger) {}

  get kernel(): RtemsKernel | undefined {
    const kernel = kernelOf(this.target);
    return kernel.ok ? kernel.value : undefined;
  }

  /** To be called whenever the machine has moved or been changed. */
  forget(): void {
    this.known = undefined;
  }

  get all(): Thread[] {
    this.known ??= this.list();
    return this.known;
  }

  byId(id: number): Thread | undefined {
    return this.all.find((thread) => thread.id === id);
  }

  onCore(core: number): Thread {
    return this.all.find((thread) => thread.core === core) ?? this.all[0];
  }

  /** By its place in `REGISTER_NAMES`. Undefined if the task has not kept it. */
  register({ core, task }: Thread, number: number): number | undefined {
    if (core !== undefined) return readRegister(this.target.emulator.core(core), number);
    const { pc, npc, psr, registers = [] } = task?.context ?? {};
    const control: Record<string, number | undefined> = { pc: pc ?? 0, npc: npc ?? 0, psr };
    return registers.at(number) ?? control[REGISTER_NAMES[number]];
  }

  private list(): Thread[] {
    const { emulator, coreIndex } = this.target;
    const threads = threadsOf(emulator, this.kernel);
    const { lingering } = this;
    if (!lingering || threads.some(({ id }) => id === lingering)) return threads;
    return [...threads, { ...threadsOf(emulator)[coreIndex], id: lingering }];
  }
}
