// Starts the page: the header's forms, the keys, and the view that the URL names.

import { get, query } from "./api.js";
import { element, say } from "./dom.js";
import { go, place, settle, start } from "./router.js";
import { forgetEdits, verseView, wouldLoseEdits } from "./verse.js";
import { wordView } from "./word.js";

const main = document.querySelector("main");
const { go: verseForm, search: wordForm } = document.forms;
let latest = 0;

async function render(at) {
  const turn = ++latest;
  forgetEdits(at);
  say("");
  main.ariaBusy = "true";
  const view = await (at.word ? wordView(at) : verseView(at)).catch(errorView);
  // A slow answer must not replace the view that was asked for after it.
  if (turn !== latest) return;
  const focused = main.contains(document.activeElement) && document.activeElement.id;
  const title = `${view.title} · mpwa-db`;
  if (title !== document.title || at.word) scrollTo(0, 0);
  document.title = title;
  main.replaceChildren(...view.content);
  main.ariaBusy = "false";
  settle(view.place);
  fillForms(place());
  const control = focused && document.querySelector(`#${CSS.escape(focused)}:not(:disabled)`);
  (control || view.focus || main).focus({ preventScroll: true });
  view.shown?.();
}

function errorView(error) {
  const at = place();
  const [, problem, near] = error.message.match(/^(.*?)(?: Did you mean (.*)\?)?$/s);
  const link = (word) => element("a", { href: query({ ...at, word }), dir: "auto" }, word);
  const advice =
    at.word && near && problem.includes("has no word")
      ? [problem, " Did you mean:", ...near.split(", ").flatMap((word) => [" ", link(word)])]
      : error.message;
  const content = element(
    "section",
    { className: "problem" },
    element("p", { role: "alert" }, advice),
    element("a", { href: query({ pair: at.pair }) }, "Go to the pair's first verse"),
  );
  return { title: "Nothing to show", content: [content] };
}

function fillForms({ pair, word = "", source }) {
  const [first, second] = pair?.split(":") ?? [];
  if (second) [verseForm.first.value, verseForm.second.value] = [first, second];
  verseForm.verse.value = "";
  wordForm.word.value = word;
  wordForm.source.value = source ?? verseForm.first.value;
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
  const control = document.querySelector(`[data-key="${CSS.escape(event.key)}"]`);
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.select();
  else control.click();
}

try {
  const { editions, pair } = await get("editions");
  for (const select of [verseForm.first, verseForm.second, wordForm.source]) {
    select.append(...editions.map((name) => new Option(name)));
  }
  fillForms({ pair: pair.join(":") });
  verseForm.onsubmit = submitVerse;
  wordForm.onsubmit = submitWord;
  document.addEventListener("keydown", pressKey);
  start(render, wouldLoseEdits);
} catch (error) {
  main.replaceChildren(...errorView(error).content);
}
