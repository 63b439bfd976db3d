// Words and their renderings as a network, which Cytoscape.js lays out and draws.
// A word is `{edition, word}`, and may have a `caption`.

import { FAINT, FONTS, INK, SYMBOLS } from "../lib/chart.js";
import { languageOf } from "../lib/editions.js";
import cytoscape from "../vendor/cytoscape.js";

const [BLUE, ORANGE] = SYMBOLS.map(({ colour }) => colour);
const STYLE = Object.entries({
  node: {
    label: "data(label)",
    width: 14,
    height: 14,
    "background-color": BLUE,
    color: INK,
    "font-family": FONTS.replaceAll("'", ""),
    "font-size": 13,
    "text-wrap": "wrap",
    "text-valign": "bottom",
    "text-margin-y": 3,
    "text-outline-color": "white",
    "text-outline-width": 2,
    "text-events": "yes",
  },
  "node.own": {
    width: 26,
    height: 26,
    "background-color": ORANGE,
    shape: "diamond",
    "font-size": 15,
  },
  "node.open": { "border-width": 3, "border-color": INK, "font-weight": "bold" },
  edge: {
    width: "mapData(share, 0, 1, 1.5, 7)",
    "line-color": "#b9c2ce",
    "curve-style": "straight",
  },
  "edge.pointed": { "line-color": FAINT },
}).map(([selector, style]) => ({ selector, style }));
const LAYOUT = {
  name: "cose",
  animate: false,
  nodeDimensionsIncludeLabels: true,
  idealEdgeLength: () => 40,
  nodeRepulsion: () => 60000,
};
// In pixels: what the outermost labels need, and the area that a word with its label does.
const [MARGIN, ROOM] = [90, 130 * 100];

const idOf = ({ edition, word }) => JSON.stringify([edition, word]);

export class Network {
  #cy;
  #edition;

  /** The words of `edition` stand out. `on.word(word)` and `on.edge(from, to)` hear clicks. */
  constructor(container, edition, on) {
    this.#edition = edition;
    this.#cy = cytoscape({ container, style: STYLE, maxZoom: 2, autounselectify: true });
    this.#cy.on("resize", () => this.#spread());
    this.#cy.on("tap", "node", ({ target }) => on.word(target.data("word")));
    this.#cy.on("tap", "edge", ({ target }) => on.edge(target.data("from"), target.data("to")));
    this.#cy.on("mouseover mouseout", "node, edge", ({ type, target }) => {
      target.toggleClass("pointed", type === "mouseover");
      container.classList.toggle("pointing", type === "mouseover");
    });
  }

  /** Mark a word as one whose neighbours are drawn. */
  open(word) {
    this.#node(word).addClass("open");
  }

  /** `to` renders this `share` of `from`. A new word starts beside the one that is there. */
  join(from, to, share = 0) {
    const [source, target] = [this.#node(from, to), this.#node(to, from)];
    if (source.edgesWith(target).nonempty()) return;
    this.#cy.add({ data: { source: source.id(), target: target.id(), share, from, to } });
  }

  arrange() {
    this.#cy.resize();
    this.#cy.layout(LAYOUT).run();
    this.#spread();
  }

  picture() {
    return this.#cy.png({ full: true, scale: 3, bg: "white" });
  }

  close() {
    this.#cy.destroy();
  }

  /** Stretch the layout over the window, or beyond it if the words need more room. */
  #spread() {
    const nodes = this.#cy.nodes();
    const [width, height] = [this.#cy.width() - MARGIN, this.#cy.height() - MARGIN];
    if (width <= 0) return;
    const { w, h } = nodes.boundingBox({ includeLabels: false });
    const growth = Math.max(1, Math.sqrt((nodes.length * ROOM) / (width * height)));
    nodes.positions((node) => ({
      x: (growth * width * node.position("x")) / w,
      y: (growth * height * node.position("y")) / h,
    }));
    this.#cy.fit(10);
  }

  #node(word, beside = word) {
    const known = this.#cy.getElementById(idOf(word));
    if (known.nonempty()) return known;
    const { x, y } = this.#cy.getElementById(idOf(beside)).position() ?? { x: 0, y: 0 };
    // The golden angle spreads any number of words evenly.
    const angle = 2.4 * this.#cy.nodes().length;
    const label = `${word.word}\n${word.caption ?? languageOf(word.edition)}`;
    return this.#cy.add({
      data: { id: idOf(word), label, word },
      position: { x: x + 120 * Math.cos(angle), y: y + 120 * Math.sin(angle) },
      classes: word.edition === this.#edition ? "own" : "",
    });
  }
}
