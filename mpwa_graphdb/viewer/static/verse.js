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

const report = (error) => say(error.message, "error");

class VerseView {
  #spans = new Map();
  #picked = null;
  #pointed = null;
  #inspector = element("aside", { ariaLabel: "The word's links" });
  #state = element("span", { id: "state" });
  #undo = element("button", { key: "u", onclick: () => this.#edit(() => draft.undo()) }, "Undo");
  #save = element("button", { key: "s", onclick: () => this.#store() }, "Save as gold");

  constructor(verse, at) {
    const pair = verse.drawn.slice(0, 2).join(":");
    this.verse = verse;
    this.draft = draft ?? new Draft(verse, pair);
    this.graph = new Graph(verse, this.draft);
    this.picture = new Picture(verse, this.graph, at.layout, {
      point: (word) => this.#point(word),
      pick: (word, possible) => this.#pick(word, possible),
    });
    this.picture.svg.onkeydown = ({ key }) => key === "Escape" && this.#hold(null);
    this.title = verse.title;
    this.place = { ...at, verse: verse.id, pair };
    this.focus = this.picture.first;
    const figure = element("figure", {}, this.picture.svg);
    const sheet = element("div", { className: "sheet" }, figure, this.#texts());
    this.content = [this.#toolbar(), element("div", { className: "verse" }, sheet, this.#inspector)];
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
      return element("button", { key, ariaLabel, title: ariaLabel, disabled: !to, onclick }, arrow);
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
      element("button", { key: "n", onclick: () => this.#next().catch(report) }, "Next to correct"),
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
    const box = element("input", {
      type: "checkbox",
      id: `draw-${edition}`,
      checked: this.verse.drawn.includes(edition),
      disabled: this.graph.pair.includes(edition),
      onchange: () => go({ ...this.place, with: others.concat(box.checked ? edition : []).join(":") }),
    });
    const renumbered = ![this.verse.id, this.verse.title].includes(reference);
    const name = [edition, renumbered && element("em", {}, ` ${reference}`)];
    const words = sentence(segment, (token, position) => {
      const word = this.graph.editions.get(edition)[position];
      const span = element("span", { onpointerenter: () => this.#point(word) }, token);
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
    const { pair } = this.graph;
    const held = this.#picked;
    if (!pair.includes(word.edition)) {
      say(`Links are corrected between ${pair.join(" and ")}. Choose another pair at the top.`);
    } else if (!held || held.edition === word.edition) {
      this.#hold(held === word ? null : word);
    } else {
      const [x, y] = word.edition === pair[0] ? [word, held] : [held, word];
      const at = cell(x.position, y.position);
      this.#hold(null);
      this.#edit(() => draft.toggle(at, possible));
      const kind = draft.links.get(at);
      say(`\u2068${x.form}\u2069 ↔ \u2068${y.form}\u2069: ${kind ? `${kind} link` : "no link"}`);
    }
  }

  #hold(word) {
    this.#picked = word;
    this.picture.showPicked(word);
    say(word ? "Now pick a word of the other edition, to add or remove their link." : "");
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
    if (failure) {
      focused.focus();
      return say(`Not saved. ${failure.message} Your changes are still here.`, "error");
    }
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
