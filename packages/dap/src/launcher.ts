import { addressesOf, motions, runCommand, type SessionParts, type TypedConsole } from "@lince/commands";
import { explainHalt } from "@lince/rtems";
import { messageOf } from "@lince/text";
import { Event, ExitedEvent, TerminatedEvent } from "@vscode/debugadapter";
import { BreakpointSets } from "./breakpoint-sets.js";
import type { Client } from "./client.js";
import { Guest } from "./guest.js";
import { References } from "./references.js";
import { refuse } from "./refusal.js";
import type { FramePlace } from "./stacks.js";
import { AT_EXIT, describeStopped, type Stopped } from "./stops.js";
import { Uart } from "./uart.js";
import type { Listing } from "./values/row.js";

export interface Launch {
  readonly program?: string;
  /** The command's flags. */
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly stopOnEntry?: boolean;
  readonly noDebug?: boolean;
  /** Sends the guest's console as `uartOutput` events, and not as output. */
  readonly uartEvents?: boolean;
  /** See `Client`. */
  readonly confirmsOutput?: boolean;
}

/** Sets a guest up for as long as `use` lasts. It rejects with a cause that the user can read. */
export type Opener = (
  launch: Launch,
  frontEnd: { readonly pane: TypedConsole; readonly stop: AbortController; rest(): Promise<void> },
  use: (parts: SessionParts, commands: readonly string[]) => Promise<void>,
) => Promise<void>;

interface Launched {
  readonly launch: Launch;
  readonly guest: Guest;
  /** To run at each start. */
  readonly commands: readonly string[];
  close(): Promise<void>;
}

const NOT_LAUNCHED = "no program has been launched";
const REST_MS = 5;
/** As the command has it. */
const CRASH_EXIT_CODE = 5;

/** The life of the editor's guest: launched, started once the breakpoints are set, stopped, restarted and ended. */
export class Launcher {
  readonly breakpoints: BreakpointSets;
  /** As the editor last heard it. */
  stopped: Stopped | undefined;
  private readonly frames = new References<FramePlace>("frame");
  private readonly listings = new References<Listing>("variablesReference");
  private launched: Launched | undefined;
  private lastLaunch: Launch | undefined;
  private closing = Promise.resolve();
  private isConfigured = false;

  constructor(
    readonly client: Client,
    private readonly opener: Opener,
  ) {
    this.breakpoints = new BreakpointSets(client);
  }

  get isLaunched(): boolean {
    return this.launched !== undefined;
  }

  get guest(): Guest {
    return this.launched?.guest ?? refuse(this.lastLaunch ? "the guest has ended" : NOT_LAUNCHED);
  }

  /** The guest, for what cannot be done while it runs. */
  get stoppedGuest(): Guest {
    this.guest.requireStopped();
    return this.guest;
  }

  async launch(launch: Launch): Promise<void> {
    if (this.launched) refuse("a program has been launched already");
    this.client.confirmsOutput = launch.confirmsOutput === true;
    this.launched = await this.open(launch);
    this.lastLaunch = launch;
    await this.start();
  }

  async configurationDone(): Promise<void> {
    if (this.isConfigured) return;
    this.isConfigured = true;
    if (this.launched) await this.run(this.launched);
  }

  /** With the same settings the board stays, and so do its connections and the console's breakpoints. */
  async restart(launch = this.lastLaunch ?? refuse(NOT_LAUNCHED)): Promise<void> {
    const { launched } = this;
    if (!launched || JSON.stringify(launch) !== JSON.stringify(launched.launch)) {
      await this.close();
      return this.launch(launch).catch((error: unknown) => {
        this.client.send(new TerminatedEvent());
        throw error;
      });
    }
    const { guest } = launched;
    await guest.halt();
    this.breakpoints.moveTo(undefined);
    const { failures } = guest.session;
    await runCommand({ session: guest.session }, "reload");
    if (guest.session.failures === failures) return this.start();
    this.breakpoints.moveTo(guest);
    this.reportStop([]);
    return refuse("the image cannot be loaded again, so the guest stays where it was: see the console");
  }

