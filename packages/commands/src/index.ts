export { runBatch } from "./batch.js";
export { addCatchpoint, addressesOf, addWatchpoint, onlyIn, toggleBreakpoint } from "./breakpoint-actions.js";
export type { Shell, Topic, View } from "./commands/command.js";
export { commandsNamed, splitCommand } from "./commands/dispatch.js";
export { completions } from "./completion.js";
export { fieldText, listedDevices, registersOf } from "./devices.js";
export { COMMANDS, perform, runCommand, synopsisOf } from "./interpreter.js";
export * as motions from "./motions.js";
export { DECODERS } from "./register-fields.js";
export { type Findable, search } from "./search.js";
export { type Message, Session, type SessionParts } from "./session.js";
export { captureStrayOutput } from "./stray-output.node.js";
export { TypedConsole } from "./typed-console.js";
export { childrenOf, type NamedValue, valueText, visibleVariables } from "./value-tree.js";
export {
  baseName,
  breakpointParts,
  frameNote,
  frameNumber,
  frameParts,
  registerText,
  symbolAt,
} from "./wording.js";
