import { compare } from "../comparison.js";
import { lince, linceCommand, qemu } from "../contenders.js";
import { guestImage } from "../programs.js";
import { alternate } from "../statistics.js";
import { type Bench, type Figure, figureOf, requireWholeBudget } from "./measurement.js";

/** As in the guest's source. */
const WAIT_SECONDS = 20;

/** A loop of device accesses, against QEMU. */
export function measureDevices(bench: Bench): Figure[] {
  const program = { ...guestImage("device-loop"), group: "other" };
  const { seconds, speedOver } = compare(program, [lince(bench.lince), qemu], bench.runs, bench.run);
  return [
    ...Object.entries(seconds).map(([name, time]) => figureOf(`device-loop on ${name}`, time, "s")),
    { label: "device-loop, speed over QEMU", value: speedOver.QEMU ?? 0, unit: "×" },
  ];
}

/** What a wait on a timer's counter adds to a run that only prints a line. */
export function measureBusyWait(bench: Bench): Figure[] {
  const waiter = guestImage("busy-wait");
  const [plain, waiting] = alternate([guestImage("hello"), waiter], bench.runs, (image) => {
    const run = bench.run(linceCommand(bench.lince, image, "none", "--stats"));
    if (image === waiter) requireWholeBudget(run, image, WAIT_SECONDS);
    return run.seconds * 1000;
  });
  return [
    figureOf("Whole run of busy-wait", waiting, "ms"),
    { label: `Added by a busy-wait of ${WAIT_SECONDS} s`, value: waiting.median - plain.median, unit: "ms" },
  ];
}
