// A verse as a graph whose nodes are words: `{edition, position, form, neighbours}`.

import { positions } from "./draft.js";

export class Graph {
  #draft;

  constructor(verse, draft) {
    this.#draft = draft;
    this.pair = verse.drawn.slice(0, 2);
    this.editions = new Map();
    for (const { edition, tokens } of verse.segments) {
      const words = tokens.map((form, position) => ({ edition, position, form, neighbours: [] }));
      this.editions.set(edition, words);
    }
    for (const { editions, links } of verse.others) {
      for (const link of links) {
        const [x, y] = this.words(link, editions);
        x.neighbours.push(y);
        y.neighbours.push(x);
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

  /** The words of these editions that are linked to both `x` and `y`. */
  bridges(x, y, editions) {
    return x.neighbours.filter((z) => editions.includes(z.edition) && y.neighbours.includes(z));
  }
}
