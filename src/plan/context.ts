import type * as t from "@babel/types";
import { macroError } from "../errors";
import type { Reader } from "../read/context";
import type { Node } from "../read/syntax/ast";
import type { Type } from "../read/types/model";
import * as js from "./js";
import type { Expression, Statement, Variable } from "./nodes";
import { Sites } from "./placement/sites";
import type { Typing } from "./site";
import { summarize, type Summary } from "./summary";
import { Types, type TypeOptions } from "./types";

const MOCKS_MODULE = /(?<=\.\s*)mock\s*[(<]/y;
const UNDERSCORED = /_[\w$]*/y;

/** The parts of `defineEnum<T>()(options)` or `defineStruct<T>()(options)`. */
export interface Definition {
  readonly call: t.CallExpression;
  readonly type: t.TSType;
  readonly options: Node | undefined;
}

/** What the macros of one file share: the reader, free names, and hoisted helpers. */
export class Context {
  readonly helpers: Statement[] = [];
  readonly sites: Sites;
  /** Where a macro asks for a type, so that the checker can answer in place of the reader. */
  readonly types: Types;
  /** The calls of `defineEnum` and `defineStruct`. */
  readonly definitions: Definition[] = [];
  /** The types of the calls and of the callbacks' parameters, for other macros that take them as subjects. */
  readonly resultTypes = new Map<Node, () => Type>();
  readonly parameterTypes = new Map<Node, () => Type>();
  /** Set where the output has to type-check. */
  typing: Typing | undefined;
  private readonly taken: Set<string>;
  private counters = new Map<string, number>();
  private helperNames = new Map<string, Variable>();
  private readonly summaries = new Map<Node, Summary>();

  constructor(
    readonly reader: Reader,
    /**
     * Replace each call by one expression and leave its callbacks whole. Slower, but coverage counts
     * the code as written, and it does not matter what other plugins did to the code around the call.
     */
    readonly selfContained: boolean,
    options: TypeOptions,
  ) {
    this.taken = new Set(reader.entry.mentions.matches("_", UNDERSCORED).map((match) => match[0]));
    this.types = new Types(reader, options, () => this.checkpoint());
    this.sites = new Sites(reader.entry);
  }

  parentOf(node: Node): Node | undefined {
    return this.reader.entry.parentOf(node);
  }

  /** Whether the callbacks among a call's arguments stay functions. */
  keepsWhole(call: Node): boolean {
    return this.selfContained || this.typing?.keepsWhole(call) === true;
  }

  summary(node: Node): Summary {
    let summary = this.summaries.get(node);
    if (!summary) this.summaries.set(node, (summary = summarize(node)));
    return summary;
  }

  /** A variable whose name occurs nowhere in the file. */
  fresh(hint: string): Variable {
    const stem = `_${hint.replace(/[^\w$]/g, "").replace(/^_+|\d+$/g, "") || "value"}`;
    for (let count = this.counters.get(stem) ?? 1; ; count++) {
      const name = count === 1 ? stem : stem + count;
      if (this.taken.has(name)) continue;
      this.counters.set(stem, count + 1);
      return { name };
    }
  }

  /** A global such as `TypeError`, reached through `globalThis` where the user's code shadows it at `place`. */
  global(name: string, place: Node): Expression {
    const isFree = (wanted: string): boolean => this.reader.scopes.bindingOf(wanted, place) === undefined;
    if (isFree(name)) return { kind: "global", name };
    if (!isFree("globalThis")) throw macroError("shadowed-global", place, name);
    return js.member({ kind: "global", name: "globalThis" }, name);
  }

  /** A function that is declared once for the file, however many calls need it. */
  helper(key: string, hint: string, declare: (name: Variable) => Statement[]): Expression {
    let name = this.helperNames.get(key);
    if (!name) {
      // jest lets the factory of `jest.mock` name nothing of the file, except what starts with "mock".
      const prefix = this.reader.entry.mentions.matches("mock", MOCKS_MODULE).length > 0 ? "mock" : "";
      this.helperNames.set(key, (name = { name: prefix + this.fresh(hint).name }));
      this.helpers.push(...declare(name));
    }
    return js.read(name);
  }

  private checkpoint(): () => void {
    const [counters, helperNames, count] = [[...this.counters], [...this.helperNames], this.helpers.length];
    return (): void => {
      this.counters = new Map(counters);
      this.helperNames = new Map(helperNames);
      this.helpers.length = count;
    };
  }
}
