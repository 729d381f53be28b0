import { motions } from "@lince/commands";
import * as v from "valibot";
import type { Launcher } from "../launcher.js";
import { asNotice } from "../notice.js";
import { integer, optional, type Requests, request, text } from "./request.js";

const stepping = (byLine: motions.Motion, byInstruction: motions.Motion, reverse = false) =>
  request(
    { threadId: integer, granularity: optional(v.picklist(["statement", "line", "instruction"])) },
    async ({ stoppedGuest: guest }, { threadId, granularity }) => {
      guest.stacks.choose({ threadId, index: 0 });
      await guest.act(() => (granularity === "instruction" ? byInstruction : byLine)(guest.session, reverse));
    },
  );

/** All threads run, whichever is named. */
const resuming =
  (reverse: boolean) =>
  async ({ guest }: Launcher) => {
    await guest.act(() => motions.resume(guest.session, reverse));
    return { allThreadsContinued: true };
  };

export const MOVING: Requests = {
  continue: resuming(false),
  reverseContinue: resuming(true),
  next: stepping(motions.next, motions.nextInstruction),
  stepIn: stepping(motions.step, motions.stepInstruction),
  stepOut: stepping(motions.finish, motions.finish),
  stepBack: stepping(motions.next, motions.stepInstruction, true),
  pause: ({ guest }) => guest.session.interrupt(),
  /** Ours: runs back to the last write to what an expression names. If there was none, `answer` may say so. */
  whoWrote: request(
    { expression: text, frameId: optional(integer) },
    async ({ stoppedGuest: guest }, { expression, frameId }) => {
      if (frameId !== undefined) guest.stacks.choose(guest.stacks.placeOf(frameId));
      return { answer: asNotice(await guest.act(() => motions.backToLastWrite(guest.session, expression))) };
    },
  ),
};
