// The world map of a feature, or of how a word is divided. A dot leads to its example verses.

import { get, getKept, query } from "../lib/api.js";
import { OTHER, SYMBOLS, saveLink } from "../lib/chart.js";
import { count, element, field, hint, isolated, menu, percent, say, toolbar } from "../lib/dom.js";
import {
  byLanguage,
  detailsOf,
  editionTable,
  familyOf,
  known,
  languageOf,
} from "../lib/editions.js";
import { cypherButton } from "../lib/how.js";
import { listOf } from "../lib/keys.js";
import { go } from "../lib/router.js";
import { examples, lemmaBoxes, withWord } from "../lib/words.js";
import { drawEarth } from "../maps/earth.js";

const WAYS = ["One word", "Two words", "Three words", "Four or more"];
// With fewer linked occurrences, or main words for under half of them, their number is chance.
const ENOUGH = 20;

const EVIDENCE = {
  clear: "The evidence is clear.",
  likely:
    "The evidence is good, but this method is right less than nine times in ten about this value.",
  split: "The evidence is split: another value comes close, and may be the right one.",
  thin: "The evidence is thin, so do not rely on it.",
};

const hasFeatures = (source = known.source) => known.about.get(source)?.annotated !== false;

export function form(at) {
  const features = { ...at, word: null, without: null };
  return toolbar(
    "World map",
    field("Words", at.word, (word) => go({ ...at, word, without: null, feature: null })),
    at.word && hasFeatures(at.source) && element("a", { href: query(features) }, "Features"),
  );
}

export async function view(asked) {
  const source = asked.source ?? known.source;
  const at = hasFeatures(source) ? { ...asked, source } : await withWord(asked);
  const topic = await (at.word ? wordTopic(at) : featureTopic(at));
  const rows = topic.rows.toSorted((a, b) => byLanguage(a.edition, b.edition));
  const here = { ...at, ...topic.place };
  const earth = rows.some(isPlaced) && (await draw(topic, rows.filter(isPlaced), here));
  const nav = form(at);
  const controls = [topic.control, earth && saveLink(earth, topic.title), cypherButton(topic.how)];
  nav.append(...controls.filter(Boolean));
  const sheet = element(
    "div",
    { className: "sheet" },
    lemmaBoxes(topic.lemmas ?? [], at),
    earth && listOf("a", element("figure", {}, earth)),
    unplaced(rows),
    unlinked(rows, at),
    list(rows, topic, here),
  );
  const chosen = rows.find(({ edition }) => edition === at.target);
  const aside = element(
    "aside",
    { ariaLabel: "The language" },
    chosen ? explain(chosen, topic) : invitation(),
  );
  const body = element("div", { className: "panelled" }, sheet, aside);
  return { title: topic.title, place: here, content: [nav, body] };
}

const isPlaced = ({ latitude }) => latitude !== null;

/** A topic has `rows` with a `value` and `weak`, the `values` in order, and `evidence(row)` as nodes. */
async function featureTopic(at) {
  say("Describing the languages. The first time, that takes a second or so for each.");
  const asked = { source: at.source, links: at.links };
  const wanted = (at.feature ?? "83A").toUpperCase();
  const isWanted = ({ id }) => id === wanted;
  const usual = await getKept("features", asked);
  // A feature that hardly beats a guess is shown only where the address names it.
  const { features, rows } = usual.features.some(isWanted)
    ? usual
    : await get("features", { ...asked, feature: wanted });
  const feature = features.find(isWanted);
  const choices = features.map(({ id, name }) => [id, `${id} ${name}`]);
  return {
    title: `${feature.name} (${feature.id})`,
    place: { feature: feature.id },
    control: menu("Feature", choices, feature.id, (id) => go({ ...at, feature: id })),
    values: feature.values,
    weakness: "Hollow: the evidence is not clear",
    rows: rows
      .filter((row) => row.feature === feature.id)
      .map((row) => ({ ...row, value: row.meaning, weak: row.evidence !== "clear" })),
    how: feature.how,
    summary: ({ evidence }) => evidence,
    evidence: (row) => [
      row.counted && element("p", {}, row.counted),
      percent(row.low) !== percent(row.high) &&
        element(
          "p",
          { className: "faint" },
          `The 95% interval is ${percent(row.low)} to ${percent(row.high)}.`,
        ),
      element("p", {}, EVIDENCE[row.evidence]),
      row.markers.length &&
        element(
          "p",
          {},
          "What was found: ",
          row.markers.map((marker, k) => `${isolated(marker)} (${row.marker_kinds[k]})`).join(", "),
        ),
      examples(row, at.source, row.edition),
    ],
  };
}

