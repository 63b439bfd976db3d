// Starts the page: the search box, the tabs, the keys, and the page that the URL names.

import { query } from "./lib/api.js";
import { say } from "./lib/dom.js";
import { editionOf, known, loadEditions } from "./lib/editions.js";
import { focusedControl, refocus } from "./lib/keys.js";
import { go, place, replace, settle, start } from "./lib/router.js";
import { PAGES, pageName } from "./pages/index.js";
import { problemView } from "./pages/problem.js";
import { forgetEdits, wouldLoseEdits } from "./pages/verse.js";

const main = document.querySelector("main");
const searchForm = document.forms.search;
let latest = 0;

async function render(asked) {
  const at = { ...asked };
  for (const key of ["source", "target"]) if (at[key]) at[key] = editionOf(at[key]);
  const turn = ++latest;
  forgetEdits(at);
  say("");
  main.ariaBusy = "true";
  const view = await viewOf(at);
  // A slow answer must not replace the view that was asked for after it.
  if (turn !== latest) return;
  if (view.instead) return replace(view.instead);
  say("");
  const focused = focusedControl();
  const title = `${view.title} · mpwa-db`;
  if (title !== document.title) scrollTo(0, 0);
  document.title = title;
  main.replaceChildren(...view.content);
  main.ariaBusy = "false";
  settle(view.place);
  searchForm.q.value = at.q ?? "";
  pointTabs(place());
  if (!refocus(focused)) (view.focus || main).focus({ preventScroll: true });
  view.shown?.();
}

async function viewOf(at) {
  const page = PAGES.get(pageName(at));
  if (!page) return problemView(new Error(`There is no page '${at.page}'.`), at);
  return page.view(at).catch((error) => problemView(error, at, page.form?.(at)));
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

function search(event) {
  event.preventDefault();
  const { pair, source, run, layout, with: beside } = place();
  go({ page: "search", q: searchForm.q.value.trim(), pair, source, run, layout, with: beside });
}

/** A key works the control that has it in its `data-key`. */
function pressKey(event) {
  const typing = event.target.matches("input:not([type=checkbox]), select");
  if (typing || main.inert || event.ctrlKey || event.metaKey || event.altKey) return;
  // A Mac's delete key is Backspace.
  const key = event.key === "Backspace" ? "Delete" : event.key;
  const control = document.querySelector(`[data-key~="${CSS.escape(key)}"]`);
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.select();
  else control.click();
}

try {
  await loadEditions();
  searchForm.q.placeholder = `Word, feature or verse, as in ${known.example.title}`;
  searchForm.onsubmit = search;
  document.addEventListener("keydown", pressKey);
  start(render, wouldLoseEdits);
} catch (error) {
  main.replaceChildren(...problemView(error, {}).content);
}
