import { readFileSync } from "node:fs";
import { guestPath } from "@lince/guests";
import { expect, test } from "vitest";
import { lince, scratchFolder } from "./support/command.js";

const file = scratchFolder();
const hello = guestPath("hello");
const BOARD = "{ soc: gr712rc, memories: [{ name: Boot, type: mram, size: 4 KiB, file: precious }] }";

test.each([
  ["--capture FILE --record FILE", "--record: it is the file of --capture"],
  ["--replay FILE --profile FILE", "--profile: it is the file of --replay"],
  ["--can 0=log:FILE --capture FILE", "--capture: it is the file of --can"],
  ["--board BOARD --save FILE", "--save: it is the file of the board"],
  ["--uart 0=file:FILE FILE@0", "--uart: it is the file of one of the images"],
  ["test --board FILE --junit FILE", "--junit: it is the file of --board"],
  ["inject --symbols FILE --json FILE", "--json: it is the file of --symbols"],
])("%s is refused, and the file is kept", (typed, cause) => {
  const paths = { FILE: file("precious", "kept"), BOARD: file("board.yaml", BOARD) };
  const flags = typed.split(" ").map((word) => word.replace(/FILE|BOARD/, (name) => paths[name]));
  expect(lince([...flags, hello])).toMatchObject({ status: 3, stderr: expect.stringContaining(cause) });
  expect(readFileSync(paths.FILE, "utf8")).toBe("kept");
});

test("a snapshot may replace the one that the run began from, and a device may be shared", () => {
  const path = file("run.snap", "");
  lince(["--budget", "1us", "--save", path, hello]);
  const shared = ["--capture", "/dev/null", "--trace", "/dev/null"];
  expect(lince(["--restore", path, "--save", path, ...shared])).toMatchObject({ status: 0, stderr: "" });
});
