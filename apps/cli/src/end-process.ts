/** A board file may name plugins too. */
const PLUGIN_FLAGS = /^--(plugin|board)(=|$)/;
const LINGER_MS = 200;
/** Streams that only stand open. A write that is under way is listed apart. */
const IDLE_RESOURCES = ["PipeWrap", "TTYWrap"];

/** Sockets and timers that a plugin has left open must not keep the command from ending. */
function endDespitePlugins(): void {
  process.stdout.write("", () => setTimeout(() => process.exit(), LINGER_MS).unref());
}

/** Spares a finished command the milliseconds that Node takes to free its heap. */
function endIfIdle(): void {
  const isFlushed = process.stdout.writableLength + process.stderr.writableLength === 0;
  if (isFlushed && process.getActiveResourcesInfo().every((kind) => IDLE_RESOURCES.includes(kind)))
    process.exit();
}

/** For when the command's action is over. One that has set no exit code may still be serving. */
export function endProcess(): void {
  if (process.argv.some((argument) => PLUGIN_FLAGS.test(argument))) endDespitePlugins();
  else if (process.exitCode !== undefined) setImmediate(endIfIdle);
}
