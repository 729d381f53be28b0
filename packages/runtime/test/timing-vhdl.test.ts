import { describe, expect, test } from "vitest";
import { errorChart } from "./support/error-chart.js";
import { besideVhdl, MEMORY_SETTINGS } from "./support/vhdl.js";

const WORKLOADS = ["timing-workloads", "timing-later-workloads"];

const beyond = (limit, rows) => rows.filter(({ error, hasSameResult }) => !(error <= limit && hasSameResult));

describe.each(MEMORY_SETTINGS)("beside LEON3's VHDL, at $name", (setting) => {
  test("each kernel is within a cycle a turn, or 3%", () => {
    const kernels = besideVhdl("timing-kernels", setting);
    expect(kernels).toHaveLength(41);
    expect(
      kernels.filter(({ cycles, vhdl, error }) => !(Math.abs(cycles - vhdl) <= 1 || error <= 0.03)),
    ).toEqual([]);
  });

  test("the workloads are within 2% on average, and each within 5%", () => {
    const workloads = WORKLOADS.flatMap((guest) => besideVhdl(guest, setting));
    expect(workloads).toHaveLength(25);
    expect(beyond(0.05, workloads)).toEqual([]);
    expect(workloads.reduce((sum, { error }) => sum + error, 0) / workloads.length).toBeLessThan(0.02);
  });

  test("two cores that contend for the bus are within 15%", () => {
    const loops = besideVhdl("timing-contention", setting, { numCores: 2 });
    expect(loops).toHaveLength(6);
    expect(beyond(0.15, loops)).toEqual([]);
  });
});

test("the manual's chart shows the present errors", async () => {
  const workloads = WORKLOADS.flatMap((guest) => besideVhdl(guest, MEMORY_SETTINGS[0]));
  await expect(errorChart(workloads)).toMatchFileSnapshot("../../../docs/timing-error.svg");
});
