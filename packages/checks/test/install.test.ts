import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { guestPath } from "@lince/guests";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { emptyFolder, installedCommand, installPacked, npmInstall, packed } from "./support/install.js";
import { blocks } from "./support/pages.js";
import { ROOT, readManifest, run } from "./support/workspace.js";

const INSTALL_TIMEOUT_MS = 600_000;
const PATIENTLY = { timeout: 60_000 };
const hasTmux = spawnSync("tmux", ["-V"]).status === 0;

const SOURCES = [
  { source: "the tarballs", install: () => installPacked(...packed.map(({ name }) => name)) },
  // This is the last commit, without what has been changed since.
  {
    source: "git",
    install: () => npmInstall(`git+${pathToFileURL(ROOT)}`),
    skip: !existsSync(join(ROOT, ".git")),
  },
];

for (const { source, install, skip } of SOURCES)
  describe.skipIf(skip)(`lince-emu, installed from ${source}`, () => {
    let folder: string;
    beforeAll(() => {
      folder = install();
    }, INSTALL_TIMEOUT_MS);
    const linceEmu = (...args: string[]) => run(installedCommand(folder), args, folder);

    test("runs a guest", () => expect(linceEmu(guestPath("hello"))).toContain("Hello from LEON!"));

    test("has the buses, and the SpaceWire plugin", () => {
      const links =
        "--ethernet 0=loop --can 0=1 --spi 0=flash:1M --i2c 0x48=sensor:20 --mil1553 0=terminals:5";
      expect(linceEmu(...links.split(" "), guestPath("bus-gr712rc"))).toContain("1553: ok");
      expect(linceEmu("--plugin", "@lince/spacewire,to=0", guestPath("spacewire"))).toContain(
        "200 packets intact",
      );
    });

    test("knows its version", () =>
      expect(linceEmu("--version")).toContain(readManifest(join(ROOT, "apps/cli")).version));

    test("finds the bundle of its test workers", () =>
      expect(linceEmu("test", guestPath("hello"))).toContain("1 passed"));

    test("finds the bundle of its post-mortem", () =>
      expect(() => linceEmu(guestPath("crash"))).toThrow(/#0 \w+ read_word/));

    test("serves an editor", async () => {
      const adapter = spawn(installedCommand(folder), ["dap"], { cwd: folder });
      onTestFinished(() => void adapter.kill());
      const editor = new DebugClient("", "", "lince");
      editor.defaultTimeout = PATIENTLY.timeout;
      editor.connect(adapter.stdout, adapter.stdin);
      const path = join(ROOT, "packages/guests/programs/spin.c");
      await editor.hitBreakpoint({ program: guestPath("spin"), cwd: ROOT }, { path, line: 8 });
      await Promise.all([once(adapter, "exit"), editor.disconnectRequest()]);
      expect(adapter.exitCode).toBe(0);
    });

    test.skipIf(!hasTmux)("opens the debugger, runs the guest in it, and leaves it", async () => {
      // A socket's path must be short.
      const tmux = (...args) => run("tmux", ["-S", "tmux", "-f", "/dev/null", ...args], folder);
      const screen = () => tmux("capture-pane", "-p");
      const script = '"$@"; echo "exit $?"; sleep 600';
      const command = [installedCommand(folder), "debug", guestPath("hello"), "--ex", "until main"];
      tmux("new-session", "-d", "-x", "140", "-y", "45", "sh", "-c", script, "sh", ...command);
      onTestFinished(() => void tmux("kill-server"));

      await expect.poll(screen, PATIENTLY).toMatch(/#0 .*main/);
      tmux("send-keys", "c");
      await expect.poll(screen, PATIENTLY).toMatch(/exited/i);
      tmux("send-keys", "q");
      await expect.poll(screen, PATIENTLY).toContain("exit 0");
    });
  });

test.each(blocks("yaml", ["docs/ci.md"]))("%s: the commands of job %i", (_page, _number, job) => {
  const folder = emptyFolder();
  cpSync(guestPath("hello"), join(folder, "build/tests/hello.elf"));
  const commands = [...job.matchAll(/^ +- (?:run: )?(?!uses:)(.*)/gm)].map(([, command]) => command);
  const { tarball } = packed.find(({ name }) => name === "@lince/cli");
  const variables = [`LINCE=${tarball}`, "CI_NODE_INDEX=1", "CI_NODE_TOTAL=4", "npm_config_audit=false"];
  run("env", [...variables, "sh", "-ec", commands.join("\n")], folder);
  expect(readFileSync(join(folder, "results.xml"), "utf8")).toContain("hello.elf");
});
