// Which of a word's neighbours are drawn at first, and the lists that have them all.

import { query } from "../lib/api.js";
import { count, element, percent } from "../lib/dom.js";
import { byLanguage, familyOf, filterBox, languageOf, sharedWord } from "../lib/editions.js";
import { listOf } from "../lib/keys.js";

const [MOST_RENDERINGS, MOST_SHARING, MOST_SHARED] = [20, 5, 3];

/** The address of the verses in which `to` renders `from`. */
export const versesOf = (from, to) => ({
  word: from.word,
  source: from.edition,
  target: to.edition,
  rendering: to.word,
});

/** The answer of the server, with each neighbour as a word of the network. */
export class Neighbours {
  constructor({ word, edition, renderings, sharing, notes, how }) {
    Object.assign(this, { word: { word, edition }, notes, how });
    this.renderings = renderings.map((row) => ({ ...row, word: row.translation }));
    this.sharing = sharing.map((row) => ({
      ...row,
      edition,
      caption: [row.gloss?.split(/[,;]/)[0], count(row.families, "family", "families")]
        .filter(Boolean)
        .join(" · "),
      shared: row.shared.map(sharedWord),
    }));
  }

  /** Draw `all`, or else the words that most families share, and renderings of many families. */
  draw(network, all) {
    const first = (words, most) => (all ? words : ofManyFamilies(words).slice(0, most));
    const drawn = new Set();
    const render = (to) => {
      const counted = this.renderings.find((r) => r.edition === to.edition && r.word === to.word);
      network.join(this.word, to, counted?.share);
      drawn.add(counted ?? to);
    };
    network.open(this.word);
    for (const other of this.#widelyShared()) {
      for (const shared of first(other.shared, MOST_SHARED)) {
        render(shared);
        network.join(other, shared);
      }
    }
    const rest = this.renderings.filter((row) => !drawn.has(row)).sort((a, b) => b.share - a.share);
    first(rest, Math.max(0, MOST_RENDERINGS - drawn.size)).forEach(render);
    this.left = this.renderings.filter((row) => !drawn.has(row)).length;
  }

  /** One family's word is often a wrong link, so it is drawn only where there is no better. */
  #widelyShared() {
    const wide = this.sharing.filter(({ families }) => families > 1);
    return (wide.length ? wide : this.sharing).slice(0, MOST_SHARING);
  }

  /** The same neighbours as text. `open(word)` expands one. */
  lists(open) {
    const item = (word, from, to, ...facts) =>
      element(
        "li",
        {},
        element("button", { dir: "auto", onclick: () => open(word, from, to) }, word.word),
        element("span", {}, facts.join(" ")),
        element(
          "a",
          { href: query(versesOf(from, to)), ariaLabel: `Verses of ${word.word}` },
          "verses",
        ),
      );
    const list = (items, filter) =>
      listOf("button, a", element("div", {}, filter, element("ul", {}, items)), 2);
    const rows = this.renderings
      .toSorted((a, b) => byLanguage(a.edition, b.edition))
      .map((row) => [
        row.edition,
        item(row, this.word, row, languageOf(row.edition), percent(row.share)),
      ]);
    const sharing = this.sharing.map((other) => item(other, other, other.shared[0], other.caption));
    return [
      element(
        "h3",
        {},
        sharing.length ? "Shares a word with" : "No other word shares its renderings",
      ),
      sharing.length && list(sharing),
      element("h3", {}, rows.length ? "Renderings" : "No word renders a tenth of its uses"),
      rows.length &&
        list(
          rows.map(([, node]) => node),
          filterBox("filter-neighbours", rows),
        ),
    ].filter(Boolean);
  }
}

/** The first word of each family, and then the others. */
function ofManyFamilies(words) {
  const families = Map.groupBy(words, ({ edition }) => familyOf(edition) || edition);
  const firsts = [...families.values()].map(([first]) => first);
  return [...new Set([...firsts, ...words])];
}
