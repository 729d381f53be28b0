export {
  describeFatalError,
  explainHalt,
  type FatalError,
  type Halt,
  lacksProcessors,
  TestConsole,
  type Verdict,
} from "@lince/guest-software";
export type { Diagnosis } from "./diagnose/diagnose.js";
export type { CallFrame } from "./kernel/backtrace.js";
export type { Configuration, Driver, Extension, Limit, Routines } from "./kernel/configuration.js";
export type { SavedContext } from "./kernel/contexts.js";
export type { Crash, Exception } from "./kernel/fatal.js";
export type { BlockTotals, Heap, HeapDamage } from "./kernel/heaps.js";
export type { KernelObject } from "./kernel/object-table.js";
export type {
  AwaitedObject,
  MessageQueue,
  Partition,
  Period,
  Region,
  Semaphore,
  Timer,
} from "./kernel/objects.js";
export type { StackRange, TaskSwitch } from "./kernel/processors.js";
export type { TaskState, WaitKind } from "./kernel/states.js";
export type { Task } from "./kernel/tasks.js";
export type { Wait } from "./kernel/waits.js";
export type { RecordingOptions } from "./record/recorder.js";
export type { ReportedTask, RtemsReport } from "./report/report.js";
export { RTEMS_SECTIONS, type Section, type SectionName } from "./report/sections.js";
export type { InterruptTime, MaskedTime, StackUse, TaskTime, Timing } from "./report/usage.js";
export { RtemsKernel } from "./rtems-kernel.js";
export { type Thread, threadsOf } from "./threads.js";
