// A verse as a graph whose nodes are words: `{edition, position, form, neighbours, weak}`.
// Both lists hold links outside the pair; `weak` those that only one direction of an aligner found.

import { positions } from "./draft.js";

export class Graph {
  #draft;

  constructor(verse, draft) {
    this.#draft = draft;
    this.pair = verse.drawn.slice(0, 2);
    this.editions = new Map();
    for (const { edition, tokens } of verse.segments) {
      const words = tokens.map((form, position) => ({ edition, position, form }));
      for (const word of words) Object.assign(word, { neighbours: [], weak: [] });
      this.editions.set(edition, words);
    }
    for (const { editions, links } of verse.others) {
      for (const link of links) {
        const [x, y] = this.words(link, editions);
        const list = link[2] ? "weak" : "neighbours";
        x[list].push(y);
        y[list].push(x);
      }
    }
  }

  /** The two words of a link. */
  words(link, editions = this.pair) {
    return editions.map((edition, side) => this.editions.get(edition)[link[side]]);
  }

  /** The words that `word` is linked to. Within the pair, the draft decides. */
  linked(word) {
    const links = [...this.#draft.links.keys()].map((at) => this.words(positions(at)));
    const partners = links.filter((link) => link.includes(word)).flat();
    return [...partners.filter((other) => other !== word), ...word.neighbours];
  }

  /** `word` in every edition: its own links, and where it has none, those of its partners. */
  counterparts(word) {
    const near = [word, ...this.linked(word)];
    const reached = new Set(near.map(({ edition }) => edition));
    // Within the pair, a missing link must look missing.
    if (this.pair.includes(word.edition)) this.pair.forEach((edition) => reached.add(edition));
    const far = near
      .filter(({ edition }) => this.pair.includes(edition))
      .flatMap((partner) => this.linked(partner))
      .filter(({ edition }) => !reached.has(edition));
    return new Set([...near, ...far]);
  }

  /** The words of these editions that are linked to both `x` and `y`: precisely, or only weakly. */
  bridges(x, y, editions) {
    const shared = (of) => of(x).filter((z) => editions.includes(z.edition) && of(y).includes(z));
    const precise = shared((word) => word.neighbours);
    const weak = shared((word) => [...word.neighbours, ...word.weak]).filter(
      (z) => !precise.some(({ edition }) => edition === z.edition),
    );
    return { precise, weak };
  }
}
