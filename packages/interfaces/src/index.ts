export type { AddressRange, IBusMaster, ICpuBus, IDirectMemory, IMemory } from "./bus.js";
export { AccessSize } from "./bus.js";
export type { ICharacterDevice } from "./character-device.js";
export type { IDeviceRegister, IForecaster, RegisterCount, RegisterForecast } from "./device-register.js";
export type { Fault, IFaultInjector } from "./fault-injector.js";
export type { CoreId, IrqLine, PhysAddr, SimTimeNs, VirtAddr } from "./identifiers.js";
export {
  addOffset,
  addressDifference,
  addTime,
  coreId,
  irqLine,
  physAddr,
  simTimeNs,
  toUnderlying,
  virtAddr,
} from "./identifiers.js";
export type { ILogger } from "./logger.js";
export { LogLevel } from "./logger.js";
export type { IOutsideWorld } from "./outside-world.js";
export type { IInterruptSource, IPeripheral, PeripheralContext, PlugAndPlayIdentity } from "./peripheral.js";
export type { FieldValue, IEntryPoint, IPublisher, PublishedField } from "./publisher.js";
export type { Failure, Result, Success } from "./result.js";
export { ErrorCode, makeError, ok } from "./result.js";
export type { IStateful } from "./state.js";
export type { IAlarm, IClock, IEvent, IScheduledEvent, IScheduler, ITimeSource } from "./time.js";
