import {
  type Debugger,
  describeAddress,
  type Range,
  REGISTER_NAMES,
  readRegister,
  type Stop,
} from "@lince/debugger";
import { formatValue } from "@lince/dwarf";
import type { Result } from "@lince/interfaces";
import { hex } from "@lince/text";
import { announceStop } from "./announcements.js";
import { openCrash } from "./crash.js";
import type { Session } from "./session.js";
import { describeStop } from "./stop-text.js";

export const stillRunning = ({ parts }: Session): string =>
  `The guest is running: ${parts.hasScreen ? "Esc pauses it" : "pause it first"}.`;

/** Moves forwards, or with `reverse` backwards. */
export type Motion = (session: Session, reverse: boolean) => Promise<void>;

/** Makes a movement, and says how it ended. */
export async function move(
  session: Session,
  reverse: boolean,
  start: (target: Debugger) => Promise<Result<Stop>>,
): Promise<void> {
  const { target, core } = session;
  if (target.isRunning) return session.fail(stillRunning(session));
  const registers = REGISTER_NAMES.map((_, number) => readRegister(core, number));
  if (target.calls.hasPassingChanges)
    session.say("What the call changed is undone, since it was made in the past.");
  session.isReversing = reverse;
  session.startMeasuring();
  const stop = session.check(await start(target));
  if (!stop) return;
  session.movements++;
  session.measureSpeed();
  const text = describeStop(target, stop, reverse);
  session.stop = text;
  if (text.detail) session.say(text.detail, text.isAlarming ? "alert" : "plain");
  if (text.hint) session.hint(text.hint);
  if (!reverse || text.outcome) session.outcome = text.outcome;
  const frame = stop.reason === "halted" ? await openCrash(session, stop.run) : 0;
  session.previousRegisters = session.core === core ? registers : [];
  session.moved();
  session.frameIndex = frame;
  // Backwards they would mostly end in `continue`, and so undo the movement.
  const isDue = !reverse && !text.isAlarming && "breakpoint" in stop && stop.breakpoint;
  const commands = isDue ? session.stopCommands.get(isDue.id) : undefined;
  session.dueCommands = commands;
  const isShown = session.parts.hasScreen || session.parts.showsStops;
  if (!isShown && commands?.at(0)?.text !== "silent") announceStop(session, stop.reason === "arrived");
}

/** A step follows a core, so it would move another task than the one in view. */
const stepping =
  (method: "step" | "next" | "stepInstruction" | "nextInstruction"): Motion =>
  async (session, reverse) => {
    const name = session.viewedTask?.name.trim();
    if (name === undefined) await move(session, reverse, (target) => target[method]({ reverse }));
    else
      session.fail(
        session.parts.hasScreen
          ? `${name} is not on a core. f runs until it leaves the chosen frame, and . shows the core.`
          : `${name} is not on a core. Step out runs until it leaves its frame.`,
      );
  };

export const step = stepping("step");
export const next = stepping("next");
export const stepInstruction = stepping("stepInstruction");
export const nextInstruction = stepping("nextInstruction");

export const resume: Motion = (session, reverse) =>
  move(session, reverse, (target) => target.continue({ reverse, until: session.parts.deadline }));

export const runTo = (session: Session, location: string, reverse: boolean): Promise<void> =>
  move(session, reverse, (target) => target.runTo(location, { reverse }));

function sayReturned(session: Session, name: string, pc: number): void {
  const { variables } = session.target;
  const value = session.target.debugInfoAt(pc).returnedBy(pc, session.frame)?.frozen();
  if (value) session.say(`$${variables.remember(value)}: ${name} returned ${formatValue(value)}`);
}

export const finish: Motion = async (session, reverse) => {
  const {
    frameIndex: frame,
    frame: { location, pc },
    viewedTask,
    movements,
  } = session;
  await move(session, reverse, (target) => target.finish({ reverse, frame, context: viewedTask?.context }));
  const hasReturned =
    !reverse &&
    session.movements > movements &&
    session.stop.summary === "stepped" &&
    location?.isInlined === false;
  if (hasReturned) sayReturned(session, location.name, pc);
};

/** Gives the memory that the value was loaded from, if it was. */
async function backToRegisterChange(
  session: Session,
  expression: string,
  register: number,
): Promise<Range | undefined> {
  const { target, frameIndex: frame } = session;
  await move(session, true, () => target.reverseToChange(register, frame));
  if (target.lastStop?.reason !== "arrived") return undefined;
  const source = target.memoryToLoad();
  const place = describeAddress(session.frame.debugInfo, session.frame.pc);
  if (source) session.say(`${expression} was loaded from ${hex(source.address, 1)} in ${place}.`);
  else session.say(`${expression} is in a register, and gets its value here.`);
  return source;
}

/** Runs back to the last write to what an expression names. A value in a register is followed to where it came from. */
export async function backToLastWrite(session: Session, expression: string): Promise<void> {
  const { target, frame, viewedTask } = session;
  if (target.isRunning) return session.fail(stillRunning(session));
  const value = target.evaluate(expression, frame);
  const register = value.ok && !viewedTask ? value.value.register : undefined;
  const place =
    register === undefined ? expression : await backToRegisterChange(session, expression, register);
  if (place === undefined) return;
  const what = register === undefined ? expression : "that";
  session.isReversing = true;
  const found = await target.lastWrite(place, frame);
  const write = session.check(found);
  if (!write) {
    if (found.ok) session.say(`Nothing has written to ${what} since history began.`);
    return session.refresh();
  }
  await move(session, true, () =>
    target.goTo({ instructions: write.instructions - (write.pc === undefined ? 1 : 0) }),
  );
  session.stop = { summary: "last write" };
  const who = write.pc === undefined ? "DMA after this instruction" : "This instruction";
  session.say(
    `${who} is the last to write to ${what}: it stores ${hex(write.value, 1)} at ${hex(write.address, 1)}.`,
  );
}
