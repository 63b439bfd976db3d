// A verse as a graph whose nodes are words: `{edition, position, form, note, best, precise, weak}`.
// `note` is the word's annotation. The three lists hold its links outside the pair: the best ones,
// the aligner's precise ones, and those that only one direction of the aligner found.

import { positions } from "./draft.js";

export class Graph {
  #draft;
  #unlinked;

  constructor(verse, draft) {
    this.#draft = draft;
    this.pair = verse.drawn.slice(0, 2);
    this.editions = new Map();
    this.pivot = verse.pivot;
    this.#unlinked = !verse.run;
    for (const { edition, tokens, annotations } of verse.segments) {
      const words = tokens.map((form, position) => ({ edition, position, form }));
      for (const word of words) {
        Object.assign(word, { note: annotations[word.position], best: [], precise: [], weak: [] });
      }
      this.editions.set(edition, words);
    }
    this.#join(verse.best, () => "best");
    this.#join(verse.others, ([, , isWeak]) => (isWeak ? "weak" : "precise"));
  }

  #join(pairs, listOf) {
    for (const { editions, links } of pairs) {
      for (const link of links) {
        const [x, y] = this.words(link, editions);
        x[listOf(link)].push(y);
        y[listOf(link)].push(x);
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
    return [...partners.filter((other) => other !== word), ...word.best];
  }

  /** `word` in every edition: its own links, and where it has none, those of its partners. */
  counterparts(word) {
    const near = [word, ...this.linked(word)];
    const reached = new Set(near.map(({ edition }) => edition));
    // Within a pair that has links, a missing one must look missing.
    if (this.pair.includes(word.edition) && (!this.#unlinked || this.#draft.isGold)) {
      for (const edition of this.pair) reached.add(edition);
    }
    // The pivot's links are the best, so the pair's own are asked only for what it lacks.
    const far = [[this.pivot], this.pair].flatMap((editions) => {
      const found = near
        .filter(({ edition }) => editions.includes(edition))
        .flatMap((partner) => this.linked(partner))
        .filter(({ edition }) => !reached.has(edition));
      for (const { edition } of found) reached.add(edition);
      return found;
    });
    return new Set([...near, ...far]);
  }

  /** The words of these editions that are linked to both `x` and `y`: precisely, or only weakly. */
  bridges(x, y, editions) {
    const shared = (of) => of(x).filter((z) => editions.includes(z.edition) && of(y).includes(z));
    const precise = shared((word) => word.precise);
    const weak = shared((word) => [...word.precise, ...word.weak]).filter(
      (z) => !precise.some(({ edition }) => edition === z.edition),
    );
    return { precise, weak };
  }
}
