import { InitializedEvent } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as v from "valibot";
import { refuse } from "../refusal.js";
import { EXCEPTION_FILTERS } from "./breakpoints.js";
import { flag, optional, type Requests, request, text } from "./request.js";

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsDelayedStackTraceLoading: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsValueFormattingOptions: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: [".", ">", ":"],
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
};

const LAUNCH = {
  program: optional(text),
  // A count such as that of --cores is easily written without its quotes.
  args: v.nullish(v.array(v.pipe(v.union([text, v.number()]), v.transform(String))), []),
  cwd: optional(text),
  stopOnEntry: flag,
  noDebug: flag,
  uartEvents: flag,
  confirmsOutput: flag,
};

export const LIFECYCLE: Requests = {
  initialize: request(
    { linesStartAt1: flag, columnsStartAt1: flag, pathFormat: optional(v.literal("path")) },
    ({ client }, { linesStartAt1 = true, columnsStartAt1 = true }) => {
      client.lineShift = linesStartAt1 ? 0 : -1;
      client.columnShift = columnsStartAt1 ? 0 : -1;
      return CAPABILITIES;
    },
  ),
  launch: request(LAUNCH, async (launcher, launch) => {
    await launcher.launch(launch);
    // Only now can breakpoints be found.
    launcher.client.send(new InitializedEvent());
  }),
  attach: () => refuse('there is nothing to attach to: set "request" to "launch"'),
  configurationDone: (launcher) => launcher.configurationDone(),
  restart: request({ arguments: optional(v.object(LAUNCH)) }, (launcher, given) =>
    launcher.restart(given.arguments),
  ),
  /** Ours: the answer to the event `outputSent`. */
  outputShown: ({ client }) => client.confirmOutput(),
  terminate: (launcher) => launcher.terminate(),
  disconnect: (launcher) => launcher.close(),
};
