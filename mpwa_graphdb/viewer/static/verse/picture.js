// Brings the server's SVG to life: words take the pointer and the keys, and gold is redrawn.

import { positions } from "./draft.js";

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Picture {
  #graph;
  #drawn;
  #nodes = new Map();

  /** `on.point(word)` and `on.pick(word, shift)` hear what the user does. */
  constructor(verse, graph, on) {
    [this.#graph, this.#drawn] = [graph, verse.drawn];
    const parsed = new DOMParser().parseFromString(verse.svg, "image/svg+xml");
    this.svg = document.adoptNode(parsed.documentElement);
    // The heading says as much, and a title would follow the pointer as a tooltip.
    this.svg.querySelector("title").remove();
    Object.assign(this.svg, { role: "group", ariaLabel: "Words and their links" });
    this.inRows = this.svg.classList.contains("rows");
    // It shrinks a little to fit the window, and beyond that it scrolls.
    this.svg.style.minWidth = `${0.8 * this.svg.width.baseVal.value}px`;
    const words = verse.drawn.flatMap((edition) => graph.editions.get(edition));
    for (const [k, node] of this.svg.querySelectorAll(".word").entries()) {
      this.#adopt(node, words[k], on);
    }
    // Ids let the focus return to its word when the same verse is drawn again.
    for (const [{ edition, position }, node] of this.#nodes) {
      node.id = `${verse.id}:${edition}:${position}`;
    }
    this.first = this.svg.querySelector(".word");
    this.first.tabIndex = 0;
    const links = this.svg.querySelector(".links");
    links.onpointerover = ({ target }) => on.point(this.#ends(target)[0]);
  }

  /** Outline the words that a finding or a map led to, and return the first one's node. */
  outline(words) {
    const nodes = words.map((word) => this.#nodes.get(word));
    for (const node of nodes) node.classList.add("marked");
    return nodes[0];
  }

  /** Light up `words`, and the lines that join two of them. */
  light(words) {
    for (const [word, node] of this.#nodes) node.classList.toggle("lit", words.has(word));
    for (const line of this.svg.querySelectorAll("line")) {
      line.classList.toggle(
        "lit",
        this.#ends(line).every((word) => words.has(word)),
      );
    }
  }

  /** Show the picked word, or both words of the selected link. */
  showPicked(picked) {
    for (const [word, node] of this.#nodes) node.ariaPressed = String(picked.includes(word));
  }

  /** Draw the draft as the pair's gold, and fade the run's links that it lacks. */
  drawGold(draft) {
    const ofPair = (layers) => this.svg.querySelectorAll(`${layers} > [data-edition="0"]`);
    for (const line of ofPair(":is(.sure, .possible)")) line.remove();
    for (const line of ofPair("g")) {
      line.classList.toggle("rejected", draft.isGold && !draft.links.has(line.dataset.link));
    }
    for (const [at, kind] of draft.isGold ? draft.links : []) {
      this.svg.querySelector(`.links .${kind}`).append(this.#line(at));
    }
  }

  /** What the screen shows, for a file: style sheets stay behind, and so do unused legends. */
  asFile() {
    const copy = this.svg.cloneNode(true);
    copy.removeAttribute("style");
    for (const line of copy.querySelectorAll(".rejected")) line.setAttribute("opacity", 0.3);
    for (const entry of copy.querySelectorAll("[data-explains]")) {
      if (!copy.querySelector(`.links .${entry.dataset.explains} line`)) entry.remove();
    }
    return copy;
  }

  #adopt(node, word, on) {
    this.#nodes.set(word, node);
    const ariaLabel = `${word.form}, ${word.edition}`;
    Object.assign(node, { role: "button", ariaLabel, ariaPressed: "false", tabIndex: -1 });
    node.onpointerenter = () => on.point(word);
    node.onclick = (event) => on.pick(word, event.shiftKey);
    node.onfocus = () => {
      // The picture is one stop for the Tab key, at the word last visited.
      for (const other of this.#nodes.values()) other.tabIndex = other === node ? 0 : -1;
      on.point(word);
    };
    node.onkeydown = (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Enter" || event.key === " ") on.pick(word, event.shiftKey);
      else if (event.key in STEPS) this.#nodes.get(this.#beside(word, STEPS[event.key]))?.focus();
      else return;
      event.preventDefault();
    };
  }

  /** The word that an arrow points to: the next in its edition, or the nearest in the next. */
  #beside(word, [right, down]) {
    const [along, across, axis] = this.inRows ? [right, down, "x"] : [down, right, "y"];
    const edition = this.#drawn[this.#drawn.indexOf(word.edition) + across];
    const offset = (other) => this.#centre(other)[axis] - this.#centre(word)[axis];
    return (this.#graph.editions.get(edition) ?? [])
      .filter((other) => across || offset(other) * along > 0)
      .sort((a, b) => Math.abs(offset(a)) - Math.abs(offset(b)))[0];
  }

  #centre(word) {
    const rect = this.#nodes.get(word).querySelector("rect");
    const [x, y, width, height] = ["x", "y", "width", "height"].map((n) => rect[n].baseVal.value);
    return { x: x + width / 2, y: y + height / 2, width, height };
  }

  #ends({ dataset }) {
    const k = Number(dataset.edition);
    return this.#graph.words(positions(dataset.link), this.#drawn.slice(k, k + 2));
  }

  #line(at) {
    const line = document.createElementNS(this.svg.namespaceURI, "line");
    Object.assign(line.dataset, { edition: 0, link: at });
    this.#ends(line).forEach((word, side) => {
      const { x, y, width, height } = this.#centre(word);
      const outwards = side ? -0.5 : 0.5;
      line.setAttribute(`x${side + 1}`, this.inRows ? x : x + outwards * width);
      line.setAttribute(`y${side + 1}`, this.inRows ? y + outwards * height : y);
    });
    return line;
  }
}
