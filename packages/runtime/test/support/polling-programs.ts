import { ICC_CONDITION_NAMES } from "../../../sparc-core/src/isa/conditions.js";
import { branch, call, mov, NOP, op, set, sethi } from "../../../sparc-core/test/support/assemble.js";

export const RAM = 0x40000000;
export const DATA = RAM + 0x3000;
export const DATA_BYTES = 0x200;
const MAIN = RAM + 0x1000;
const SUPERVISOR_WITH_TRAPS = 0xa0;
const APB = 0x80000000;

/** Offsets from %g7, on the GR712RC and the `leon3` board. */
export const Apb = {
  uartStatus: 0x104,
  pending: 0x204,
  clear: 0x20c,
  cores: 0x210,
  mask: 0x240,
  scaler: 0x300,
  scalerReload: 0x304,
  counter: (timer) => 0x310 + 0x10 * timer,
  reload: (timer) => 0x314 + 0x10 * timer,
  control: (timer) => 0x318 + 0x10 * timer,
};
export const Timer = { Enable: 1, Restart: 2, Load: 4, Interrupt: 8, Pending: 16, Chain: 32 };
export const FREE_RUNNING = Timer.Enable | Timer.Restart | Timer.Load;

export const poke = (offset, value) => [set(value, "g1"), op("st", "g7", offset, "g1")];
export const read = (offset, to) => op("ld", "g7", offset, to);
export const startTimer = (timer, reload, control = FREE_RUNNING) => [
  poke(Apb.reload(timer), reload),
  poke(Apb.control(timer), control),
];
export const compare = (left, right) => op("subcc", left, right, "g0");
const lengthOf = (code) => [code].flat(Infinity).length;

/** `do body while (condition)`. */
export const loop = (body, condition, slot = NOP) => [body, branch(condition, -lengthOf(body)), slot];

/** Calls `body` as a function that lies in line. One with a frame sees the caller's outs as its ins. */
export function called(body, { hasFrame = false } = {}) {
  const code = hasFrame
    ? [op("save", "sp", -96, "sp"), body, op("jmpl", "i7", 8), op("restore")]
    : [body, op("jmpl", "o7", 8), NOP];
  return [call(3), NOP, branch("a,a", lengthOf(code) + 1), code];
}

/** Adds a register, and the time, to the checksum in %g5. */
export const remember = (register) => [
  op("sll", "g5", 5, "g1"),
  op("sub", "g1", "g5", "g5"),
  op("add", "g5", register, "g5"),
];

const SOFTWARE_TRAP = 0x89;
/** Takes the trap that RTEMS takes to mask interrupts. The handler reads the PSR and writes it back. */
export const systemCall = op("ticc", "g0", SOFTWARE_TRAP & 0x7f, ICC_CONDITION_NAMES.indexOf("a"));

/** Each core runs its own of `bodies`, with its stack in the data and %g7 at the APB. Interrupts are noted in %g6. */
export function image(setUp, ...bodies) {
  const words = new Array((MAIN - RAM) / 4).fill(0);
  const place = (type, code) => words.splice(4 * type, code.length, ...code);
  place(0, [branch("a,a", (MAIN - RAM) / 4)]);
  for (let level = 1; level < 16; level++)
    place(0x10 + level, [
      op("add", "g6", "l1", "g6"),
      op("add", "g6", "i0", "g6"),
      op("jmpl", "l1", 0),
      op("rett", "l2", 0),
    ]);
  place(SOFTWARE_TRAP, [
    op("rdpsr", "g0", "g0", "l0"),
    op("wrpsr", "l0", 0),
    op("jmpl", "l2", 0),
    op("rett", "l2", 4),
  ]);

  const [first, second = []] = bodies.map((body, core) => [
    set(DATA + (DATA_BYTES / 2) * core, "sp"),
    core === 0 ? [setUp, bodies.length > 1 ? poke(Apb.cores, 2) : []] : [],
    body,
    branch("a,a", 0),
  ]);
  const main = [
    sethi(RAM, "g1"),
    op("wrtbr", "g1", 0),
    op("wrwim", "g0", 0),
    op("wrpsr", "g0", SUPERVISOR_WITH_TRAPS),
    sethi(APB, "g7"),
    op("rdasr", 17, "g0", "g1"),
    op("srl", "g1", 28, "g1"),
    compare("g1", 0),
    branch("ne", lengthOf(first) + 2),
    NOP,
    first,
    second,
  ];
  return [...words, ...main.flat(Infinity)];
}

