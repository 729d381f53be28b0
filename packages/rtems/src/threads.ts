import type { Emulator } from "@lince/runtime";
import type { Task } from "./kernel/tasks.js";
import type { RtemsKernel } from "./rtems-kernel.js";

/** A core, or an RTEMS task once the kernel has started. */
export interface Thread {
  readonly id: number;
  /** A guest's text. */
  readonly name: string;
  readonly state: string;
  /** The core that it is on. Without one, its registers are those of `task.context`. */
  readonly core?: number;
  readonly task?: Task;
}

const describe = ({ state, priority, wait, core }: Task): string =>
  `${core === undefined ? (wait ? `waits for ${wait.description}` : state) : `on core ${core}`}, priority ${priority}`;

/** As a debugger lists them. A core that runs no task is a thread itself, and the first has the id 1. */
export function threadsOf({ cores }: Emulator, kernel?: RtemsKernel): Thread[] {
  const tasks = new Map<number, Thread>();
  for (const task of kernel?.tasks() ?? []) {
    // A damaged kernel may give an id twice, or one that a protocol or a core has a use for.
    if (task.id > cores.length && task.id < 2 ** 31 && (task.core !== undefined || task.context))
      tasks.set(task.id, { id: task.id, name: task.name, state: describe(task), core: task.core, task });
  }
  const taken = new Set(Array.from(tasks.values(), ({ core }) => core));
  const bare = cores.map(({ status }, core) => ({ id: core + 1, name: `core ${core}`, state: status, core }));
  return [...bare.filter(({ core }) => !taken.has(core)), ...tasks.values()];
}
