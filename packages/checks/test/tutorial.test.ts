import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { guestPath } from "@lince/guests";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyFolder, installPacked, packed } from "./support/install.js";
import { blocks, readPage } from "./support/pages.js";
import { ROOT, readManifest, run, runNode } from "./support/workspace.js";

const PAGE = "docs/peripherals.md";
const STARTER = join(ROOT, "packages/create-peripheral");
const SETUP_TIMEOUT_MS = 600_000;

const { dependencies, devDependencies } = readManifest(join(STARTER, "template"));
const wanted = Object.entries({ ...dependencies, ...devDependencies });

/** The tarballs of the named packages, and of those of ours that they need. */
function tarballsOf(names): string[] {
  const needed = packed
    .filter(({ name }) => names.includes(name))
    .flatMap(({ path, tarball }) => [
      tarball,
      ...tarballsOf(Object.keys(readManifest(path).dependencies ?? {})),
    ]);
  return [...new Set(needed)];
}

/** Each command of the `sh` blocks, with the comments below it, which it must print. */
const steps = blocks("sh", [PAGE]).flatMap(([, , text]) =>
  text
    .trimEnd()
    .split(/\n(?!#)/)
    .map((step) => step.split("\n# ")),
);

describe("the tutorial, followed outside the workspace", () => {
  let folder: string;
  const printed = new Map();
  beforeAll(() => {
    folder = installPacked("@lince/create-peripheral");
    for (const [typed] of steps) {
      const [program, ...args] = typed.split(" ");
      if (program === "cd") {
        folder = join(folder, args[0]);
        copyFileSync(guestPath("checksum"), join(folder, "checksum.elf"));
      } else if (typed === "npm install") {
        const tarballs = tarballsOf(wanted.map(([name]) => name));
        run(program, [...args, "--prefer-offline", "--no-audit", "--no-fund", ...tarballs], folder);
      } else printed.set(typed, run(program, ["--offline", ...args], folder));
    }
  }, SETUP_TIMEOUT_MS);

  test.each(steps.filter((step) => step.length > 1))("%s prints what the page shows", (typed, ...shown) => {
    for (const line of shown) expect(printed.get(typed)).toContain(line);
  });

  test("the package has its folder's name, and passes its own tests", () => {
    expect(readManifest(folder).name).toBe("my-device");
    expect(printed.get("npm test")).toMatch(/pass 9\b/);
  });

  test("the listings are the package's files", () => {
    const listings = [...readPage(PAGE).matchAll(/^```js (\S+)\n(.*?)^```/gms)];
    expect(listings).toHaveLength(3);
    for (const [, file, text] of listings) expect(text).toBe(readFileSync(join(folder, file), "utf8"));
  });

  test("a user who installs the package loads it by name", () => {
    const user = installPacked("@lince/cli", "@lince/peripheral-kit");
    const tarball = run("npm", ["pack", "--silent"], folder).trim();
    run("npm", ["install", "--offline", "--no-audit", join(folder, tarball)], user);
    const command = ["--offline", "lince-emu", "--plugin", "my-device", guestPath("checksum")];
    expect(run("npx", command, user)).toContain("sum 1763, expected 1763");
  });
});

test("the install line names just the tarballs that the starter needs", () => {
  const [, listed] = readPage(PAGE).match(/^npm install \$LINCE\/dist\/lince-\{(.*)\}-\*\.tgz$/m);
  const needed = tarballsOf(wanted.map(([name]) => name));
  const names = packed.filter(({ tarball }) => needed.includes(tarball)).map(({ name }) => name);
  expect(listed.split(",").map((name) => `@lince/${name}`)).toEqual(names.sort());
});

test.each(wanted)("the starter asks for today's %s", (name, range) => {
  const { version } = readManifest(packed.find((found) => found.name === name).path);
  expect(range).toBe(`^${version.replace(/\d+$/, "0")}`);
});

test("the starter leaves a folder that is in use alone", () => {
  const folder = emptyFolder();
  writeFileSync(join(folder, "package.json"), "{}");
  expect(() => runNode([join(STARTER, "bin/create-peripheral.js"), "."], folder)).toThrow(". is not empty");
  expect(readdirSync(folder)).toEqual(["package.json"]);
});
