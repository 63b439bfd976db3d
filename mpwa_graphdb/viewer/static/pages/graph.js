// A word's neighbourhood as a graph. A click on a word adds its own, and an edge leads to verses.

import { Neighbours, versesOf } from "../graph/neighbours.js";
import { get } from "../lib/api.js";
import { count, element, field, hint, isolated, say, toolbar } from "../lib/dom.js";
import { known, languageOf } from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { go } from "../lib/router.js";
import { withWord } from "../lib/words.js";

// It outlives its view, so that Back from an edge's verses finds the graph as it was left.
let kept = null;

export function form(at) {
  return toolbar(
    "Graph",
    field("Word", at.word, (word) => go({ ...at, word })),
    element("span", {}, `in ${languageOf(at.source ?? known.source)}`),
  );
}

export async function view(asked) {
  const at = await withWord(asked);
  if (kept?.place.word !== at.word || kept.place.source !== at.source) {
    const [{ Network }, first] = await Promise.all([
      import("../graph/network.js"),
      neighboursOf({ word: at.word, edition: at.source }),
    ]);
    kept?.close();
    kept = new GraphView(at, Network, first);
  }
  return kept;
}

async function neighboursOf({ word, edition }) {
  say(`Reading the neighbours of ${isolated(word)}…`);
  return new Neighbours(await get("neighbourhood", { word, source: edition }));
}

class GraphView {
  #network = null;
  #canvas = element("div", { className: "network", role: "img" });
  #aside = element("aside", { ariaLabel: "The word's neighbours", className: "neighbours" });
  #cypher = element("div");
  #start;

  constructor(at, Network, first) {
    [this.title, this.place] = [`Graph of ${at.word}`, at];
    this.#canvas.ariaLabel = `A graph of ${at.word}. The lists beside it have the same words.`;
    const picture = element("a", { href: "#", download: `${at.word}.png` }, "PNG");
    picture.onclick = () => picture.setAttribute("href", this.#network.picture());
    const nav = form(at);
    nav.append(picture, this.#cypher);
    const advice = "Click a word to add its neighbours, and a line to read its verses.";
    const sheet = element("div", {}, this.#canvas, element("p", { className: "advice" }, advice));
    this.content = [nav, element("div", { className: "panelled" }, sheet, this.#aside)];
    // Cytoscape measures its container, which must be on the page by then.
    this.#start = () => {
      const on = { word: (word) => this.#open(word), edge: (from, to) => go(versesOf(from, to)) };
      this.#network = new Network(this.#canvas, at.source, on);
      this.#show(first);
    };
  }

  shown() {
    if (!this.#network) this.#start();
  }

  close() {
    this.#network?.close();
  }

  async #open(word) {
    try {
      const neighbours = await neighboursOf(word);
      say("");
      if (kept === this) this.#show(neighbours);
    } catch (error) {
      say(error.message, "error");
    }
  }

  #show(neighbours, all = false) {
    const hadFocus = this.#aside.contains(document.activeElement);
    neighbours.draw(this.#network, all);
    this.#network.arrange();
    const { word, left, notes, how } = neighbours;
    const heading = element(
      "h2",
      { tabIndex: -1 },
      element("bdi", {}, word.word),
      element("small", {}, languageOf(word.edition)),
    );
    const onclick = () => this.#show(neighbours, true);
    const more = left
      ? [element("button", { onclick }, `Draw ${count(left, "more rendering")}`)]
      : [];
    // A word of the lists may not be drawn yet.
    const open = (chosen, from, to) => {
      this.#network.join(from, to, to.share);
      this.#open(chosen);
    };
    const hints = notes.map((note) => hint(note));
    this.#aside.replaceChildren(heading, ...hints, ...more, ...neighbours.lists(open));
    this.#cypher.replaceChildren(cypherButton(how));
    if (hadFocus) heading.focus();
  }
}
