import { guestPath } from "@lince/guests";
import { expect, test } from "vitest";
import { lince } from "./support/command.js";

const timer4 = guestPath("timer4");

test.each([
  [
    [],
    0,
    "boot\n".repeat(4),
    /budget of 1s .* ran out, .* reset loop, of 3 resets 300.*ms apart: GPTIMER's watchdog ran out/,
  ],
  [["--watchdog", "ignore"], 0, "boot\nirq 0000001b\n", /^$/],
  [["--watchdog", "stop"], 5, "boot\n", /#0 .* main\+.*\n(.*\n)*.*GPTIMER's watchdog ran out\n$/],
  [["--watchdog", "off"], 2, "", /reset, ignore/],
])("a run with %j", (flags, status, stdout, stderr) =>
  expect(lince([timer4, ...flags])).toMatchObject({ status, stdout, stderr: expect.stringMatching(stderr) }),
);

test.each([
  [["--budget", "1s"], /^FAIL .*reset loop/],
  [["--watchdog", "stop"], /^FAIL .*\): GPTIMER's watchdog ran out/],
])("a test with %j", (flags, verdict) =>
  expect(lince(["test", timer4, ...flags])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(verdict),
  }),
);
