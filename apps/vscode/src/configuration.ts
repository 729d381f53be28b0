import { open } from "node:fs/promises";
import { type DebugConfiguration, type Uri, type WorkspaceFolder, window, workspace } from "vscode";
import manifest from "../manifest.json";

const [DEFAULT] = manifest.contributes.debuggers[0].initialConfigurations;
const MOST_LOOKED_AT = 2000;
/** An ELF header up to its machine: 32 bits, big-endian, executable, and SPARC or SPARC V8+. */
const SPARC_EXECUTABLE = /^7f454c460102.{20}000200(02|12)$/;
const HEADER_BYTES = 20;

/** F5 with no launch.json gives an empty one. */
export function completeConfiguration(
  folder: WorkspaceFolder | undefined,
  given: DebugConfiguration,
): DebugConfiguration {
  return {
    cwd: folder?.uri.fsPath,
    ...(given.request ? given : { ...given, ...DEFAULT }),
    uartEvents: given.console !== "debugConsole",
    confirmsOutput: true,
  };
}

async function isSparc({ fsPath }: Uri): Promise<boolean> {
  const file = await open(fsPath);
  const { buffer } = await file.read(Buffer.alloc(HEADER_BYTES)).finally(() => file.close());
  return SPARC_EXECUTABLE.test(buffer.toString("hex"));
}

/** The workspace's only SPARC executable, or else the one that the user chooses. */
export async function pickImage(): Promise<string | undefined> {
  const images: Uri[] = [];
  for (const uri of await workspace.findFiles("**/*.{exe,elf}", "**/node_modules/**", MOST_LOOKED_AT))
    if (await isSparc(uri).catch(() => false)) images.push(uri);
  if (images.length === 1) return images[0].fsPath;
  const title = "The SPARC executable to debug";
  if (images.length === 0) return (await window.showOpenDialog({ title }))?.[0]?.fsPath;
  const choices = images
    .map((uri) => ({ label: workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (await window.showQuickPick(choices, { title }))?.uri.fsPath;
}