async function wordTopic(at) {
  say("Reading the word's renderings…");
  const { rows, lemmas, how } = await getKept("divisions", {
    word: at.word,
    without: at.without,
    source: at.source,
    links: at.links,
  });
  const covered = ({ words }) => words.reduce((sum, { share }) => sum + share, 0);
  const isWeak = (row) => row.count < ENOUGH || covered(row) < 0.5;
  const value = ({ ways }) => WAYS[Math.min(ways, WAYS.length) - 1] ?? null;
  return {
    title: `Main words for ${isolated(at.word)}`,
    caveat: "Forms of one word that look unlike count as several.",
    values: WAYS,
    lemmas,
    how,
    weakness: "Hollow: thin evidence",
    rows: rows.map((row) => ({ ...row, value: value(row), weak: isWeak(row) })),
    summary: ({ words, weak }) =>
      (weak ? "thin: " : "") + words.map(({ word }) => isolated(word)).join(", "),
    evidence: (row) => [
      element(
        "p",
        {},
        `${count(row.count, "linked occurrence")}. A main word renders at least a tenth of them.`,
      ),
      ...row.words.map((each) =>
        element(
          "section",
          { className: "card" },
          element(
            "p",
            { className: "link" },
            element("bdi", {}, each.word),
            ` ${percent(each.share)}`,
          ),
          examples(each, at.source, row.edition),
        ),
      ),
    ],
  };
}

function draw({ title, values, weakness, caveat }, rows, at) {
  const symbolOf = (value) => SYMBOLS[values.indexOf(value)] ?? OTHER;
  const dots = rows.map(({ edition, value, weak, latitude, longitude }) => ({
    latitude,
    longitude,
    symbol: symbolOf(value),
    hollow: weak && value !== null,
    href: query({ ...at, target: edition }),
    id: `dot-${edition}`,
    label: `${languageOf(edition)}: ${value ?? "no answer"}`,
    current: edition === at.target,
  }));
  const groups = Map.groupBy(rows, ({ value }) => value);
  const entries = [...new Set([...values, ...groups.keys()])]
    .filter((value) => groups.has(value))
    .map((value) => ({
      symbol: symbolOf(value),
      text: `${value ?? "No answer"} (${groups.get(value).length})`,
    }));
  if (dots.some(({ hollow }) => hollow))
    entries.push({ symbol: OTHER, text: weakness, hollow: true });
  const subtitle = `${count(rows.length, "translation")}, from their ${at.links ?? "best"} links with ${at.source}. ${caveat ?? ""}`;
  return drawEarth(title, subtitle, dots, entries);
}

function unplaced(rows) {
  const number = rows.filter((row) => !isPlaced(row)).length;
  if (!number) return null;
  const advice = [
    "To place languages on a map, run ",
    element("code", {}, "mpwa-db fetch glottolog"),
  ];
  const text =
    number === rows.length
      ? advice
      : `Not on the map, for want of a place in Glottolog: ${count(number, "edition")}.`;
  return hint(text);
}

function unlinked(rows, { source }) {
  const number = known.about.size - 1 - rows.length;
  const text = `Left out, for want of these links with ${source}: ${count(number, "edition")}.`;
  return number > 0 && hint(text);
}

function list(rows, topic, at) {
  const cells = rows.map((row) => [
    element(
      "a",
      { href: query({ ...at, target: row.edition }), id: `row-${row.edition}` },
      languageOf(row.edition),
    ),
    familyOf(row.edition),
    row.value ?? "No answer",
    topic.summary(row),
  ]);
  const editions = rows.map(({ edition }) => edition);
  const columns = ["Language", "Family", "Value", "Evidence"];
  return listOf("a", editionTable("filter-world", editions, columns, cells));
}

function explain(row, topic) {
  return [
    element("h2", {}, languageOf(row.edition), element("small", {}, detailsOf(row.edition))),
    element("h3", {}, row.value ?? "No answer"),
    ...topic.evidence(row).filter(Boolean),
  ];
}

function invitation() {
  return element(
    "p",
    { className: "faint" },
    "Choose a dot or a language, to see its evidence and example verses.",
  );
}
