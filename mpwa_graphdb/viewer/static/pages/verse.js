// The page of one verse: its picture, its text in every edition, and correcting its links.

import { get, post } from "../lib/api.js";
import { svgLink } from "../lib/chart.js";
import { count, element, hint, isolated, menu, say, toolbar } from "../lib/dom.js";
import { pairMenus } from "../lib/editions.js";
import { findingHint, noteSaved } from "../lib/findings.js";
import { cypherButton } from "../lib/how.js";
import { go, place, refresh } from "../lib/router.js";
import { cell, Draft, positions } from "../verse/draft.js";
import { Graph } from "../verse/graph.js";
import { explain } from "../verse/inspector.js";
import { Picture } from "../verse/picture.js";
import { dropSuggestion, nextSuggestion } from "../verse/suggestions.js";
import { Texts } from "../verse/texts.js";

const LAYOUTS = [
  ["", "fit"],
  ["rows", "rows"],
  ["written", "rows as written"],
  ["columns", "columns"],
];

// It outlives a view, so that choosing another run, layout or edition keeps the edits.
let draft = null;

export function wouldLoseEdits(to) {
  return Boolean(draft?.changes) && (to.verse !== draft.verse || to.pair !== draft.pair);
}

export function forgetEdits(to) {
  if (wouldLoseEdits(to) || !draft?.changes) draft = null;
}

// What belongs to one verse of one pair, and is dropped on the way to another.
const UNMARKED = { mark: null, finding: null, kind: null, books: null };

const choosePair = (at) =>
  pairMenus(at.pair, (pair) => go({ ...at, ...UNMARKED, pair, run: null }));

export const form = (at) => toolbar("Verse", choosePair(at));

export async function view(at) {
  const verse = await get("verse", at);
  // A verse is worth showing even if its review can no longer be made.
  const finding = at.finding && (await findingHint(at).catch(({ message }) => hint(message)));
  return new VerseView(verse, at, finding);
}

const button = (text, key, onclick) => element("button", { key, onclick }, text);
const report = (error) => say(error.message, "error");

function markedWords({ marked }, graph) {
  const words = (positions, side) =>
    positions.map((at) => graph.editions.get(graph.pair[side])[at]);
  return marked.flatMap(words).filter(Boolean);
}

class VerseView {
  #picked = null;
  #selected = null;
  #pointed = null;
  #marked = null;
  #inspector = element("aside", { ariaLabel: "The word's links", tabIndex: 0 });
  #state = element("span", { id: "state" });
  #undo = button("Undo", "u", () => this.#edit(() => this.draft.undo()));
  #remove = button("Remove link", "Delete", () => this.#change(this.#selected, null));
  #save = button("Save as gold", "s", () => this.#store());

  constructor(verse, at, finding) {
    const pair = verse.drawn.slice(0, 2).join(":");
    this.verse = verse;
    this.draft = draft ?? new Draft(verse, pair);
    this.graph = new Graph(verse, this.draft);
    this.title = verse.title;
    const mark = verse.marked.map((positions) => positions.join(".")).join(":");
    this.place = { ...at, page: null, verse: verse.id, pair, mark };
    const on = {
      point: (word) => this.#point(word),
      pick: (word, possible) => this.#pick(word, possible),
    };
    this.picture = new Picture(verse, this.graph, on);
    this.picture.svg.onkeydown = ({ key }) => key === "Escape" && this.#hold(null);
    this.texts = new Texts(this, on);
    const marked = markedWords(verse, this.graph);
    this.#pointed = marked[0];
    this.#marked = this.picture.outline(marked);
    this.focus = this.#marked ?? this.picture.first;
    const figure = element("figure", {}, this.picture.svg);
    const sheet = element(
      "div",
      { className: "sheet" },
      this.#options(),
      finding,
      this.#hint(),
      figure,
      this.texts.node,
    );
    // A picked word stays explained, whatever the pointer crosses on its way to the explanation.
    sheet.onpointerleave = () => this.#picked && this.#point(this.#picked);
    const body = element("div", { className: "panelled" }, sheet, this.#inspector);
    this.content = [this.#toolbar(), body];
  }

  shown() {
    draft = this.draft;
    this.#update();
    this.#marked?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #toolbar() {
    const { verse, place: at } = this;
    const step = (to, key, ariaLabel, arrow) => {
      const onclick = () => go({ ...at, ...UNMARKED, verse: to });
      const properties = { key, id: `step-${key}`, ariaLabel, title: ariaLabel, onclick };
      return element("button", { ...properties, disabled: !to }, arrow);
    };
    return element(
      "nav",
      { ariaLabel: "Verse" },
      step(verse.previous, "k", "Previous verse", "‹"),
      element("h1", {}, verse.title),
      step(verse.next, "j", "Following verse", "›"),
      svgLink(() => this.picture.asFile(), verse.id),
      this.#state,
      this.#remove,
      this.#undo,
      this.#save,
      verse.can_put_back && button("Put back", "b", () => this.#putBack()),
      button("Next to correct", "n", () => this.#next().catch(report)),
      cypherButton(verse.how),
    );
  }

  #options() {
    const { verse, place: at } = this;
    const change = (name) => (value) => go({ ...at, [name]: value });
    const runs = verse.runs.map(({ name, method, stale }) => [
      name,
      `${name} (${method}${stale ? ", stale" : ""})`,
    ]);
    // Where the run that was asked for lacks this verse, the best links are shown.
    const chosen = verse.is_best ? "" : verse.run;
    if (verse.gold) runs.push(["gold", "gold only"]);
    const read = runs.find(([name]) => name === verse.run)?.[1] ?? verse.run ?? "none";
    const best = chosen ? "best" : `best: ${verse.corrected ? `${read} (corrections)` : read}`;
    return element(
      "div",
      { className: "options" },
      choosePair(at),
      menu("Run", [["", best], ...runs], chosen, change("run")),
      menu("Layout", LAYOUTS, at.layout ?? "", change("layout")),
    );
  }

  #hint() {
    const { run, gold, pivot, outdated, left_out: leftOut } = this.verse;
    if (outdated) return hint(outdated);
    if (leftOut) return hint("One edition has only a part of this span, so it is not aligned.");
    if (run || gold || this.graph.pair.includes(pivot)) return null;
    const text = `This pair has no links of its own, so these go by way of ${pivot}. For its own, run `;
    const command = element("code", {}, `mpwa-db predict --pair ${this.draft.pair}`);
    return hint(text, command);
  }

  #point(word) {
    this.#pointed = word;
    const lit = this.graph.counterparts(word);
    this.picture.light(lit);
    this.texts.light(lit);
    this.#inspector.replaceChildren(...explain(word, this));
  }

  /** A reader clicks a word and then its partner, so that only selects a link that exists. */
  #pick(word, shift) {
    const held = this.#picked;
    const [x, y] = this.graph.pair.map((name) => [held, word].find((w) => w?.edition === name));
    if (!x || !y) return this.#hold(held === word ? null : word);
    const at = cell(x.position, y.position);
    const kind = this.draft.links.get(at);
    if (shift) return this.#change(at, kind === "possible" ? "sure" : "possible");
    if (!kind) return this.#change(at, "sure");
    this.#hold(null, at);
    say(`${this.#inWords(at)} are linked. Delete removes the link.`);
  }

