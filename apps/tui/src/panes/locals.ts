import { childrenOf, valueText, visibleVariables } from "@lince/commands";
import { type Value, valueOf as variableValue, withDynamicType } from "@lince/dwarf";
import type { Line } from "../text/spans.js";
import { type Branch, TreePane } from "./pane.js";

interface Variable extends Branch {
  readonly expression: string;
  readonly isDisplay?: boolean;
}

interface Place {
  readonly name: string;
  readonly expression: string;
  readonly depth: number;
  readonly parent?: string;
  readonly note?: string;
}

const MOST_CHILDREN = 200;
const DEEPEST = 12;
const MOST_ROWS = 2000;

/** The frame's variables, the globals that its line mentions, and the expressions that the user has asked for. */
export class LocalsPane extends TreePane<Variable> {
  protected readonly whenEmpty = "No variables here. :display EXPRESSION adds one.";
  private shown = new Map<string, string>();
  private before = new Map<string, string>();

  override expression(): string | undefined {
    return this.chosen?.expression;
  }

  override remove(): void {
    const { chosen, session } = this;
    if (chosen?.isDisplay) session.displays.splice(session.displays.indexOf(chosen.expression), 1);
    else session.say("Only an expression from :display can be removed.");
  }

  protected override follow(): void {
    [this.before, this.shown] = [this.shown, new Map()];
  }

  protected rows(): Variable[] {
    const { frame, target, displays } = this.session;
    const locals = visibleVariables(this.session, frame);
    const rows: Variable[] = [];
    const top = (name: string, note?: string): Place => ({ name, expression: name, depth: 0, note });
    for (const variable of locals) this.add(rows, top(variable.name), variableValue(variable, frame));
    for (const variable of this.globalsInLine())
      if (!locals.some(({ name }) => name === variable.name))
        this.add(rows, top(variable.name, "global"), variableValue(variable, frame));
    for (const expression of displays) {
      const value = target.evaluate(expression, frame);
      const first = rows.length;
      if (value.ok) this.add(rows, top(expression, "display"), value.value);
      else rows.push({ expression, line: ["  ", [expression, "name"], [` ${value.message}`, "label"]] });
      rows[first] = { ...rows[first], isDisplay: true };
    }
    return rows;
  }

  private globalsInLine() {
    const { frame, parts } = this.session;
    const { file, line = 0 } = frame.location ?? {};
    const text = (file === undefined ? undefined : parts.sources.read(file)?.[line - 1]) ?? "";
    const code = text.replace(/\/\*.*|\/\/.*|"(\\.|[^"\\])*"/g, "");
    const names = new Set(code.match(/(?<![\w.]|->)[A-Za-z_]\w*/g));
    // The symbol table answers at once, where a miss in the debug information reads all of it.
    const objects = [...names].filter(
      (name) => frame.debugInfo.image.symbols.byName(name)?.kind === "object",
    );
    return objects.flatMap((name) => frame.debugInfo.global(name, frame.pc) ?? []);
  }

  private add(rows: Variable[], { name, expression, depth, parent, note }: Place, declared: Value): void {
    const value = withDynamicType(declared);
    const key = value.childCount > 0 && depth < DEEPEST ? `${parent ?? note}/${name}` : undefined;
    const { text, isTypeLeftOut } = valueText(value, { maxLength: 2 * this.size.width });
    const identity = `${this.session.frame.cfa} ${expression}`;
    const hasChanged = (this.before.get(identity) ?? text) !== text;
    this.shown.set(identity, text);
    const line: Line = [
      ["  ".repeat(depth) + this.arrow(key), "label"],
      [name, "name"],
      [note === "global" ? " (global) = " : " = ", "label"],
      [text, hasChanged ? "changed" : text.startsWith("<") ? "label" : "plain"],
      [!isTypeLeftOut && value === declared ? "" : `  ${value.type.name}`, "label"],
    ];
    rows.push({ line, key, parent, expression });
    if (key === undefined || !this.open.has(key)) return;
    for (const child of childrenOf(value, expression, 0, MOST_CHILDREN))
      if (rows.length < MOST_ROWS) this.add(rows, { ...child, depth: depth + 1, parent: key }, child.value);
  }
}
