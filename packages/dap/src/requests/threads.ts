import { frameNote } from "@lince/commands";
import type { Frame } from "@lince/debugger";
import { asText } from "@lince/elf-loader";
import { hex } from "@lince/text";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as v from "valibot";
import type { Launcher } from "../launcher.js";
import { refuse } from "../refusal.js";
import { notHere } from "../source-files.node.js";
import type { FramePlace } from "../stacks.js";
import { integer, optional, type Requests, request, text, whole } from "./request.js";

const MOST_FRAMES = 1000;

function describeFrame(
  { guest, client, stopped }: Launcher,
  frame: Frame,
  place: FramePlace,
): DebugProtocol.StackFrame {
  const { name = hex(frame.pc), file, line = 0 } = frame.location ?? {};
  const note = frameNote(frame);
  const source = file === undefined ? undefined : guest.sourceFiles.sourceOf(file);
  // An editor opens the first frame that is not subtle, which after a fatal error is the one that raised it.
  const isReporter = place.threadId === stopped?.threadId && place.index < guest.reporterFrames;
  return {
    id: guest.stacks.idOf(place),
    name: asText(note ? `${name} [${note}]` : name),
    source: source && isReporter ? { ...source, presentationHint: "deemphasize" } : source,
    line: source ? line + client.lineShift : 0,
    column: source ? 1 + client.columnShift : 0,
    instructionPointerReference: hex(frame.pc),
    presentationHint: isReporter ? "subtle" : undefined,
  };
}

export const THREADS: Requests = {
  threads: (launcher) => ({
    threads: (launcher.isLaunched ? launcher.guest.stacks.threads : []).map(({ id, name, state, task }) => ({
      id,
      name: asText(task || state !== "running" ? `${name.trim() || hex(id)} (${state})` : name),
    })),
  }),
  stackTrace: request(
    { threadId: integer, startFrame: optional(whole), levels: optional(whole) },
    (launcher, { threadId, startFrame = 0, levels }) => {
      const end = startFrame + (levels || MOST_FRAMES);
      // One more than is asked for tells the editor that there are more.
      const frames = launcher.stoppedGuest.stacks.frames(threadId, end + 1);
      return {
        stackFrames: frames
          .slice(startFrame, end)
          .map((frame, index) => describeFrame(launcher, frame, { threadId, index: startFrame + index })),
        totalFrames: frames.length,
      };
    },
  ),
  exceptionInfo: request({ threadId: integer }, ({ stoppedGuest, stopped }) => {
    if (stopped?.reason !== "exception") refuse("the guest has not stopped at a trap or a crash");
    return {
      exceptionId: stopped.description,
      description: stopped.text,
      breakMode: stoppedGuest.session.stop.outcome === "crashed" ? "unhandled" : "always",
    };
  }),
  /** An editor asks for a file that it cannot open itself. */
  source: request({ source: optional(v.object({ path: optional(text) })) }, (_, { source }) =>
    refuse(source?.path === undefined ? "there is no source here" : notHere(source.path)),
  ),
};
