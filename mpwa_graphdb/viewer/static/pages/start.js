// The start page: what the store holds, and what to try.

import { get, query } from "../lib/api.js";
import { count, element, hint } from "../lib/dom.js";
import { byLanguage, editionTable, familyOf, known, languageOf } from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { listOf } from "../lib/keys.js";

export async function view() {
  const { counts, corrected, how } = await get("overview");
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
    element("div", { className: "offers" }, offers(counts)),
    element("div", { className: "heading" }, element("h2", {}, "Editions"), cypherButton(how)),
    listOf("a", allEditions()),
  );
  return { title: "Start", content: [content] };
}

function advice({ predicted, editions }, families) {
  const run = (text, command) => hint(text, element("code", {}, `mpwa-db ${command}`));
  return [
    !predicted && editions > 2 && run("For better links, run ", `predict --source ${known.source}`),
    !families && run("For language families and the world map, run ", "fetch glottolog"),
  ];
}

function offers({ editions }) {
  const { source, example } = known;
  const pair = known.pair.join(":");
  const offer = (to, title, text) =>
    element("a", { href: query(to) }, element("h2", {}, title), element("p", {}, text));
  const onTheWorldMap = known.about.get(source).annotated
    ? "Word order, negation, case and more, language by language."
    : "How many words each language has for one.";
  return [
    offer(
      { verse: example.id, pair },
      "Read a verse",
      `${example.title}, word by word. Correct its links there.`,
    ),
    offer(
      { page: "word", pair },
      "Look up a word",
      "How each language renders it, verse by verse.",
    ),
    offer({ page: "graph" }, "Graph", "A word's renderings, and what else they mean."),
    offer({ page: "wordlist" }, "Word list", "Each language's words for a list of concepts."),
    offer({ page: "world" }, "World map", onTheWorldMap),
    // A map compares at least two translations.
    editions > 2 &&
      offer(
        { page: "semantic" },
        "Semantic map",
        "A word's uses, placed by how the languages render them.",
      ),
    offer(
      { page: "review", pair },
      "Review",
      "Omissions, additions and odd renderings in a translation.",
    ),
  ];
}

function allEditions() {
  const names = [...known.about.keys()].sort(byLanguage);
  const row = (name) => {
    const { verses, tokens } = known.about.get(name);
    const pair = name === known.source ? known.pair.join(":") : `${known.source}:${name}`;
    const link = element("a", { href: query({ pair }) }, name);
    return [link, languageOf(name), familyOf(name), verses, tokens];
  };
  const columns = ["Edition", "Language", "Family", "Verses", "Tokens"];
  return editionTable("filter-editions", names, columns, names.map(row));
}
