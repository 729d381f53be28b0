import { ErrorCode, type ILogger, type Result } from "@lince/interfaces";
import type { Emulator } from "@lince/runtime";
import { formatTime } from "@lince/text";
import { runInPool } from "../batch/pool.js";
import { markOf, type Shard, shareOf } from "../batch/shard.js";
import { CAMPAIGN_DEFAULTS, withDefaults } from "../defaults.js";
import { formatFault } from "../launch/fault-text.js";
import { bootWithPlugins } from "../launch/launch.js";
import { withBoardFile } from "../launch/with-board-file.js";
import { asResult, orFail, RunError } from "../run-error.js";
import type { Campaign, CampaignSettings, Golden, Trial, TrialOutcome } from "./campaign.js";
import { Dice } from "./dice.js";
import { drawTime } from "./fault-time.js";
import { runGolden } from "./golden-run.js";
import { type CampaignReport, campaignReport } from "./report.js";
import { checkTargets } from "./target-names.js";
import { findTarget } from "./targets.js";

export interface CampaignOptions extends Partial<CampaignSettings & typeof CAMPAIGN_DEFAULTS> {
  /** Worker threads. */
  readonly jobs?: number;
  readonly shard?: Shard;
  /** It goes into the report as its `replay`. */
  readonly replayCommand?: string;
}

export interface CampaignObserver {
  /** Hears the warnings of the run with no fault. */
  readonly logger?: ILogger;
  /** When the run with no fault is over, and `runs` are to come. */
  planned?(golden: Golden, runs: number): void;
  finished?(outcome: TrialOutcome): void;
}

type Plan = CampaignOptions & typeof CAMPAIGN_DEFAULTS;

const EXACTLY = "a campaign must repeat its runs exactly";

const refuse = (message: string): RunError => new RunError(ErrorCode.InvalidConfig, message);

function drawTrials(emulator: Emulator, golden: Golden, plan: Plan): Trial[] {
  const targets = plan.targets.map((name) => findTarget(emulator, name));
  const runs = Array.from({ length: plan.runs }, (_, index) => index + 1);
  return shareOf(runs, plan.shard).map((run) => {
    const dice = new Dice(plan.seed, run);
    return {
      run,
      time: drawTime(dice, emulator.config, golden.duration),
      fault: dice.oneOf(targets)(dice, plan.bits),
    };
  });
}

async function runTrials(
  trials: readonly Trial[],
  campaign: Campaign,
  { jobs }: Plan,
  observer: CampaignObserver,
): Promise<TrialOutcome[]> {
  const outcomes = await runInPool<Trial, TrialOutcome>(
    trials.toSorted((a, b) => a.time - b.time),
    {
      workerData: { campaign },
      jobs,
      observer: { finished: (outcome) => observer.finished?.(outcome) },
      lost(trial, reason) {
        throw refuse(`run ${trial.run}, with --fault ${formatFault(trial)}, cannot be made: ${reason}`);
      },
    },
  );
  return outcomes.sort((a, b) => a.run - b.run);
}

async function bootAndRunGolden(
  path: string,
  plan: Plan,
  logger?: ILogger,
): Promise<{ emulator: Emulator; golden: Golden }> {
  const { emulator, plugins } = await bootWithPlugins(path, plan, logger, {
    whyNoSockets: `${EXACTLY}, so it takes no live peer: --record a run with this one, and give the campaign --replay`,
  });
  try {
    if (plugins.isLive) throw refuse(`${EXACTLY}, so it takes no plugin that brings input from outside`);
    orFail(emulator.snapshot(), ErrorCode.InvalidConfig, ", and a campaign runs from snapshots");
    return { emulator, golden: await plugins.guard(() => runGolden(emulator, plan.budget)) };
  } finally {
    await plugins.close();
  }
}

/** Runs an image many times, each with a random fault. What those do to the guest is no failure of the call. */
export const runCampaign = (
  path: string,
  options: CampaignOptions = {},
  observer: CampaignObserver = {},
): Promise<Result<CampaignReport>> =>
  asResult(async () => {
    const plan = await withBoardFile({ ...withDefaults(CAMPAIGN_DEFAULTS, options), discardWrites: true });
    orFail(checkTargets(plan.targets), ErrorCode.InvalidConfig);
    if (!(plan.runs >= 1 && plan.bits >= 1)) throw refuse("a campaign needs at least 1 run and 1 bit");
    const { emulator, golden } = await bootAndRunGolden(path, plan, observer.logger);
    const { instructions, duration, exitStatus = null } = golden;
    if (plan.hangAfter !== undefined && plan.hangAfter < duration)
      throw refuse(`--hang-after is shorter than the golden run, which takes ${formatTime(duration)}`);
    const trials = drawTrials(emulator, golden, plan);
    observer.planned?.(golden, trials.length);
    const runs = await runTrials(trials, { path, settings: plan, golden }, plan, observer);
    return campaignReport(
      {
        ...plan,
        image: path,
        replay: plan.replayCommand,
        shard: markOf(plan.shard, plan.runs),
        golden: { instructions, simulatedSeconds: duration / 1e9, exitStatus },
      },
      runs,
    );
  });
