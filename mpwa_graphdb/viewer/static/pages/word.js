// The page of one word: its renderings in each edition, and the verses behind them.

import { get, getKept, query } from "../lib/api.js";
import { count, element, field, hint, markedSentence, menu, percent, toolbar } from "../lib/dom.js";
import {
  byLanguage,
  detailsOf,
  editionOf,
  familyOf,
  filterBox,
  known,
  languageOf,
} from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { listOf } from "../lib/keys.js";
import { go } from "../lib/router.js";
import { verseLink, withWord } from "../lib/words.js";

const LINKS = [
  ["", "best"],
  ["aligned", "the aligner's"],
  ["latest", "latest prediction"],
  ["gold", "gold"],
];
const ORDERS = [
  ["", "by language"],
  ["family", "by family"],
];

// The list stays where it was scrolled to while one rendering after another is chosen.
let scrolled = { word: null, top: 0 };

export function form(at) {
  const change = (changes) => go({ ...at, ...changes, rendering: null });
  return toolbar(
    element("bdi", {}, at.word ?? "Word"),
    element("span", {}, `in ${languageOf(at.source ?? known.source)}`),
    field("Word", at.word, (word) => change({ word })),
    menu("Links", LINKS, at.links ?? "", (links) => change({ links })),
  );
}

export async function view(asked) {
  const at = await withWord(asked);
  const { word, source, links } = at;
  const { renderings, runs, notes, how } = await getKept("renderings", { word, source, links });
  if (!renderings.length) throw new Error(`'${word}' has none of these links.`);
  const editions = Map.groupBy(renderings, (row) => row.edition);
  const partner = [...(at.pair?.split(":") ?? []), editionOf("eng")].find((name) =>
    editions.has(name),
  );
  const target = editions.has(at.target) ? at.target : (partner ?? renderings[0].edition);
  const here = { ...at, target };
  const concordance = await get("concordance", here);
  const heading = form(here);
  if ([...editions.keys()].some(familyOf)) {
    heading.append(menu("Order", ORDERS, at.order ?? "", (order) => go({ ...here, order })));
  }
  heading.append(cypherButton({ ...how, cypher: [...how.cypher, ...concordance.cypher] }));
  const list = editionList(editions, here);
  const verses = verseList(concordance, here, runs[target]);
  const hints = notes.map((note) => hint(note));
  const body = element("div", { className: "word-view" }, list, element("div", {}, hints, verses));
  const focus = list.querySelector("[aria-current]");
  const shown = () => {
    const current = list.querySelector(".current");
    list.scrollTop = scrolled.word === word ? scrolled.top : current.offsetTop - 60;
    list.onscroll = () => {
      scrolled = { word, top: list.scrollTop };
    };
  };
  return { title: word, place: here, content: [heading, body], focus, shown };
}

function editionList(editions, at) {
  const byFamily = (a, b) => (at.order === "family" ? familyOf(a).localeCompare(familyOf(b)) : 0);
  const commonest = editions.size > 12 ? 3 : 5;
  const rows = [...editions.keys()]
    .sort((a, b) => byFamily(a, b) || byLanguage(a, b))
    .map((edition) => [edition, renderingList(edition, editions.get(edition), commonest, at)]);
  const nodes = rows.map(([, node]) => node);
  const filter = filterBox("filter-renderings", rows);
  return listOf("a, summary", element("div", { className: "editions" }, filter, nodes));
}

/** An edition's renderings, the rare ones folded away. */
function renderingList(edition, rows, commonest, at) {
  const link = (rendering, ...children) => {
    const href = query({ ...at, target: edition, rendering });
    const current = edition === at.target && rendering === at.rendering;
    return element("a", { href, ariaCurrent: current ? "true" : null }, ...children);
  };
  const row = ({ translation, count, share }) =>
    link(
      translation,
      element("bdi", {}, translation),
      element("meter", { value: share, ariaHidden: "true" }),
      element("span", {}, `${count}`),
      element("span", {}, percent(share)),
    );
  const { thin, linked, occurrences, via } = rows[0];
  const caveats = [thin && `Thin: ${linked} of ${occurrences} linked`, via && `by way of ${via}`];
  const rare = rows.slice(commonest);
  const open = edition === at.target && rare.some((each) => each.translation === at.rendering);
  const more = element("details", { open }, element("summary", {}, `${rare.length} more`));
  // A frequent word has thousands of rare renderings, which few readers will open.
  more.addEventListener("toggle", () => more.append(...rare.map(row)), { once: true });
  return element(
    "section",
    { className: edition === at.target ? "renderings current" : "renderings" },
    element(
      "h2",
      {},
      link(undefined, languageOf(edition)),
      element("small", {}, detailsOf(edition)),
    ),
    (thin || via) && element("p", { className: "thin" }, caveats.filter(Boolean).join("; ")),
    rows.slice(0, commonest).map(row),
    rare.length && more,
  );
}

function verseList({ verses, more }, at, runs) {
  const named = at.pair?.split(":") ?? [];
  const same = named.includes(at.source) && named.includes(at.target);
  const pair = same ? at.pair : `${at.source}:${at.target}`;
  const items = verses.map(({ verse, reference, source, target }) => {
    const sides = pair.startsWith(`${at.source}:`) ? [source, target] : [target, source];
    const link = verseLink(verse, reference, { pair, marked: sides.map(({ marked }) => marked) });
    return element("li", {}, link, element("div", {}, [source, target].map(markedSentence)));
  });
  const heading = [
    `${more ? "The first " : ""}${count(verses.length, "verse")} in ${languageOf(at.target)}`,
    at.rendering && [" with ", element("bdi", {}, at.rendering)],
    runs && element("small", {}, `Links from ${runs.join(", ")}`),
  ];
  const list = listOf("a", element("ol", {}, items));
  return element("section", { className: "verses" }, element("h2", {}, heading.flat()), list);
}
