// Starts the page: the header's forms, the keys, and the page that the URL names.

import { query } from "./lib/api.js";
import { element, field, say } from "./lib/dom.js";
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

// The boxes of the pages' own forms, by the parameter that each sets.
const BOXES = { word: "Words", term: "Term", books: "Books" };

/** What went wrong, with the boxes that were filled in, so that a slip can be mended in place. */
function errorView({ message, problem, near }) {
  const at = place();
  const typed = Object.keys(BOXES).filter((key) => at[key]);
  const boxes = typed.map((key) =>
    field(BOXES[key], at[key], (text) => go({ ...at, [key]: text })),
  );
  const matches = typed.flatMap((key) => nearMatches(at, key, problem, near));
  const advice = matches.length ? [problem, " Did you mean:", ...matches] : message;
  const way = (to, text) => element("p", {}, element("a", { href: query(to) }, text));
  const content = element(
    "section",
    { className: "problem" },
    element("p", { role: "alert" }, advice),
    (at.links || at.run) && way({ ...at, links: null, run: null }, "Use the best links"),
    way({ page: "verse", pair: at.pair }, "Go to the pair's first verse"),
  );
  const form = boxes.length ? [element("nav", { ariaLabel: "What was asked" }, boxes)] : [];
  return { title: "Nothing to show", content: [...form, content] };
}

/** Links in which a near match takes the place of the one mistyped item of a box. */
function nearMatches(at, key, problem, near = []) {
  const items = at[key].split(",").map((item) => item.trim());
  const wrong = items.findIndex((item) => problem?.includes(`'${item}'`));
  const link = (match) => {
    const href = query({ ...at, [key]: items.with(wrong, match).join(",") });
    return element("a", { href, dir: "auto" }, match);
  };
  return wrong < 0 ? [] : near.flatMap((match) => [" ", link(match)]);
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
  verseForm.verse.placeholder = `Verse, as in ${known.example}`;
  fillForms({ pair: known.pair.join(":") });
  verseForm.onsubmit = submitVerse;
  wordForm.onsubmit = submitWord;
  document.addEventListener("keydown", pressKey);
  start(render, wouldLoseEdits);
} catch (error) {
  main.replaceChildren(...errorView(error).content);
}