const WORK = ["o0", "o1", "o2", "o3"];
const CONDITIONS = ICC_CONDITION_NAMES.filter((name) => name !== "a" && name !== "n");
const OPERATIONS = (
  "add sub add sub addcc subcc addx subx addxcc subxcc and andn or orn xor xnor " +
  "andcc orcc xorcc xnorcc sll srl sra umul smul mulscc"
).split(" ");

/** Waits as software writes them. Each takes a way to read into a register, and about how many counts to wait. */
export const WAITS = {
  elapsed: (get, counts) => [
    set(counts, "o2"),
    get("o0"),
    loop([get("o1"), op("sub", "o0", "o1", "o1"), compare("o1", "o2")], "cs"),
  ],
  deadline: (get, counts) => [
    set(counts, "o2"),
    get("o0"),
    op("sub", "o0", "o2", "o0"),
    loop([get("o1"), op("subcc", "o0", "o1", "o1")], "neg"),
  ],
  masked: (get, counts) => [
    set(counts, "o2"),
    set(0xffffff, "o3"),
    get("o0"),
    loop([get("o1"), op("sub", "o0", "o1", "o1"), op("and", "o1", "o3", "o1"), compare("o1", "o2")], "l"),
  ],
  rtems: (get, counts) => [
    set(counts, "o2"),
    get("o0"),
    mov(0, "o3"),
    loop(
      [op("sub", "o2", "o3", "o2"), get("o1"), op("sub", "o0", "o1", "o3"), compare("o2", "o3")],
      "gu",
      mov("o1", "o0"),
    ),
  ],
  acrossReloads: (get, counts) => [
    set(counts, "o2"),
    get("o0"),
    mov(0, "o3"),
    loop(
      [
        get("o1"),
        compare("o1", "o0"),
        branch("gu,a", 2),
        op("add", "o0", "o1", "o0"),
        op("sub", "o0", "o1", "o0"),
        op("add", "o3", "o0", "o3"),
        compare("o3", "o2"),
      ],
      "cs",
      mov("o1", "o0"),
    ),
  ],
  onTheStack: (get, counts) => [
    set(counts, "o2"),
    op("st", "sp", 8, "o2"),
    get("o0"),
    op("st", "sp", 0, "o0"),
    loop(
      [
        get("o1"),
        op("st", "sp", 4, "o1"),
        op("ld", "sp", 12, "o0"),
        op("add", "o0", 1, "o0"),
        op("st", "sp", 12, "o0"),
        op("ldd", "sp", 0, "o0"),
        op("sub", "o0", "o1", "o1"),
        op("ld", "sp", 8, "o0"),
        compare("o1", "o0"),
      ],
      "cs",
    ),
  ],
};

export const statusWait = (offset, bits, timeout) => [
  set(timeout, "o2"),
  loop([read(offset, "o1"), op("andcc", "o1", bits), branch("ne", 4), op("subcc", "o2", 1, "o2")], "ne"),
];

/** Ways to read a down-counter. */
export const READERS = {
  plain: (offset) => (to) => read(offset, to),
  uncached: (offset) => (to) => [mov(offset, "g2"), op("lda", "g7", "g2", to, 1)],
  leaf: (offset) => (to) => [called(read(offset, "g2")), mov("g2", to)],
  framed: (offset) => (to) => called([read(offset, "l0"), mov("l0", `i${to[1]}`)], { hasFrame: true }),
  trapping: (offset) => (to) => [systemCall, read(offset, to)],
  cycles: () => (to) => [op("rdasr", 23, "g0", to), op("sub", "g0", to, to)],
};

