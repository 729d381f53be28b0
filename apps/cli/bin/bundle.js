// Loads the command's modules, which the build has linked in SystemJS's format. Starting Node's own loader of
// ES modules would slow every run, and CommonJS has no top-level await, which Ink needs.
//
// Compiling would be a third of a short run, so the build keeps V8's bytecode for the first module.
// V8 ignores bytecode from another version of itself, and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const FOLDER = join(__dirname, "../dist");
const MAIN = "./main.js";
// V8 does not check which kind of machine saved it, and the package goes to every kind.
const BYTECODE = join(FOLDER, `main.${process.platform}-${process.arch}.bytecode`);

function compile(name, cachedData) {
  const filename = join(FOLDER, name);
  return new Script(`(System, require) => {${readFileSync(filename, "utf8")}\n}`, { filename, cachedData });
}

/** These take milliseconds to load, and a plain run calls neither. Commander asks for the first. */
const DEFERRED = {
  child_process: new Proxy({}, { get: (_, key) => require("node:child_process")[key] }),
  module: {
    createRequire: (path) => require("node:module").createRequire(path),
    get Module() {
      return require("node:module");
    },
  },
};

const requireLazily = (name) => DEFERRED[name.replace("node:", "")] ?? require(name);

const context = {
  import: load,
  meta: {
    /** Gives at once what the `import()` in `request` would resolve to. */
    importNow(request) {
      // biome-ignore lint/suspicious/noThenProperty: the linker may pick the exports out with `then`
      const settled = (value) => ({ value, then: (next) => settled(next(value)) });
      context.import = (name) => settled(loadNow(name));
      try {
        return request().value;
      } finally {
        context.import = load;
      }
    },
    get url() {
      return require("node:url").pathToFileURL(__filename).href;
    },
  },
};

const modules = new Map();
/** The exports of those that have been evaluated. */
const ready = new Map();

function declareModule(name) {
  const bytecode = name === MAIN && existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  const exported = Object.create(null);
  const publish = (key, value) => {
    if (typeof key === "string") exported[key] = value;
    else Object.assign(exported, key);
    return value;
  };
  let module;
  const register = (needs, declare) => {
    module = { needs, exported, setters: [], ...declare(publish, context) };
  };
  compile(name, bytecode).runInThisContext()({ register }, requireLazily);
  return module;
}

/** The build refuses modules that import each other, so each can simply wait for those that it needs. */
async function evaluate(name) {
  const { needs, setters, execute, exported } = declareModule(name);
  for (const [index, needed] of needs.entries()) {
    const module = await load(needed);
    setters[index]?.(module);
  }
  const running = execute();
  ready.set(name, exported);
  await running;
  return exported;
}

async function load(name) {
  if (!name.startsWith("./")) return builtIn(name);
  if (!modules.has(name)) modules.set(name, ready.get(name) ?? evaluate(name));
  return modules.get(name);
}

/** For a module with no top-level await. */
function loadNow(name) {
  if (!name.startsWith("./")) return builtIn(name);
  if (ready.has(name)) return ready.get(name);
  const { needs, setters, execute, exported } = declareModule(name);
  for (const [index, module] of needs.map(loadNow).entries()) setters[index]?.(module);
  execute();
  ready.set(name, exported);
  return exported;
}

/** Its members are inherited, since some of them load more when they are read. */
function builtIn(name) {
  const module = requireLazily(name);
  return Object.create(module, { default: { value: module } });
}

exports.start = async (entry) => (await load(MAIN))[entry]();

exports.saveBytecode = () => {
  const { setFlagsFromString } = require("node:v8");
  setFlagsFromString("--no-lazy");
  const script = compile(MAIN);
  // Bytecode is accepted only under the flags that it was saved with.
  setFlagsFromString("--lazy");
  writeFileSync(BYTECODE, script.createCachedData());
};
