// A verse's text in every edition, below or beside its picture.

import { element, sentence } from "../lib/dom.js";
import { byLanguage, detailsOf, filterBox, languageOf } from "../lib/editions.js";
import { listOf } from "../lib/keys.js";
import { go } from "../lib/router.js";

export class Texts {
  #spans = new Map();
  #lit = [];

  /** `on.point(word)` and `on.pick(word, shift)` hear what the user does. */
  constructor({ verse, graph, place }, on) {
    const { drawn, segments } = verse;
    const rank = ({ edition }) => (drawn.includes(edition) ? drawn.indexOf(edition) : drawn.length);
    const rows = segments
      .toSorted((a, b) => rank(a) - rank(b) || byLanguage(a.edition, b.edition))
      .map((segment) => {
        const words = graph.editions.get(segment.edition);
        const text = sentence(segment, (_, position) => this.#span(words[position], on));
        return [segment.edition, element("div", {}, label(segment, verse, place), text)];
      });
    const nodes = rows.map(([, node]) => node);
    this.node = element(
      "section",
      { className: "texts", ariaLabel: "Every edition" },
      nodes.slice(0, drawn.length),
      filterBox("filter-texts", rows.slice(drawn.length)),
      nodes.slice(drawn.length),
    );
    listOf("[type=checkbox]:enabled", this.node);
  }

  light(words) {
    for (const span of this.#lit) span.classList.remove("lit");
    this.#lit = [...words].map((word) => this.#spans.get(word));
    for (const span of this.#lit) span.classList.add("lit");
  }

  #span(word, on) {
    const span = element("span", { onpointerenter: () => on.point(word) }, word.form);
    span.onclick = (event) => on.pick(word, event.shiftKey);
    this.#spans.set(word, span);
    return span;
  }
}

function label({ edition, reference, through }, verse, place) {
  const others = (place.with?.split(":") ?? []).filter((name) => name !== edition);
  const beside = (ticked) => (ticked ? [...others, edition] : others).join(":");
  const box = element("input", {
    type: "checkbox",
    id: `draw-${edition}`,
    checked: verse.drawn.includes(edition),
    disabled: verse.drawn.slice(0, 2).includes(edition),
    onchange: () => go({ ...place, with: beside(box.checked) }),
  });
  const own = through ? `${reference} to ${through}` : reference;
  const renumbered = ![verse.id, verse.title].includes(own);
  const name = [languageOf(edition), renumbered && element("em", {}, ` ${own}`)];
  const read = verse.best
    .filter(({ editions }) => edition !== verse.pivot && editions.includes(edition))
    .filter(({ editions }) => editions.includes(verse.pivot))
    .map(({ run }) => `Links with ${verse.pivot}: ${run}`);
  const title = [detailsOf(edition), ...read, "Tick to draw this edition"].filter(Boolean);
  return element("label", { title: title.join("\n") }, box, element("span", {}, name));
}