  async terminate(): Promise<void> {
    await this.close();
    this.client.send(new TerminatedEvent());
  }

  close(): Promise<void> {
    const { launched } = this;
    if (!launched) return this.closing;
    this.breakpoints.moveTo(undefined);
    this.launched = undefined;
    this.closing = launched.guest.halt().then(launched.close);
    return this.closing;
  }

  private open(launch: Launch): Promise<Launched> {
    const { client, frames, listings } = this;
    const uart = new Uart((text) => client.write(launch.uartEvents ? "uart" : "stdout", text));
    const stop = new AbortController();
    let guest: Guest | undefined;
    async function rest(): Promise<void> {
      uart.flush();
      while (client.isBehind && !guest?.session.isInterrupted)
        await new Promise((wake) => setTimeout(wake, REST_MS));
    }
    return new Promise((opened, failed) => {
      const use = (parts: SessionParts, commands: readonly string[]) =>
        new Promise<void>((release, onFailure) => {
          const onStop = (alarms?: readonly string[]) => this.reportStop(alarms);
          guest = new Guest(parts, { client, uart, frames, listings, onStop, onFailure });
          function close(): Promise<void> {
            stop.abort();
            release();
            return life;
          }
          opened({ launch, guest, commands, close });
        });
      const life = this.opener(launch, { pane: uart, stop, rest }, use).catch((error: unknown) => {
        if (!guest) return failed(error);
        client.say({ text: messageOf(error), style: "alert" });
        if (this.launched?.guest === guest) void this.terminate();
      });
    });
  }

  private async start(): Promise<void> {
    const { launched } = this;
    if (!launched) return;
    this.stopped = undefined;
    if (launched.launch.noDebug) launched.guest.session.target.breakpoints.stopAtCompiledIn(false);
    else this.breakpoints.moveTo(launched.guest);
    if (this.isConfigured) await this.run(launched);
  }

  /** Commands that move the guest say where it is to stop first. One that fails leaves it at its entry. */
  private async run({ guest, launch, commands }: Launched): Promise<void> {
    const { session } = guest;
    const { breakpoints } = session.target;
    await guest.act(async () => {
      const { movements, failures } = session;
      session.moved("at the entry");
      for (const command of commands)
        if (session.failures === failures) await runCommand({ session }, command);
      const isAtBreakpoint = breakpoints.all.some(
        (each) => !each.onHit && addressesOf(each).includes(session.core.pc),
      );
      const stays = (launch.stopOnEntry && !launch.noDebug) || isAtBreakpoint || session.hasQuit;
      if (!stays && session.movements === movements && session.failures === failures)
        await motions.resume(session, false);
    });
  }

  private reportStop(alarms: readonly string[] | undefined): void {
    if (!this.launched) return;
    const { guest, launch } = this.launched;
    const wasAtExit = this.stopped?.reason === AT_EXIT;
    const stopped =
      alarms || !this.stopped ? describeStopped(guest, this.breakpoints, alarms ?? []) : this.stopped;
    const endsAtExit = alarms && (wasAtExit || !this.breakpoints.stopsFor(AT_EXIT));
    if (launch.noDebug || guest.session.hasQuit || (stopped.reason === AT_EXIT && endsAtExit)) {
      this.end(guest);
      return;
    }
    this.stopped = stopped;
    this.breakpoints.reportRemoved();
    this.client.send(new Event("stopped", stopped));
  }

  private end({ session }: Guest): void {
    const { emulator, lastStop } = session.target;
    const halt = lastStop?.reason === "halted" ? explainHalt(emulator, lastStop.run) : undefined;
    const status = session.outcome === "crashed" ? CRASH_EXIT_CODE : halt?.kind === "exit" ? halt.status : 0;
    if (!session.hasQuit)
      this.client.say({ text: `The guest has stopped: ${session.stop.summary}.`, style: "plain" });
    this.client.send(new ExitedEvent(session.exitCode ?? status));
    void this.terminate();
  }
}
