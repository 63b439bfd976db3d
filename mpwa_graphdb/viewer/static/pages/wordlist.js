// The comparative word list: a row for each language, and a column for each concept.

import { getKept, query } from "../lib/api.js";
import { count, element, field, hint, isolated, menu, say, table, toolbar } from "../lib/dom.js";
import { byLanguage, editionTable, known, languageOf, sharedWord } from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { listOf } from "../lib/keys.js";
import { go, settle } from "../lib/router.js";
import { examples, withWord } from "../lib/words.js";

const USUAL_LIST = "Swadesh-1955-100";
const MOST_PAIRS = 30;

const chooser = (at) => (concepts) => go({ ...at, concepts, concept: null, target: null });

export function form(at) {
  return toolbar("Word list", field("Concepts", at.concepts, chooser(at)));
}

export async function view(asked) {
  const at = await withConcepts(asked);
  say("Choosing each language's words…");
  const list = await getKept("wordlist", { concepts: at.concepts, source: at.source });
  const lists = [["", "your own words"], ...list.lists.map((name) => [name, name])];
  const nav = form(at);
  const named = list.lists.includes(at.concepts) ? at.concepts : "";
  nav.append(menu("List", lists, named, chooser(at)), cypherButton(list.how));
  const byConcept = Map.groupBy(list.rows, (row) => row.concept);
  const { found = [], lacking } = Object.groupBy(byConcept.keys(), (concept) =>
    byConcept.get(concept)[0].occurrences ? "found" : "lacking",
  );
  const aside = element("aside", { ariaLabel: "The word", tabIndex: 0 }, invitation());
  const choose = (rows) => {
    aside.replaceChildren(...explain(rows, list.source));
    settle({ target: rows[0].edition, concept: rows[0].concept });
  };
  const sheet = element(
    "div",
    { className: "sheet" },
    found.length && grid(list.rows, found, at, choose),
    lacking && hint(`${list.source} has no word for ${lacking.join(", ")}.`),
    pairs(list.colexifications),
  );
  const chosen = sheet.querySelector("[aria-current]");
  const content = [nav, element("div", { className: "panelled" }, sheet, aside)];
  const shown = () => chosen?.scrollIntoView({ block: "nearest", inline: "center" });
  return { title: `Word list of ${at.concepts}`, place: at, content, focus: chosen, shown };
}

/** Concepts are English words, which a source must have or be glossed with. Others start with their own. */
async function withConcepts(asked) {
  const source = asked.source ?? known.source;
  const { annotated, language } = known.about.get(source) ?? {};
  const usual = (annotated || language === "eng") && USUAL_LIST;
  return {
    ...asked,
    source,
    concepts: asked.concepts ?? (usual || (await withWord({ source })).word),
  };
}

function grid(rows, concepts, at, choose) {
  const byEdition = Map.groupBy(rows, (row) => row.edition);
  const editions = [...byEdition.keys()].sort(byLanguage);
  const cell = (own) => {
    const [{ edition, concept, form, evidence }] = own;
    const ariaCurrent = edition === at.target && concept === at.concept ? "true" : null;
    const onfocus = () => choose(own);
    const properties = { className: evidence ?? "", dir: "auto", ariaCurrent, onfocus };
    return element("button", { ...properties, onclick: onfocus }, form ?? "–");
  };
  const line = (edition) => {
    const cells = Map.groupBy(byEdition.get(edition), (row) => row.concept);
    return [languageOf(edition), ...concepts.map((concept) => cell(cells.get(concept)))];
  };
  const columns = ["Language", ...concepts];
  const node = editionTable("filter-wordlist", editions, columns, editions.map(line));
  node.classList.add("wordlist");
  return listOf("button", node, concepts.length);
}

function explain(rows, source) {
  const [{ edition, concept, occurrences }] = rows;
  const word = (row) =>
    element(
      "section",
      { className: "card" },
      element("p", { className: "link" }, element("bdi", {}, row.form)),
      element(
        "p",
        {},
        `It renders ${row.count} of the ${count(row.linked, "linked occurrence")} that were looked at, `,
        `so the evidence is ${row.evidence}.`,
      ),
      row.phrase_with && element("p", {}, "Mostly with ", element("bdi", {}, row.phrase_with)),
      row.forms.length &&
        element("p", {}, "Other forms: ", element("bdi", {}, row.forms.join(", "))),
      examples(row, source, edition),
      row.lemmas.map((word) => {
        const href = query({ word, source, target: edition });
        return element("p", {}, element("a", { href }, "All verses of ", element("bdi", {}, word)));
      }),
    );
  const none = `No word is linked often enough with its ${count(occurrences, "occurrence")}.`;
  return [
    element("h2", {}, concept, element("small", {}, languageOf(edition))),
    ...(rows[0].form ? rows.map(word) : [element("p", {}, none)]),
  ];
}

function pairs(colexifications) {
  const rows = colexifications
    .slice(0, MOST_PAIRS)
    .map(({ first, second, families, languages, shared }) => [
      `${first} and ${second}`,
      families,
      languages,
      shared.slice(0, 3).map(inWords).join(", "),
    ]);
  if (!rows.length) return null;
  const { node } = table(["Concepts", "Families", "Languages", "For example"], rows);
  const caveat = element("small", {}, "Distrust a pair that only one or two families have.");
  const heading = element("h2", {}, "Concepts that share a word", caveat);
  return element("section", { className: "languages" }, heading, node);
}

function inWords(entry) {
  const { edition, word } = sharedWord(entry);
  return `${languageOf(edition)} ${isolated(word)}`;
}

function invitation() {
  const text =
    "Choose a word, to see its evidence and example verses. " +
    "A word in italics has rivals, and a pale one rests on few links.";
  return element("p", { className: "faint" }, text);
}
