import { expect, test } from "vitest";
import { compare, groupResults } from "../src/comparison.js";
import { lince, native, qemu } from "../src/contenders.js";
import { renderChart } from "../src/reports/chart.js";
import { renderTables } from "../src/reports/table.js";

const contenders = [lince({ node: "node" }), qemu, native];

/** `times` holds each executable's successive times. */
function result(name, group, times, outputOf = () => "ok") {
  const program = { name, group, elf: "a.elf", native: times.host && "host" };
  const run = ([executable]) => ({ seconds: times[executable].shift(), stdout: outputOf(executable) });
  return compare(program, contenders, times.node.length, run);
}

const report = {
  setting: { host: "a host", node: "20.1.0", engine: "jit", qemu: "7.2.0", runs: 3 },
  groups: groupResults([
    result("crc", "integer", { node: [1.1, 0.9, 1], "qemu-system-sparc": [2, 2, 2], host: [0.1, 0.1, 0.1] }),
    result("<sort>", "integer", { node: [1], "qemu-system-sparc": [8] }),
    result("filter", "float", { node: [4], "qemu-system-sparc": [2] }),
  ]),
  figures: [{ label: "One core", value: 1234.4, unit: "MIPS", spread: 0.031 }],
};

test("a contender whose output differs fails the comparison", () => {
  const times = { node: [1], "qemu-system-sparc": [1], host: [1] };
  const outputOf = (executable) => (executable === "host" ? "bad" : "ok");
  expect(() => result("crc", "integer", times, outputOf)).toThrow('Native printed "bad"');
});

test("a mean covers only the contenders that ran the whole group", () => {
  expect(report.groups[0].geometricMean).toEqual({ QEMU: expect.closeTo(4) });
});

test("the tables give medians, spread, ratios and means", () => {
  expect(renderTables(report)).toMatchInlineSnapshot(`
    "| Program                        | Lince (spread) | QEMU (spread) | Native (spread) | Speed over QEMU |
    | ------------------------------ | -------------: | ------------: | --------------: | --------------: |
    | crc                            |  1.000 s (20%) | 2.000 s  (0%) |   0.100 s  (0%) |           2.00× |
    | <sort>                         |  1.000 s  (0%) | 8.000 s  (0%) |                 |           8.00× |
    | Integer, geometric mean        |                |               |                 |           4.00× |
    | Integer, worst                 |                |               |                 |           2.00× |
    | filter                         |  4.000 s  (0%) | 2.000 s  (0%) |                 |           0.50× |
    | Floating point, geometric mean |                |               |                 |           0.50× |

    | Measurement |    Result | Spread |
    | ----------- | --------: | -----: |
    | One core    | 1234 MIPS |     3% |

    Whole process, median of 3; jit on Node 20.1.0; QEMU 7.2.0; a host.
    "
  `);
});

test("the chart's bars are in proportion, with the peer's line at 1", () => {
  const boxes = [...renderChart(report, "QEMU").matchAll(/<rect x="([\d.]+)" y="[\d.]+" width="([\d.]+)"/g)];
  const [crc, line, sort, , filter] = boxes.map(([, x, width]) => ({ x: Number(x), width: Number(width) }));
  const unit = line.x + line.width / 2 - crc.x;
  expect([crc, sort, filter].map(({ width }) => width / unit)).toEqual(
    [2, 8, 0.5].map((n) => expect.closeTo(n, 1)),
  );
});

test.each(["Integer: geometric mean 4.00×", "20.0×", "&#60;sort&#62;"])("the chart says %s", (text) => {
  expect(renderChart(report, "QEMU")).toContain(`>${text}</text>`);
});

test("the table gives the median CPU time and the highest peak", () => {
  const usages = [1, 5, 2].map((cpuSeconds) => ({ cpuSeconds, peakMegabytes: 10 * cpuSeconds }));
  const run = () => ({ seconds: 1, stdout: "ok", usage: usages.shift() });
  const groups = groupResults([compare({ name: "lua", group: "short" }, [contenders[0]], 3, run)]);
  expect(renderTables({ ...report, groups })).toMatch(/Lince CPU \| Lince peak \|\n.*\n.* 2\.00 s \| +50 MB/);
});

test("the chart puts the same programs at two lengths side by side", () => {
  const groups = groupResults(
    ["short", "long"].map((group) => result("lua", group, { node: [1], "qemu-system-sparc": [2] })),
  );
  const chart = renderChart({ ...report, groups }, "QEMU");
  const [short, , long] = [...chart.matchAll(/<rect x="([\d.]+)" y="([\d.]+)" width="([\d.]+)"/g)].map(
    ([, x, y, width]) => ({ left: Number(x), right: Number(x) + Number(width), y }),
  );
  expect(long.y).toBe(short.y);
  expect(long.left).toBeGreaterThan(short.right);
  expect(chart.match(/>lua</g)).toHaveLength(1);
});
