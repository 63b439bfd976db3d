// The semantic map: a point for each occurrence, and a panel for each chosen language.
// Occurrences lie close where many languages render them alike. A point leads to its verse.

import { getKept, query } from "../lib/api.js";
import { saveLink } from "../lib/chart.js";
import { count, element, field, hint, menu, say, table, toolbar } from "../lib/dom.js";
import { choices, editionOf, languageOf } from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { listOf, oneTabStop } from "../lib/keys.js";
import { go, refresh } from "../lib/router.js";
import { lemmaBoxes, verseLink, withWord } from "../lib/words.js";
import { drawPanels } from "../maps/panels.js";

const FEW = "With so few translations, a map shows their habits as much as any meaning.";
const NARROW = matchMedia("(width < 700px)");

export function form(at) {
  const words = field("Words", at.word, (word) => go({ ...at, word, without: null }));
  return toolbar("Semantic map", words);
}

export async function view(asked) {
  const at = await withWord(asked, "first-map");
  say("Placing the occurrences…");
  const { word, source, links, without } = at;
  const map = await getKept("semantic-map", { word, source, links, without });
  const named = at.panels?.split(":").map(editionOf);
  const chosen = named?.filter((name) => Object.hasOwn(map.words, name)) ?? map.panels;
  const choose = (panels) => go({ ...at, panels: panels.join(":") || ":" });
  // The source's own panel leads to the verse beside the first translation.
  const partner = chosen[0] ?? Object.keys(map.words)[0];
  const pairWith = (edition) => `${map.source}:${edition === map.source ? partner : edition}`;
  const hrefOf = ({ verse, position }, edition) =>
    query({ verse, pair: pairWith(edition), mark: `${position}` });
  const { figure, ring } = drawPanels(map, chosen, word, NARROW.matches ? 1 : 3, hrefOf);
  const others = choices(Object.keys(map.words).filter((name) => !chosen.includes(name)));
  const nav = form(at);
  nav.append(
    menu("Add", [["", "a language"], ...others], "", (name) => choose([...chosen, name])),
    saveLink(figure, word),
    cypherButton(map.how),
  );
  const aside = element("aside", { ariaLabel: "The occurrence", tabIndex: 0 }, invitation());
  const sheet = element(
    "div",
    { className: "sheet" },
    lemmaBoxes(map.lemmas, at),
    leftOut(map),
    byKeyboard(figure),
    map.has_few_editions && element("p", { className: "caveat" }, FEW),
    removeButtons(chosen, choose),
    occurrenceList(map, chosen, pairWith(partner)),
  );
  for (const type of ["pointerover", "focusin"]) {
    sheet.addEventListener(type, ({ target }) => {
      const k = target.closest("[data-point]")?.dataset.point;
      if (!k) return;
      ring(k);
      aside.replaceChildren(...explain(map, chosen, k));
    });
  }
  const content = [nav, element("div", { className: "panelled" }, sheet, aside)];
  const shown = () => {
    NARROW.onchange = () => figure.isConnected && refresh();
  };
  return { title: `Semantic map of ${word}`, place: at, content, shown };
}

/** The arrows go through the source's points in the order of the text, and every panel follows. */
function byKeyboard(figure) {
  const points = [...figure.querySelector(".dots").children];
  points.sort((a, b) => a.dataset.point - b.dataset.point);
  return oneTabStop(element("figure", {}, figure), () => points);
}

function leftOut({ points, left_out: left, is_full: isFull }) {
  const cause = isFull
    ? `a map holds at most ${count(points.length, "point")}`
    : "too few translations have a link for them, or a word that recurs";
  const all = count(points.length + left.length, "occurrence");
  return (
    left.length &&
    hint(`Left out: ${left.length} of ${all}, since ${cause}. They end the list below.`)
  );
}

function removeButtons(chosen, choose) {
  const button = (name) => {
    const onclick = () => choose(chosen.filter((other) => other !== name));
    return element(
      "button",
      { onclick, ariaLabel: `Remove ${languageOf(name)}` },
      `${languageOf(name)} ×`,
    );
  };
  return element("p", { className: "panels" }, chosen.map(button));
}

function occurrenceList({ points, left_out: left, forms, source }, chosen, pair) {
  const row = ({ verse, reference, position, form }, k) => [
    Object.assign(verseLink(verse, reference, { pair, marked: [position] }), { id: `use-${k}` }),
    element("bdi", {}, form),
    ...chosen.map((name) => (k < points.length ? element("bdi", {}, forms[name][k] ?? "–") : "")),
    k >= points.length && "left out",
  ];
  const columns = ["Verse", ...[source, ...chosen].map(languageOf), "Note"];
  const { node, nodes } = table(columns, [...points, ...left].map(row));
  for (const k of points.keys()) nodes[k].dataset.point = k;
  const heading = element("h2", {}, "Occurrences");
  return listOf("a", element("section", { className: "languages" }, heading, node));
}

function explain(map, chosen, k) {
  const { reference, form, gloss, text } = map.points[k];
  const rows = chosen.flatMap((edition) => [
    element("dt", {}, languageOf(edition)),
    element("dd", {}, element("bdi", {}, map.forms[edition][k] ?? "–")),
  ]);
  return [
    element(
      "h2",
      {},
      element("bdi", {}, form),
      element("small", {}, [reference, gloss].filter(Boolean).join(" · ")),
    ),
    element("p", { className: "card", dir: "auto" }, text),
    element("h3", {}, "Rendered as"),
    element("dl", {}, rows),
  ];
}

function invitation() {
  return element(
    "p",
    { className: "faint" },
    "Point at an occurrence to read it, or go through them with the arrow keys. Click it to open its verse.",
  );
}
