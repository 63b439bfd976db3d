// Starts the page: the header's forms, the keys, and the page that the URL names.

import { query } from "./lib/api.js";
import { element, say } from "./lib/dom.js";
import { choices, editionOf, known, loadEditions } from "./lib/editions.js";
import { go, place, settle, start } from "./lib/router.js";
import { PAGES, pageName } from "./pages/index.js";
import { forgetEdits, wouldLoseEdits } from "./pages/verse.js";

const main = document.querySelector("main");
const { go: verseForm, search: wordForm } = document.forms;
let latest = 0;

async function render(asked) {
  const at = { ...asked };
  for (const key of ["source", "target"]) if (at[key]) at[key] = editionOf(at[key]);
  const turn = ++latest;
  forgetEdits(at);
  say("");
  main.ariaBusy = "true";
  const view = await (PAGES.get(pageName(at)) ?? noSuchPage)(at).catch(errorView);
  // A slow answer must not replace the view that was asked for after it.
  if (turn !== latest) return;
  say("");
  const focused = main.contains(document.activeElement) && document.activeElement.id;
  const title = `${view.title} · mpwa-db`;
  if (title !== document.title) scrollTo(0, 0);
  document.title = title;
  main.replaceChildren(...view.content);
  main.ariaBusy = "false";
  settle(view.place);
  fillForms(place());
  pointTabs(place());
  const control = focused && document.querySelector(`#${CSS.escape(focused)}:not(:disabled)`);
  (control || view.focus || main).focus({ preventScroll: true });
  view.shown?.();
}

async function noSuchPage({ page }) {
  throw new Error(`There is no page '${page}'.`);
}

function errorView({ message, problem, kind, near }) {
  const at = place();
  const link = (word) => element("a", { href: query({ ...at, word }), dir: "auto" }, word);
  const advice =
    kind === "word" && near.length
      ? [problem, " Did you mean:", ...near.flatMap((word) => [" ", link(word)])]
      : message;
  const content = element(
    "section",
    { className: "problem" },
    element("p", { role: "alert" }, advice),
    element("a", { href: query({ page: "verse", pair: at.pair }) }, "Go to the pair's first verse"),
  );
  return { title: "Nothing to show", content: [content] };
}

function fillForms({ pair, word = "", source }) {
  const [first, second] = pair?.split(":") ?? [];
  if (second) [verseForm.first.value, verseForm.second.value] = [first, second];
  verseForm.verse.value = "";
  wordForm.word.value = word;
  const shown = [verseForm.first.value, verseForm.second.value];
  wordForm.source.value = source ?? (shown.includes(known.source) ? known.source : shown[0]);
}

/** The tabs lead to other views of the same pair or word. */
function pointTabs(at) {
  const { pair, source, word } = at;
  for (const tab of document.querySelectorAll("header [data-page]")) {
    const { page } = tab.dataset;
    tab.href = query("word" in tab.dataset ? { page, word, source, pair } : { page, pair });
    tab.ariaCurrent = page === pageName(at) ? "page" : null;
  }
}

function submitVerse(event) {
  event.preventDefault();
  const { verse, run, layout, pair: before, with: beside } = place();
  const pair = `${verseForm.first.value}:${verseForm.second.value}`;
  const typed = verseForm.verse.value.trim();
  go({ verse: typed || verse, pair, run: pair === before && run, with: beside, layout });
}

function submitWord(event) {
  event.preventDefault();
  go({ word: wordForm.word.value.trim(), source: wordForm.source.value, pair: place().pair });
}

/** A key works the control whose `data-key` it is. */
function pressKey(event) {
  const typing = event.target.matches("input:not([type=checkbox]), select");
  if (typing || main.inert || event.ctrlKey || event.metaKey || event.altKey) return;
  // A Mac's delete key is Backspace.
  const key = event.key === "Backspace" ? "Delete" : event.key;
  const control = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.select();
  else control.click();
}

try {
  await loadEditions();
  for (const select of [verseForm.first, verseForm.second, wordForm.source]) {
    select.append(...choices().map(([name, text]) => new Option(text, name)));
  }
  fillForms({ pair: known.pair.join(":") });
  verseForm.onsubmit = submitVerse;
  wordForm.onsubmit = submitWord;
  document.addEventListener("keydown", pressKey);
  start(render, wouldLoseEdits);
} catch (error) {
  main.replaceChildren(...errorView(error).content);
}
