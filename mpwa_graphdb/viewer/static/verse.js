// The view of one verse: its picture, its text in every edition, and correcting its links.

import { get, post } from "./api.js";
import { count, element, menu, say, sentence } from "./dom.js";
import { cell, Draft } from "./draft.js";
import { Graph } from "./graph.js";
import { explain } from "./inspector.js";
import { Picture } from "./picture.js";
import { go, place, refresh } from "./router.js";
import { dropSuggestion, nextSuggestion } from "./suggestions.js";

const LAYOUTS = [["", "fit"], ["rows", "rows"], ["columns", "columns"]];

// It outlives a view, so that choosing another run, layout or edition keeps the edits.
let draft = null;

export function wouldLoseEdits(to) {
  return Boolean(draft?.changes) && (to.verse !== draft.verse || to.pair !== draft.pair);
}

export function forgetEdits(to) {
  if (wouldLoseEdits(to) || !draft?.changes) draft = null;
}

export async function verseView(at) {
  return new VerseView(await get("verse", at), at);
}

const button = (text, key, onclick) => element("button", { key, onclick }, text);
const report = (error) => say(error.message, "error");

class VerseView {
  #spans = new Map();
  #picked = null;
  #pointed = null;
  #inspector = element("aside", { ariaLabel: "The word's links" });
  #state = element("span", { id: "state" });
  #undo = button("Undo", "u", () => this.#edit(() => this.draft.undo()));
  #save = button("Save as gold", "s", () => this.#store());

