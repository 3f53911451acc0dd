import { javascript } from "@codemirror/lang-javascript";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { basicSetup, minimalSetup } from "codemirror";
import type { Problem } from "./messages";

function editor(parent: HTMLElement, label: string, extensions: Extension[]): EditorView {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label });
  const common = [javascript({ typescript: true }), EditorView.lineWrapping, attributes];
  return new EditorView({ parent, extensions: [extensions, common] });
}

export const sourceEditor = (parent: HTMLElement, onChange: () => void): EditorView =>
  editor(parent, "Source", [
    basicSetup,
    lintGutter(),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);

export const expansionViewer = (parent: HTMLElement): EditorView =>
  editor(parent, "Expansion", [minimalSetup, lineNumbers(), EditorState.readOnly.of(true)]);

/** Replaces only what lies after the common start, so that the view keeps its place. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  let from = 0;
  while (from < old.length && old[from] === text[from]) from++;
  view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
}

/** An error at the end of the source may reach past it. */
function rangeOf({ state }: EditorView, { start, end }: Problem): { from: number; to: number } {
  return { from: Math.min(start, state.doc.length), to: Math.min(end, state.doc.length) };
}

export function markProblems(view: EditorView, problems: readonly Problem[]): void {
  const marks = problems.map((problem) => ({
    ...rangeOf(view, problem),
    message: problem.message,
    severity: "error" as const,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}

/** As `line:column`, from 1. */
export function placeOf(view: EditorView, problem: Problem): string {
  const { from } = rangeOf(view, problem);
  const line = view.state.doc.lineAt(from);
  return `${line.number}:${from - line.from + 1}`;
}

export function select(view: EditorView, problem: Problem): void {
  const { from, to } = rangeOf(view, problem);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}
