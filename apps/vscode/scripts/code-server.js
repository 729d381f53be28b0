import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "remote.autoForwardPorts": false,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  // So that the terminal's text is in the page.
  "terminal.integrated.gpuAcceleration": "off",
};

/** Serves an editor on loopback, with the extension installed in a profile of its own and no marketplace. */
export async function serveEditor(program, folder, vsix) {
  const password = randomUUID();
  // It needs the Node that was installed beside it.
  const PATH = [dirname(program), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, PASSWORD: password, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: folder };
  const [data, config] = [join(folder, "data"), join(folder, "config.yaml")];
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(join(data, "User/settings.json"), JSON.stringify(SETTINGS));
  writeFileSync(config, "auth: password\n");
  const profile = [
    "--config",
    config,
    "--user-data-dir",
    data,
    "--extensions-dir",
    join(folder, "extensions"),
  ];
  execFileSync(program, [...profile, "--install-extension", vsix], { env, stdio: "inherit" });

  const off = ["telemetry", "update-check", "workspace-trust", "proxy"].map((name) => `--disable-${name}`);
  const server = spawn(program, [...profile, ...off, "--bind-addr", "127.0.0.1:0"], { env, detached: true });
  const exited = once(server, "exit");
  async function stop() {
    process.kill(-server.pid);
    await exited;
  }
  for await (const line of createInterface(server.stdout)) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (url) return { url, password, stop };
  }
  throw new Error(`${program} ended before it listened`);
}