  constructor(verse, at) {
    const pair = verse.drawn.slice(0, 2).join(":");
    this.verse = verse;
    this.draft = draft ?? new Draft(verse, pair);
    this.graph = new Graph(verse, this.draft);
    this.picture = new Picture(verse, this.graph, {
      point: (word) => this.#point(word),
      pick: (word, possible) => this.#pick(word, possible),
    });
    this.picture.svg.onkeydown = ({ key }) => key === "Escape" && this.#hold(null);
    this.title = verse.title;
    this.place = { ...at, verse: verse.id, pair };
    this.focus = this.picture.first;
    const figure = element("figure", {}, this.picture.svg);
    const sheet = element("div", { className: "sheet" }, figure, this.#texts());
    // A picked word stays explained, whatever the pointer crosses on its way to the explanation.
    sheet.onpointerleave = () => this.#picked && this.#point(this.#picked);
    const body = element("div", { className: "verse" }, sheet, this.#inspector);
    this.content = [this.#toolbar(), body];
  }

  shown() {
    draft = this.draft;
    this.#update();
  }

  #toolbar() {
    const { verse, place: at } = this;
    const change = (name) => (value) => go({ ...at, [name]: value });
    const step = (to, key, ariaLabel, arrow) => {
      const onclick = () => change("verse")(to);
      const properties = { key, id: `step-${key}`, ariaLabel, title: ariaLabel, onclick };
      return element("button", { ...properties, disabled: !to }, arrow);
    };
    const runs = verse.runs.map(({ name, method, stale }) => [
      name,
      `${name} (${method}${stale ? ", stale" : ""})`,
    ]);
    const chosen = at.run ? (verse.run ?? at.run) : "";
    if (verse.gold || chosen === "gold") runs.push(["gold", "gold only"]);
    const best = at.run ? "best available" : `best available: ${verse.run ?? "none"}`;
    const href = `data:image/svg+xml,${encodeURIComponent(verse.svg)}`;
    return element(
      "nav",
      { ariaLabel: "Verse" },
      step(verse.previous, "k", "Previous verse", "‹"),
      element("h1", {}, verse.title),
      step(verse.next, "j", "Following verse", "›"),
      menu("Run", [["", best], ...runs], chosen, change("run")),
      menu("Layout", LAYOUTS, at.layout ?? "", change("layout")),
      element("a", { href, download: `${verse.id}.svg` }, "SVG"),
      this.#state,
      this.#undo,
      this.#save,
      button("Next to correct", "n", () => this.#next().catch(report)),
    );
  }

  #texts() {
    const { drawn, segments } = this.verse;
    const rank = ({ edition }) => (drawn.includes(edition) ? drawn.indexOf(edition) : drawn.length);
    const rows = segments.toSorted((a, b) => rank(a) - rank(b)).map((each) => this.#text(each));
    return element("section", { className: "texts", ariaLabel: "Every edition" }, rows);
  }

  #text(segment) {
    const { edition, reference } = segment;
    const others = (this.place.with?.split(":") ?? []).filter((name) => name !== edition);
    const beside = (ticked) => (ticked ? [...others, edition] : others).join(":");
    const box = element("input", {
      type: "checkbox",
      id: `draw-${edition}`,
      checked: this.verse.drawn.includes(edition),
      disabled: this.graph.pair.includes(edition),
      onchange: () => go({ ...this.place, with: beside(box.checked) }),
    });
    const renumbered = ![this.verse.id, this.verse.title].includes(reference);
    const name = [edition, renumbered && element("em", {}, ` ${reference}`)];
    const words = sentence(segment, (token, position) => {
      const word = this.graph.editions.get(edition)[position];
      const span = element("span", { onpointerenter: () => this.#point(word) }, token);
      span.onclick = (event) => this.#pick(word, event.shiftKey);
      this.#spans.set(word, span);
      return span;
    });
    const label = element("label", { title: "Draw this edition" }, box, element("span", {}, name));
    return element("div", {}, label, words);
  }

  #point(word) {
    this.#pointed = word;
    const lit = this.graph.counterparts(word);
    this.picture.light(lit);
    for (const [other, span] of this.#spans) span.classList.toggle("lit", lit.has(other));
    this.#inspector.replaceChildren(...explain(word, this));
  }

  #pick(word, possible) {
    const held = this.#picked;
    const [x, y] = this.graph.pair.map((name) => [held, word].find((w) => w?.edition === name));
    if (!x || !y) return this.#hold(held === word ? null : word);
    const at = cell(x.position, y.position);
    this.#hold(null);
    this.#edit(() => this.draft.toggle(at, possible));
    const kind = this.draft.links.get(at) ?? "no";
    // The isolates keep a right-to-left word from dragging the sentence with it.
    say(`\u2068${x.form}\u2069 ↔ \u2068${y.form}\u2069: ${kind} link`);
  }

  #hold(word) {
    const { pair } = this.graph;
    this.#picked = word;
    this.picture.showPicked(word);
    if (!word) say("");
    else if (pair.includes(word.edition)) say("Pick its partner to add or remove the link.");
    else say(`Links are corrected between ${pair.join(" and ")}. Choose another pair at the top.`);
  }

  #edit(change) {
    say("");
    change();
    this.#update();
  }

  #update() {
    const { changes, stored, canUndo } = this.draft;
    const idle = this.verse.run ? "Click two words to correct" : "No links here: click two words";
    this.picture.drawGold(this.draft);
    this.#state.textContent = changes ? count(changes, "unsaved change") : stored ? "Gold" : idle;
    this.#undo.disabled = !canUndo;
    this.#save.disabled = stored && !changes;
    this.#save.classList.toggle("primary", changes > 0);
    this.#point(this.#pointed ?? this.graph.editions.get(this.graph.pair[0])[0]);
  }

  async #store() {
    const main = document.querySelector("main");
    const focused = document.activeElement;
    // An edit made while the verse is on its way would be lost without a word.
    main.inert = true;
    say("Saving…");
    const failure = await post("gold", this.draft).then(() => null, (error) => error);
    main.inert = false;
    focused.focus({ preventScroll: true });
    if (failure) return say(`Not saved; your changes are still here. ${failure.message}`, "error");
    dropSuggestion(this.draft.pair, this.verse.id);
    if (draft === this.draft) {
      draft = null;
      await refresh();
    }
    say(`Saved ${this.verse.title} as gold, with ${count(this.draft.links.size, "link")}.`);
  }

  async #next() {
    const verse = await nextSuggestion(this.draft.pair, this.verse.id);
    say("");
    if (this.picture.svg.isConnected) go({ ...place(), verse });
  }
}
