export type { BootMemoryPart, SettingRule, UnitFiller, UnitPlace } from "@lince/leon-peripherals";
export type { Abi, CallArgument, ValueType } from "@lince/sparc-core";
export type { Board, BoardMemory, Unit, UnitModel } from "./boards/board.js";
export type { BoardArea, BoardTiming } from "./boards/board-timing.js";
export { fillerOf } from "./boards/unit-models.js";
export { type BoardChanges, varyBoard } from "./boards/vary-board.js";
export type { Hook } from "./callbacks/listeners.js";
export {
  checkConfig,
  type EmulatorConfig,
  erc32Config,
  gr712rcConfig,
  gr740Config,
  leon2Config,
  leon3Config,
  qemuConfig,
  TIMINGS,
  WATCHDOG_ACTIONS,
} from "./config.js";
export { CapturingCharDevice } from "./console/capturing-char-device.js";
export type { MemoryRegion } from "./control/host-memory.js";
export type { KeepOptions, KeptMemory } from "./control/kept-memory.js";
export { readElf } from "./control/read-elf.js";
export type { ResetLoop } from "./control/reset-history.js";
export { Emulator } from "./emulator.js";
export {
  defineModel,
  type ExtractedSetup,
  type FunctionModel,
  type HookEvent,
  type ModelCall,
  type Setup,
  type TrapEvent,
} from "./emulator-callbacks.js";
export type { GuestFunction } from "./harness/call-signature.js";
export type { GuestMemory } from "./harness/guest-memory.js";
export type { PublishedNode } from "./harness/publication.js";
export type { ExtractRequest } from "./harness/setup.js";
export type {
  HookOptions,
  MaskingEvent,
  MaskingOptions,
  MemoryHookRange,
  MemoryRange,
  Place,
  SleepEvent,
  StackEvent,
  StackHook,
} from "./hooks/hook.js";
export type { PeripheralWiring } from "./machine/device-rack.js";
export type { InterruptLineEvent } from "./machine/interrupt-lines.js";
export type { UnitOffer } from "./machine/unit-sockets.js";
export type { AddressSpace } from "./memory/address-space.js";
export type { MappedModel, MemoryAccess } from "./memory/memory-hooks.js";
export type { Plugin, PluginConfigure, PluginHandle, PluginLimits, PluginOptions } from "./plugin.js";
export { type GuestExit, HaltReason, type RunLimits, type RunResult } from "./run-result.js";
export type { Recording } from "./snapshot/recording.js";
export type { Snapshot } from "./snapshot/snapshot.js";
export type { Input } from "./time/journal.js";