  #hold(word, link = null) {
    const { pair } = this.graph;
    this.#picked = word;
    this.#selected = link;
    this.#remove.disabled = !link;
    this.picture.showPicked(link ? this.graph.words(positions(link)) : [word]);
    if (!word) say("");
    else if (pair.includes(word.edition)) say("Pick its partner to add their link, or select it.");
    else say(`Links are corrected between ${pair.join(" and ")}. Choose another pair at the top.`);
  }

  #change(at, kind) {
    this.#edit(() => this.draft.set(at, kind));
    say(`${this.#inWords(at)}: ${kind ?? "no"} link`);
  }

  #inWords(at) {
    return this.graph
      .words(positions(at))
      .map(({ form }) => isolated(form))
      .join(" ↔ ");
  }

  #edit(change) {
    this.#hold(null);
    change();
    this.#update();
  }

  #update() {
    const { changes, stored, canUndo, links } = this.draft;
    const saved = this.verse.corrected ? "Corrected" : "Gold";
    const idle = stored ? saved : "Click two words to link them";
    this.picture.drawGold(this.draft);
    this.#state.textContent = changes ? count(changes, "unsaved change") : idle;
    this.#remove.disabled = !this.#selected;
    this.#undo.disabled = !canUndo;
    // A verse saved without links would hide whatever is predicted for it later.
    this.#save.disabled = !changes && (this.verse.corrected || !links.size);
    this.#save.classList.toggle("primary", changes > 0);
    this.#point(this.#pointed ?? this.graph.editions.get(this.graph.pair[0])[0]);
  }

  async #store() {
    if (!(await this.#send("gold", "Not saved; your changes are still here."))) return;
    dropSuggestion(this.draft.pair, this.verse.id);
    noteSaved(this.draft.pair, this.verse.id);
    say(`Saved ${this.verse.title} as gold, with ${count(this.draft.links.size, "link")}.`);
  }

  async #putBack() {
    const { title } = this.verse;
    if (!confirm(`Discard the last save of ${title}, and put it back as it was before?`)) return;
    if (await this.#send("put-back", "Not put back.")) say(`${title} is back as it was.`);
  }

  /** Post the draft and show the verse afresh. Returns whether the server took it. */
  async #send(route, ifRefused) {
    const main = document.querySelector("main");
    const focused = document.activeElement;
    // An edit made while the verse is on its way would be lost without a word.
    main.inert = true;
    say("Saving…");
    const failure = await post(route, this.draft).then(
      () => null,
      (error) => error,
    );
    main.inert = false;
    focused.focus({ preventScroll: true });
    if (failure) say(`${ifRefused} ${failure.message}`, "error");
    else if (draft === this.draft) {
      draft = null;
      // Until the saved verse is drawn, a second press would send the same draft again.
      this.#save.disabled = true;
      await refresh();
    }
    return !failure;
  }

  async #next() {
    const verse = await nextSuggestion(this.draft.pair, this.verse.id);
    say("");
    if (this.picture.svg.isConnected) go({ ...place(), ...UNMARKED, verse });
  }
}
