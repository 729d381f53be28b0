import { readdirSync, readFileSync } from "node:fs";
import { guestPath } from "@lince/guests";
import { expect, test } from "vitest";
import { lince, scratchFolder } from "./support/command.js";

const file = scratchFolder();
const LIST_MODULES = `
  const before = process.moduleLoadList.length;
  process.on("exit", () => console.error(JSON.stringify(process.moduleLoadList.slice(before))));
`;
const DEAR = [
  "child_process",
  "module",
  "perf_hooks",
  "worker_threads",
  "zlib",
  "crypto",
  "internal/fs/streams",
];

test("a plain run loads none of Node's modules that only other commands need", () => {
  const { stderr } = lince([guestPath("hello")], {
    stdio: ["ignore", "pipe", "pipe"],
    nodeFlags: ["--require", file("list.cjs", LIST_MODULES)],
  });
  const loaded = JSON.parse(stderr);
  expect(DEAR.filter((name) => loaded.includes(`NativeModule ${name}`))).toEqual([]);
});

test("the module that every run loads holds none of the buses", () => {
  const folder = new URL("../dist/", import.meta.url);
  const holders = readdirSync(folder).filter(
    (name) => name.endsWith(".js") && readFileSync(new URL(name, folder), "utf8").includes("rmapEnable"),
  );
  expect(holders).not.toEqual([]);
  expect(holders).not.toContain("main.js");
});
