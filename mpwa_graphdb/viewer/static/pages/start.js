// The start page: what the store holds, and what to try.

import { get, query } from "../lib/api.js";
import { count, element, table } from "../lib/dom.js";
import { byLanguage, familyOf, filterBox, known, languageOf } from "../lib/editions.js";

export async function startPage() {
  const overview = await get("overview");
  const { counts, corrected } = overview;
  const families = new Set([...known.about.keys()].map(familyOf).filter(Boolean)).size;
  const links = [
    count(counts.predicted, "predicted link"),
    `${counts.aligned.toLocaleString("en")} of the aligner's`,
    counts.gold && `${counts.gold.toLocaleString("en")} gold`,
    corrected && count(corrected, "corrected verse"),
  ];
  const languages = count(counts.languages, "language");
  const inFamilies = families ? ` of ${count(families, "family", "families")}` : "";
  const content = element(
    "div",
    { className: "page start" },
    element("h1", {}, `${count(counts.editions, "edition")} in ${languages}${inFamilies}`),
    element(
      "p",
      { className: "faint" },
      [count(counts.verses, "verse"), count(counts.tokens, "token"), ...links]
        .filter(Boolean)
        .join(" · "),
    ),
    ...advice(counts, families),
    element("div", { className: "offers" }, offers(overview)),
    element("h2", {}, "Editions"),
    editionTable(),
  );
  return { title: "Start", content: [content] };
}

function advice({ predicted, editions }, families) {
  const hint = (text, command) =>
    element("p", { className: "hint" }, text, element("code", {}, `mpwa-db ${command}`));
  return [
    !predicted &&
      editions > 2 &&
      hint("For better links, run ", `predict --source ${known.source}`),
    !families && hint("For language names, families and the world map, run ", "fetch glottolog"),
  ];
}

function offers({ verse, word }) {
  const { source } = known;
  const pair = known.pair.join(":");
  const offer = (to, title, ...text) =>
    element("a", { href: query(to) }, element("h2", {}, title), element("p", {}, text));
  const { annotated } = known.about.get(source);
  const quoted = element("bdi", {}, word);
  return [
    offer(
      { verse: verse.id, pair },
      "Read a verse",
      `${verse.title}, word by word. Correct its links there.`,
    ),
    word &&
      offer({ word, source, pair }, "Look up a word", "How each language renders ", quoted, "."),
    offer(
      { page: "world", source, word: annotated ? null : word },
      "World map",
      annotated
        ? "Word order, negation, plurals and more, language by language."
        : "How many words each language has for one.",
    ),
    word &&
      offer(
        { page: "semantic", source, word },
        "Semantic map",
        "The uses of ",
        element("bdi", {}, word),
        ", placed by how the languages render them.",
      ),
    offer(
      { page: "review", pair },
      "Review",
      "Omissions, additions and odd renderings in a translation.",
    ),
  ];
}

function editionTable() {
  const named = [...known.about.keys()].some((name) => languageOf(name) !== name);
  const rows = [...known.about.keys()].sort(byLanguage).map((name) => {
    const { language, verses, tokens } = known.about.get(name);
    const pair = name === known.source ? known.pair.join(":") : `${known.source}:${name}`;
    const link = element("a", { href: query({ pair }) }, name);
    const cells = named ? [languageOf(name), familyOf(name)] : [language];
    return [name, [link, ...cells, verses, tokens]];
  });
  const columns = ["Edition", "Language", named && "Family", "Verses", "Tokens"].filter(Boolean);
  const { node, nodes } = table(
    columns,
    rows.map(([, cells]) => cells),
  );
  return [
    filterBox(
      "filter-editions",
      rows.map(([name], k) => [name, nodes[k]]),
    ),
    node,
  ];
}
