// Installs the packed extension in code-server, and debugs with it in Chromium as a user would.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { chromium } from "playwright-core";
import { serveEditor } from "./code-server.js";

const GUESTS = "../../packages/guests";
const FILES = [
  "elf/corruption.elf",
  "debug-info/corruption.c",
  "elf/calls.elf",
  "debug-info/calls.c",
  "elf/echo-irq.elf",
  "elf/flood.elf",
];

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

/** What a user does, each to its visible end. */
function userOf(page, project) {
  const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  async function choose(text) {
    await sees(".quick-input-list .monaco-list-row", text);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
  }
  async function search(keys, text) {
    await page.keyboard.press(keys);
    await page.locator(".quick-input-box input").waitFor();
    await page.keyboard.type(text);
    await choose(text);
  }
  const lineWith = (file, text) =>
    readFileSync(join(project, file), "utf8")
      .split("\n")
      .findIndex((line) => line.includes(text)) + 1;
  const button = (name) => page.locator(`.debug-toolbar [aria-label^="${name}"]`).click();
  return {
    sees,
    choose,
    button,
    lineWith,
    open: (file) => search("Control+P", file),
    command: (name) => search("F1", name),
    isIn: (name, line) => sees(".debug-call-stack .stack-frame", new RegExp(`^${name}.*\\.c${line}:1`)),
    variable: (text) => page.locator(".debug-variables .expression", { hasText: text }).first(),
    picture: (name) => page.screenshot({ path: `screenshots/${name}.png`, animations: "disabled" }),
    async stop() {
      await button("Stop");
      await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    },
  };
}

async function stepBothWays(page, user) {
  const line = user.lineWith("calls.c", "line 2");
  await user.open("calls.c");
  await user.sees(".view-line", "#include");
  await page.keyboard.press("Control+End");
  const number = page.locator(".line-numbers", { hasText: new RegExp(`^${line}$`) });
  await number.waitFor();
  const { x, y, height } = await number.boundingBox();
  // The margin offers a breakpoint once the editor has read the extension's manifest.
  for (let tries = 0; tries < 100 && !(await page.locator(".codicon-debug-hint").count()); tries++) {
    await page.mouse.move(x - 8 - (tries % 2), y + height / 2);
    await page.waitForTimeout(300);
  }
  await page.mouse.click(x - 8, y + height / 2);
  await user.sees(".codicon-debug-breakpoint");
  await page.keyboard.press("F5");
  await user.choose("calls.elf");
  await user.isIn("main", line);
  const header = page.getByRole("button", { name: "Watch Section" });
  await header.click({ position: { x: 8, y: 8 } });
  // Its top edge gives the variables more room.
  const edge = await header.boundingBox();
  await page.mouse.move(edge.x + 100, edge.y);
  await page.mouse.down();
  await page.mouse.move(edge.x + 100, edge.y + 120, { steps: 4 });
  await page.mouse.up();
  await page.locator(".debug-variables .scope", { hasText: "Globals" }).click();
  await user.button("Step Over");
  await user.variable(/area\s*=\s*49/).waitFor();
  await user.button("Step Over");
  await user.isIn("main", line + 2);
  await user.variable(/total\s*=\s*50/).waitFor();
  await user.picture("stepped");
  await user.button("Step Back");
  await user.isIn("main", line + 1);
  await user.variable(/total\s*=\s*0/).waitFor();
  await user.picture("stepped-back");

  await user.command("Focus on Debug Console View");
  await page.keyboard.type("print are");
  await page.keyboard.press("Control+Space");
  await user.sees(".suggest-widget .monaco-list-row", "area");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await user.sees(".repl", "$1: area = 49");
  await page.locator(".debug-call-stack .stack-frame").first().click({ button: "right" });
  await page.getByRole("menuitem", { name: "Open Disassembly View" }).click({ delay: 200 });
  await user.sees(".disassembly-view", "sethi");
  await user.picture("disassembly");
  await user.command("Close All Editors");
  await user.stop();
}

async function findTheCorruption(page, user) {
  await user.open("corruption.c");
  await user.sees(".view-line", "#include");
  await page.keyboard.press("F5");
  await user.choose("corruption.elf");
  await user.sees(".exception-widget", "This instruction crashes");
  await user.picture("crash");
  await user.variable(/^sensor/).click({ button: "right", position: { x: 10, y: 18 } });
  await page.getByRole("menuitem", { name: "Who wrote this?" }).waitFor();
  await user.picture("stopped");
  await page.getByRole("menuitem", { name: "Who wrote this?" }).click({ delay: 200 });
  await user.sees(".debug-call-stack .stack-frame", "rename_channel");
  await user.sees(".repl", "is the last to write");
  await user.picture("who-wrote");
  await user.stop();
}

async function useTheTerminal(page, user) {
  await page.keyboard.press("F5");
  await user.choose("echo-irq.elf");
  await page.locator(".debug-toolbar").waitFor();
  await user.command("Focus on Terminal View");
  await page.locator(".terminal-wrapper.active .xterm").click();
  await page.keyboard.type("typed into the UART");
  await user.sees(".xterm-rows", "typed into the UART");
  await user.picture("terminal");
  await user.stop();
}

/** In a window that is slowed down, as on a busy host. The guest's source is not in the folder. */
async function pauseAFlood(page, user) {
  await page.keyboard.press("F5");
  await user.choose("flood.elf");
  await user.sees(".xterm-rows", /\ufffd/);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: 6 });
  await page.waitForTimeout(8000);
  await user.button("Pause");
  await user.sees(".debug-call-stack .stack-frame", "main");
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await user.sees(".editor-container", "--source-map");
  await user.variable(/^(byte|i)\s*=/).waitFor();
  await user.picture("paused");
  await user.stop();
}

async function checkABoard(_page, user) {
  await user.open("obc.board.json");
  await user.command("Focus on Problems View");
  await user.sees(".markers-panel", "clokc");
}

const [program] = process.argv.slice(2);
if (!program) throw new Error("give the path of code-server");
const scratch = mkdtempSync(join(tmpdir(), "lince-editor-"));
const project = join(scratch, "flight software");
for (const file of FILES) cpSync(join(GUESTS, file), join(project, basename(file)));
writeFileSync(join(project, "obc.board.json"), '{ "clokc": "80MHz" }');

const { url, password, stop } = await serveEditor(program, scratch, resolve("lince.vsix"));
let browser;
try {
  browser = await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1100, height: 680 } });
  const user = userOf(page, project);
  page.setDefaultTimeout(45_000);
  await page.request.post(`${url}/login`, { form: { password } });
  await page.goto(`${url}/?folder=${encodeURIComponent(project)}`);
  await user.sees(".explorer-item", "calls.c");
  for (const scene of [stepBothWays, findTheCorruption, useTheTerminal, pauseAFlood, checkABoard]) {
    await scene(page, user).catch(async (error) => {
      await user.picture("failure");
      throw error;
    });
    console.log(`${scene.name}: passed`);
  }
} finally {
  await browser?.close();
  await stop();
  rmSync(scratch, { recursive: true, maxRetries: 5 });
}
