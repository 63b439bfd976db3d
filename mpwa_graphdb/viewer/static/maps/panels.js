// The picture of a semantic map: a point for each occurrence, and a panel for each chosen language.

import { chart, dot, FAINT, INK, legend, OTHER, SYMBOLS, svg } from "../lib/chart.js";
import { count, isolated, percent } from "../lib/dom.js";
import { familyOf, languageOf } from "../lib/editions.js";

const [PANEL, PLOT, GAP, TOP] = [320, 236, 14, 58];
const UNLINKED = { ...OTHER, colour: "#e1e5ea" };

/** `hrefOf(point, edition)` is where a point leads. Returns the `figure`, and `ring(k)` for a point. */
export function drawPanels(map, chosen, typed, mostColumns, hrefOf) {
  const own = map.points.map(({ lemma, form }) => lemma ?? form.toLowerCase());
  const columns = Math.min(chosen.length + 1, mostColumns);
  const places = fit(map.points);
  const panels = [map.source, ...chosen].map((edition, k) => {
    const links = map.points.map((point) => ({
      href: hrefOf(point, edition),
      "aria-label": `${point.reference}, ${point.form}`,
    }));
    return panel(edition, k ? map.words[edition] : own, places, links);
  });
  const step = Math.max(...panels.map(({ height }) => height)) + GAP;
  for (const [k, { node }] of panels.entries()) {
    const [x, y] = [(k % columns) * (PANEL + GAP) + 2, TOP + Math.floor(k / columns) * step];
    node.setAttribute("transform", `translate(${x} ${y})`);
  }
  const title = isolated(typed.replace(/,\s*/g, ", "));
  const editions = count(Object.keys(map.words).length, "translation");
  const axes = `The axes hold ${map.explained.map(percent).join(" and ")} of the variance.`;
  const figure = chart(
    columns * (PANEL + GAP),
    Math.ceil(TOP + Math.ceil(panels.length / columns) * step),
    `Semantic map of ${typed}`,
    svg("text", { x: 2, y: 22, "font-size": 21, "font-weight": "bold" }, title),
    svg(
      "text",
      { x: 2, y: 42, "font-size": 13, fill: FAINT },
      `${count(places.length, "occurrence")}, placed by ${editions}. ${columns > 1 ? axes : ""}`,
    ),
    panels.map(({ node }) => node),
  );
  const ring = (k) => {
    for (const circle of figure.querySelectorAll(".ring")) {
      circle.setAttribute("transform", `translate(${places[k]})`);
      circle.setAttribute("r", 7);
    }
  };
  return { figure, ring };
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
function panel(edition, words, places, links) {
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
        { ...links[k], "data-point": k, tabindex: -1 },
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
