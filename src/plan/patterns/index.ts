import type * as t from "@babel/types";
import { macroError, type MacroError } from "../../errors";
import { LibraryUses, type LibraryName } from "../../read/library-uses";
import { PATTERN_LIBRARY, PATTERN_MACRO, type PatternOptions } from "../../read/macro-module";
import type { Context } from "../context";
import { helperFunction } from "../copies";
import * as js from "../js";
import type { ChainOutcome, Expression, Plan } from "../nodes";
import type { Site } from "../site";
import { CompiledChain } from "./chain";
import { Constants } from "./constants";
import { LibraryImports } from "./imports";
import { isMatching } from "./is-matching";
import { leave, LeftToLibrary } from "./model";
import { readChain } from "./read-chain";
import { newNotes, type Library } from "./read-pattern";
import { Version } from "./versions";

export interface ChainOptions extends PatternOptions {
  /** Why every chain of the file is left to the library. */
  readonly leavesChains?: string;
  /** The file's names are also in use in markup, which the engine does not see. */
  readonly hasMarkup?: boolean;
}

const EVAL = /(?<![\w$.])eval\s*\(/y;

/** Compiles the file's calls of ts-pattern, and leaves to the library each one that it cannot compile exactly. */
export class Chains {
  readonly errors: MacroError[];
  readonly sites: Site[];
  private readonly uses: LibraryUses;
  private readonly imports: LibraryImports;
  private readonly outcomes: ChainOutcome[] = [];
  private library: Library | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: ChainOptions,
  ) {
    const uses = (this.uses = new LibraryUses(context.reader, options));
    this.imports = new LibraryImports(context, uses);
    this.errors = uses.reExports.map((node) => macroError("not-called", node, PATTERN_MACRO));
    this.sites = uses.requires.map((node) => ({
      node,
      operands: [],
      expand: () => js.literal(PATTERN_LIBRARY),
    }));
    for (const { call, callee } of uses.calls()) {
      try {
        this.sites.push(this.compile(call, callee));
        this.outcomes.push({ node: call });
      } catch (error) {
        if (!(error instanceof LeftToLibrary)) throw error;
        this.outcomes.push({ node: call, reason: error.message });
      }
    }
    this.imports.removeConstants();
  }

  /** Asked once the sites are expanded, which is when they say what they need of the library. */
  ending(): Pick<Plan, "library" | "chains"> {
    return {
      library: this.imports.changes(this.outcomes.length === 0 || this.hasUnseenCode),
      chains: this.outcomes,
    };
  }

  private get hasUnseenCode(): boolean {
    return (
      this.options.hasMarkup === true || this.context.reader.entry.mentions.matches("eval", EVAL).length > 0
    );
  }

  private compile(call: t.CallExpression, callee: LibraryName): Site {
    const { context, uses } = this;
    if (this.options.leavesChains) leave(this.options.leavesChains);
    const library = (this.library ??= {
      context,
      uses,
      constants: new Constants(context, uses, this.hasUnseenCode),
      version: new Version(context.reader),
    });
    library.version.requireTested();
    if (!callee.statement && context.reader.scopes.bindingOf("require", call))
      leave("the library comes from a `require` of the file's own");
    const notes = newNotes();
    const named = (name: string): Expression => this.imports.named(name, callee);
    const refusal = (subject: Expression): Expression =>
      js.call(this.thrower(library.version, named), subject);
    const site =
      callee.name === "match"
        ? new CompiledChain(context, readChain(library, notes, call), { named, refusal })
        : isMatching(library, notes, call, named);
    notes.replaced.push(callee.root);
    this.imports.note(notes);
    for (const { inline } of notes.predicates) if (inline) context.sites.addCallback(inline);
    return site;
  }

  /** An older release does not export its error, so there an empty chain throws it. */
  private thrower(version: Version, named: (name: string) => Expression): Expression {
    return helperFunction(this.context, "noMatch", ["value"], (value) => [
      version.has("NonExhaustiveError")
        ? js.raise(js.construct(named("NonExhaustiveError"), value))
        : js.give(js.invoke(js.call(named("match"), value), "run")),
    ]);
  }
}
