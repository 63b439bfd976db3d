// The semantic map: a point for each occurrence, and a panel for each chosen language.
// Occurrences lie close where many languages render them alike. A point leads to its verse.

import { getKept, query } from "../lib/api.js";
import { chart, dot, FAINT, INK, legend, OTHER, SYMBOLS, saveLink, svg } from "../lib/chart.js";
import { count, element, field, menu, percent, say } from "../lib/dom.js";
import { choices, editionOf, familyOf, known, languageOf } from "../lib/editions.js";
import { go, refresh } from "../lib/router.js";

const [PANEL, PLOT, GAP, TOP] = [320, 236, 14, 58];
const NARROW = matchMedia("(width < 700px)");
const UNLINKED = { ...OTHER, colour: "#e1e5ea" };

export async function semanticPage(asked) {
  const at = { ...asked, source: asked.source ?? known.source };
  const nav = element(
    "nav",
    { ariaLabel: "Semantic map" },
    element("h1", {}, "Semantic map"),
    field("Words", at.word, (word) => go({ ...at, word })),
  );
  if (!at.word) {
    const text = `Type one or more words of ${at.source}, with commas between them. Their occurrences are placed by how alike the languages render them.`;
    const content = [nav, element("p", { className: "problem" }, text)];
    return { title: "Semantic map", content, focus: nav.querySelector("input") };
  }
  say("Placing the occurrences…");
  const map = await getKept("semantic-map", { word: at.word, source: at.source, links: at.links });
  const named = at.panels?.split(":").map(editionOf);
  const chosen = named?.filter((name) => Object.hasOwn(map.words, name)) ?? map.panels;
  const choose = (panels) => go({ ...at, panels: panels.join(":") || ":" });
  const others = choices(Object.keys(map.words).filter((name) => !chosen.includes(name)));
  const aside = element("aside", { ariaLabel: "The occurrence" }, invitation());
  const figure = draw(map, chosen, at, (k) => aside.replaceChildren(...explain(map, chosen, k)));
  const remove = (name) => {
    const onclick = () => choose(chosen.filter((other) => other !== name));
    return element(
      "button",
      { onclick, ariaLabel: `Remove ${languageOf(name)}` },
      `${languageOf(name)} ×`,
    );
  };
  nav.append(
    menu("Add", [["", "a language"], ...others], "", (name) => choose([...chosen, name])),
    saveLink(figure, at.word),
  );
  const buttons = element("p", { className: "panels" }, chosen.map(remove));
  const sheet = element("div", { className: "sheet" }, element("figure", {}, figure), buttons);
  const content = [nav, element("div", { className: "panelled" }, sheet, aside)];
  const shown = () => {
    NARROW.onchange = () => figure.isConnected && refresh();
  };
  return { title: `Semantic map of ${at.word}`, place: at, content, shown };
}

function draw(map, chosen, at, point) {
  const own = map.points.map(({ lemma, form }) => lemma ?? form.toLowerCase());
  const columns = Math.min(chosen.length + 1, NARROW.matches ? 1 : 3);
  const places = fit(map.points);
  const panels = [map.source, ...chosen].map((edition, k) => {
    const pair = `${map.source}:${k ? edition : (chosen[0] ?? Object.keys(map.words)[0])}`;
    const href = ({ verse, position }) => query({ verse, pair, mark: `${position}` });
    return panel(edition, k ? map.words[edition] : own, places, map.points.map(href));
  });
  const step = Math.max(...panels.map(({ height }) => height)) + GAP;
  for (const [k, { node }] of panels.entries()) {
    const [x, y] = [(k % columns) * (PANEL + GAP) + 2, TOP + Math.floor(k / columns) * step];
    node.setAttribute("transform", `translate(${x} ${y})`);
  }
  const title = `\u2068${at.word.replace(/,\s*/g, ", ")}\u2069`;
  const editions = count(Object.keys(map.words).length, "translation");
  const axes = `The axes hold ${map.explained.map(percent).join(" and ")} of the variance.`;
  const figure = chart(
    columns * (PANEL + GAP),
    Math.ceil(TOP + Math.ceil(panels.length / columns) * step),
    `Semantic map of ${at.word}`,
    svg("text", { x: 2, y: 22, "font-size": 21, "font-weight": "bold" }, title),
    svg(
      "text",
      { x: 2, y: 42, "font-size": 13, fill: FAINT },
      `${count(places.length, "occurrence")}, placed by ${editions}. ${columns > 1 ? axes : ""}`,
    ),
    panels.map(({ node }) => node),
  );
  figure.onpointerover = ({ target }) => {
    const k = target.closest("a")?.dataset.point;
    if (!k) return;
    for (const ring of figure.querySelectorAll(".ring")) {
      ring.setAttribute("transform", `translate(${places[k]})`);
      ring.setAttribute("r", 7);
    }
    point(Number(k));
  };
  return figure;
}

/** The points within a panel, on one scale along both axes, since distances are what they mean. */
function fit(points) {
  const ranges = ["x", "y"].map((axis) => {
    const values = points.map((point) => point[axis]);
    return { low: Math.min(...values), high: Math.max(...values) };
  });
  const [x, y] = ranges.map(({ low, high }) => ({ middle: (low + high) / 2, span: high - low }));
  const scale = Math.min((PANEL - 20) / x.span, (PLOT - 20) / y.span);
  return points.map((p) => [
    PANEL / 2 + scale * (p.x - x.middle),
    22 + PLOT / 2 - scale * (p.y - y.middle),
  ]);
}

/** One edition's words as colours: the commonest each have their own. */
function panel(edition, words, places, hrefs) {
  const groups = [...Map.groupBy(words.keys(), (k) => words[k])].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const main = groups
    .filter(([word, uses]) => word !== null && uses.length >= Math.max(2, words.length / 40))
    .slice(0, SYMBOLS.length)
    .map(([word]) => word);
  const symbolOf = (word) => SYMBOLS[main.indexOf(word)] ?? (word === null ? UNLINKED : OTHER);
  const layer = (k) => (main.includes(words[k]) ? 2 : Number(words[k] !== null));
  const radius = words.length > 400 ? 2.8 : 3.8;
  const dots = [...words.keys()]
    .sort((a, b) => layer(a) - layer(b))
    .map((k) =>
      svg(
        "a",
        { href: hrefs[k], "data-point": k, tabindex: -1 },
        dot(symbolOf(words[k]), ...places[k], radius),
      ),
    );
  const entries = main.map((word) => ({ symbol: symbolOf(word), text: word }));
  if (words.some((word) => symbolOf(word) === OTHER))
    entries.push({ symbol: OTHER, text: "other" });
  if (words.includes(null)) entries.push({ symbol: UNLINKED, text: "no link" });
  const key = legend(entries, 0, PLOT + 26, PANEL, 12);
  const name = svg("tspan", { "font-weight": "bold" }, languageOf(edition));
  const family = svg("tspan", { dx: 7, fill: FAINT, "font-size": 11 }, familyOf(edition));
  const node = svg(
    "g",
    { class: "panel" },
    svg("text", { y: 14, "font-size": 14 }, name, family),
    svg("rect", { y: 22, width: PANEL, height: PLOT, rx: 4, fill: "none", stroke: "#dce1e8" }),
    svg("g", { class: "dots" }, dots),
    svg("circle", { class: "ring", r: 0, fill: "none", stroke: INK, "stroke-width": 1.5 }),
    key.node,
  );
  return { node, height: PLOT + 26 + key.height };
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
    "Point at an occurrence to read it. Click it to open its verse.",
  );
}
