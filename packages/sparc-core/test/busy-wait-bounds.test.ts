import fc from "fast-check";
import { expect, test } from "vitest";
import { Counters } from "../src/busy-wait/counters.js";
import { aged, scaled, sum } from "../src/busy-wait/form.js";

const between = (min, max) => fc.integer({ min, max });

test("a form stays within its bounds up to the turn that is promised", () => {
  const counter = fc.record({ step: fc.constantFrom(1, -1), every: between(1, 100), phase: between(0, 99) });
  const term = fc.record({ counter: between(0, 1), age: between(0, 3), weight: between(-4, 4) });
  const loop = fc.record({
    period: between(1, 40),
    sources: fc.tuple(counter, counter),
    terms: fc.array(term, { maxLength: 3 }),
    drift: fc.constantFrom(0, 0, 1, -2),
    low: between(-300, 0),
    high: between(0, 300),
  });
  let promised = 0;
  fc.assert(
    fc.property(loop, ({ period, sources, terms, drift, low, high }) => {
      const counters = new Counters(period);
      const readings = sources.map((source) =>
        counters.formOf({ ...source, phase: source.phase % source.every }),
      );
      let form = [drift];
      for (const { counter, age, weight } of terms) {
        let reading = readings[counter];
        for (let turn = 0; turn < age; turn++) reading = aged(reading);
        form = sum(form, scaled(reading, weight));
      }
      const last = Math.min(counters.lastTurnWithin(form, low, high), 2000);
      const values = Array.from({ length: last + 1 }, (_, turn) => counters.valueOf(form, turn));
      promised += last;
      return values.every((value) => low <= value && value <= high);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(promised).toBeGreaterThan(100_000);
});
