import { expansionViewer, markProblems, placeOf, select, setText, sourceEditor } from "./editors";
import { fragmentFor, sourceIn, TOO_LONG } from "./link";
import type { Line, Problem, Translation } from "./messages";
import { FIRST_RECIPE, recipes } from "./recipes";
import { run } from "./runner";
import { Translator } from "./translator";

/** Also keeps the link's updates under the rate that browsers allow. */
const TYPING_PAUSE_MS = 150;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const say = (id: string, text: string): void => byId(id).replaceChildren(text);

const menu = byId("recipes") as HTMLSelectElement;
const runButton = byId("run") as HTMLButtonElement;
const source = sourceEditor(byId("source"), onEdit);
const expansion = expansionViewer(byId("expansion"));
const expander = new Translator("workers/expand.js");

const currentText = (): string => source.state.doc.toString();
let typing: number | undefined;
let running = new AbortController();

function problemItem(problem: Problem): HTMLElement {
  const [item, button] = [document.createElement("li"), document.createElement("button")];
  button.className = "error";
  button.textContent = `${placeOf(source, problem)} ${problem.message}`;
  button.onclick = () => select(source, problem);
  item.append(button);
  return item;
}

function show({ code, problems = [] }: Translation): void {
  const isStale = code === undefined;
  if (!isStale) setText(expansion, code);
  byId("expansion").classList.toggle("stale", isStale);
  say("expansion-status", isStale ? "Waiting for the errors to be mended" : "");
  runButton.disabled = isStale;
  markProblems(source, problems);
  say("problem-count", isStale ? String(problems.length) : "None");
  byId("problems").replaceChildren(...problems.toSorted((a, b) => a.start - b.start).map(problemItem));
}

/** Gives the expansion, unless the source has errors or has changed meanwhile. */
async function expandSource(): Promise<string | undefined> {
  const text = currentText();
  const translation = await expander.translate(text, () => text === currentText());
  if (translation) show(translation);
  return translation?.code;
}

async function saveLink(method: "pushState" | "replaceState"): Promise<void> {
  const text = currentText();
  const fragment = await fragmentFor(text);
  if (text !== currentText()) return;
  say("notice", fragment === undefined ? TOO_LONG : "");
  history[method](null, "", fragment ?? "#");
}

function onEdit(): void {
  const text = currentText();
  menu.value = recipes.find((recipe) => recipe.source === text)?.name ?? "";
  outdateOutput();
  clearTimeout(typing);
  typing = setTimeout(() => {
    void expandSource();
    void saveLink("replaceState");
  }, TYPING_PAUSE_MS);
}

/** Stops the program. What it has printed stays, dimmed. */
function outdateOutput(): void {
  running.abort();
  running = new AbortController();
  byId("output").classList.add("stale");
  say("run-status", "Press Run");
}

function resetOutput(): void {
  outdateOutput();
  byId("output").classList.remove("stale");
  byId("output").replaceChildren();
}

function print({ text, isError }: Line): void {
  const line = document.createElement("div");
  line.textContent = `${text}\n`;
  line.classList.toggle("error", isError);
  byId("output").append(line);
}

async function runSource(): Promise<void> {
  resetOutput();
  const { signal } = running;
  const code = await expandSource();
  if (code === undefined || signal.aborted) return;
  await run(code, { print, status: (text) => say("run-status", text) }, signal);
}

/** Shows another program, and leaves the link as it is. */
function open(text: string): void {
  resetOutput();
  const changes = { from: 0, to: source.state.doc.length, insert: text };
  source.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  clearTimeout(typing);
  setText(expansion, "");
  void expandSource();
}

async function openLink(): Promise<void> {
  const { hash } = location;
  clearTimeout(typing);
  const shared = (await sourceIn(hash)) ?? FIRST_RECIPE;
  if (hash !== location.hash) return;
  say("notice", "problem" in shared ? shared.problem : "");
  open("source" in shared ? shared.source : "");
}

/** The user's own text gets an entry in the history, so that Back returns to it. */
async function openRecipe(name: string): Promise<void> {
  await saveLink("replaceState");
  open((recipes.find((recipe) => recipe.name === name) ?? FIRST_RECIPE).source);
  await saveLink("pushState");
}

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  // The editor would insert a line.
  event.stopPropagation();
  void runSource();
}

menu.append(...recipes.map(({ name }) => new Option(name, name)));
menu.onchange = () => openRecipe(menu.value);
runButton.onclick = runSource;
window.addEventListener("keydown", runOnShortcut, { capture: true });
window.onhashchange = openLink;
void openLink();