/** Draws programs from `random`, which gives whole numbers below its argument. */
export function randomProgram(random, cores) {
  const pick = (choices) => choices[random(choices.length)];
  const upTo = (bits) => random(2 ** (1 + random(bits)));
  const nearAnEdge = () => (pick([0, 0, 2 ** 31, 2 ** 16, random(2 ** 30)]) + pick([1, -1]) * upTo(12)) >>> 0;
  const counterOffset = () => pick([Apb.counter(0), Apb.counter(0), Apb.counter(1), Apb.scaler]);
  const statusOffset = () => pick([Apb.uartStatus, Apb.pending, Apb.cores, Apb.control(0), Apb.control(1)]);
  const reader = () => pick(Object.values(READERS))(counterOffset());
  const operand = () =>
    pick([pick(WORK), pick(WORK), "o4", "g0", upTo(5), upTo(12), -upTo(12), 2 ** random(12) - 1]);

  const instruction = () =>
    pick([
      () => op(pick(OPERATIONS), pick(WORK), operand(), pick(WORK)),
      () => op(pick(OPERATIONS), pick([...WORK, "o4"]), operand(), pick([...WORK, "g0"])),
      () => op(pick(["add", "sub"]), pick(WORK), operand(), pick(WORK)),
      () => mov(pick(WORK), pick(WORK)),
      () => reader()(pick(WORK)),
      () => op(pick(["ld", "ld", "ldub", "lduh"]), "g7", pick([statusOffset(), counterOffset()]), pick(WORK)),
      () => op(pick(["ld", "st", "ld", "st", "stb", "ldsh"]), "sp", 4 * random(2), pick(WORK)),
      () => [branch(pick(CONDITIONS) + pick(["", ",a"]), 3), NOP, op("add", "o5", 1, "o5")],
      () =>
        pick([
          op("wrasr", pick(WORK), operand(), 0),
          op("rdasr", 0, "g0", pick(WORK)),
          op("rdpsr", "g0", "g0", "o5"),
        ]),
      () => [op("wrasr", "g0", 0, 0), op(pick(["udiv", "sdiv"]), pick(WORK), 1 + upTo(12), pick(WORK))],
    ])();

  /** Any instructions at all, which a count of turns brings to an end. */
  const arbitrary = () => [
    [...WORK, "o4"].map((register) => set(nearAnEdge(), register)),
    set(1 + random(4000), "l7"),
    loop(
      [
        Array.from({ length: random(3) }, instruction),
        reader()(pick(WORK)),
        Array.from({ length: random(4) }, instruction),
        op(pick(["subcc", "subcc", "addcc", "andcc"]), pick(WORK), operand()),
        branch(pick(CONDITIONS), 3),
        NOP,
        op("add", "l6", 1, "l6"),
        op("subcc", "l7", 1, "l7"),
      ],
      "ne",
    ),
  ];
  const scaler = pick([0, 1, 2, 6, 49, 79, upTo(12)]);
  const wait = () =>
    pick([
      arbitrary,
      arbitrary,
      arbitrary,
      () => pick(Object.values(WAITS))(reader(), Math.ceil(random(20000) / (scaler + 1))),
      () => statusWait(statusOffset(), 2 ** random(10), 1 + random(4000)),
    ])();
  const body = () =>
    Array.from({ length: 5 }, () => [wait(), [...WORK, "o5"].map(remember), poke(Apb.clear, 0x300)]);

  const control = () =>
    pick([FREE_RUNNING, FREE_RUNNING, FREE_RUNNING & ~Timer.Restart]) | pick([0, Timer.Interrupt]);
  const reload = () => pick([nearAnEdge() | 0x400, -1, Math.ceil((500 + random(30000)) / (scaler + 1))]);
  const setUp = [
    poke(Apb.scalerReload, scaler),
    startTimer(0, reload(), control()),
    startTimer(1, reload(), control() | pick([0, 0, Timer.Chain])),
    [0, 4].map((core) => poke(Apb.mask + core, pick([0, 0x300, 0x200]))),
  ];
  return image(setUp, ...Array.from({ length: cores }, body));
}
