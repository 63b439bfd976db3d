// What the pages about words share.

import { getKept, query } from "./api.js";
import { element, isolated, say } from "./dom.js";
import { known, languageOf } from "./editions.js";
import { go } from "./router.js";

/** The address's parameters with a source, and with an example if they name no word. */
export async function withWord(asked, example = "first-word") {
  const at = { ...asked, source: asked.source ?? known.source };
  if (at.word) return at;
  say("Looking for a word to begin with…");
  return { ...at, word: (await getKept(example, { source: at.source })).word };
}

/** A link to a verse. `to` has its `pair`, and the positions to mark in each edition as `marked`. */
export function verseLink(verse, reference, { marked, ...to }) {
  const mark = marked.map((positions) => [positions].flat().join(".")).join(":");
  const href = query({ verse, ...to, mark });
  return element("a", { href }, reference === verse ? `Verse ${verse}` : reference);
}

/** Links to the example verses of a row, in which the source's word is marked. */
export function examples({ verses, examples: references, positions }, source, edition) {
  const link = (verse, k) =>
    verseLink(verse, references[k], { pair: `${source}:${edition}`, marked: [positions[k]] });
  const items = verses.map((verse, k) => element("li", {}, link(verse, k)));
  return element("ul", { className: "examples", ariaLabel: "Example verses" }, items);
}

/** The lemmas that the typed words were taken for, each with a box to leave it out of a map. */
export function lemmaBoxes(lemmas, at) {
  // A map needs some word.
  const isAlone = !at.word?.includes(",") && lemmas.filter(({ ticked }) => ticked).length === 1;
  const box = ({ word, gloss, count, ticked }) => {
    const others = lemmas.filter((each) => !each.ticked && each.word !== word);
    const without = [...others.map((each) => each.word), ticked && word].filter(Boolean).join(",");
    const onchange = () => go({ ...at, without });
    const disabled = ticked && isAlone;
    return element(
      "label",
      {},
      element("input", {
        type: "checkbox",
        id: `lemma-${word}`,
        checked: ticked,
        disabled,
        onchange,
      }),
      element("bdi", {}, word),
      element("small", {}, [gloss, count].filter(Boolean).join(" · ")),
    );
  };
  return [...Map.groupBy(lemmas, ({ typed }) => typed)].map(([typed, own]) =>
    element(
      "fieldset",
      { className: "lemmas" },
      element(
        "legend",
        {},
        `‘${isolated(typed)}’ was taken for these words of ${languageOf(at.source)}`,
      ),
      own.map(box),
    ),
  );
}
