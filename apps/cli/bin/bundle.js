// Compiling the bundle would be a third of a short run, so the build keeps V8's bytecode beside it.
// V8 ignores bytecode from another version of itself, and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const FOLDER = join(__dirname, "../dist");
const SOURCE = join(FOLDER, "main.cjs");
// V8 does not check which kind of machine saved it, and the package goes to every kind.
const BYTECODE = join(FOLDER, `main.${process.platform}-${process.arch}.bytecode`);

const compile = (cachedData) =>
  new Script(`(require, __dirname) => {${readFileSync(SOURCE, "utf8")}\n}`, { filename: SOURCE, cachedData });

/** These take milliseconds to load, and a plain run calls neither. Commander asks for the first. */
const DEFERRED = ["child_process", "module"];

const requireLazily = (name) =>
  DEFERRED.includes(name.replace("node:", ""))
    ? new Proxy({}, { get: (_, key) => require(name)[key] })
    : require(name);

exports.run = () =>
  compile(existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined).runInThisContext()(
    requireLazily,
    FOLDER,
  );

exports.saveBytecode = () => {
  const { setFlagsFromString } = require("node:v8");
  setFlagsFromString("--no-lazy");
  const script = compile();
  // Bytecode is accepted only under the flags that it was saved with.
  setFlagsFromString("--lazy");
  writeFileSync(BYTECODE, script.createCachedData());
};
