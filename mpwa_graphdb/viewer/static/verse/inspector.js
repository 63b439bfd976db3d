// Explains one word: each of its links in the pair, and what it is in the other editions.

import { query } from "../lib/api.js";
import { count, element } from "../lib/dom.js";
import { languageOf } from "../lib/editions.js";
import { cell, positions } from "./draft.js";

const ORIGINS = { added: "Added by the graph", base: "In the base alignment" };
const VERDICTS = { sure: "In gold", possible: "Possible in gold" };

export function explain(word, { verse, graph, draft }) {
  const href = query({
    word: word.note?.lemma ?? word.form,
    source: word.edition,
    pair: draft.pair,
  });
  const side = graph.pair.indexOf(word.edition);
  const found = verse.links.filter(([, , , origin]) => !(origin in VERDICTS));
  const ofRun = new Map(found.map((link) => [cell(...link), link]));
  const cards = [...new Set([...ofRun.keys(), ...draft.links.keys()])]
    .filter((at) => positions(at)[side] === word.position)
    .map((at) => card(at, ofRun.get(at), { verse, graph, draft }));
  const others = [...graph.counterparts(word)].filter((other) => other.edition !== word.edition);
  return [
    element(
      "h2",
      {},
      form(word),
      element("small", {}, `${languageOf(word.edition)}, word ${word.position}`),
    ),
    word.note && annotation(word.note),
    element("a", { href, key: "w" }, "Renderings and verses"),
    ...cards,
    side >= 0 && !cards.length && element("p", { className: "card" }, "No link in this pair."),
    others.length && element("h3", {}, "In the other editions"),
    byEdition(others, graph),
  ].filter(Boolean);
}

function annotation({ lemma, gloss, upos, xpos, features }) {
  const morphology = [upos, xpos, ...features].filter(Boolean).join(" · ");
  const rows = Object.entries({ Lemma: lemma, Gloss: gloss, Morphology: morphology })
    .filter(([, value]) => value)
    .flatMap(([name, value]) => [
      element("dt", {}, name),
      element("dd", {}, element("bdi", {}, value)),
    ]);
  return element("dl", { className: "annotation" }, rows);
}

function card(at, link, { verse, graph, draft }) {
  const [x, y] = graph.words(positions(at));
  const [, , score, origin] = link ?? [];
  const run = verse.runs.find(({ name, id }) => [name, id].includes(verse.run));
  const verdict = draft.isGold && (VERDICTS[draft.links.get(at)] ?? "Not in gold");
  const attached = verse.attached.some((other) => cell(...other) === at);
  const source = link && (ORIGINS[origin] ?? "The aligner's link");
  const facts = [source, attached && "Attached", verdict].filter(Boolean);
  const editions = run?.kind === "prediction" ? run.bridges : [...graph.editions.keys()];
  return element(
    "section",
    { className: `card ${origin ?? "gold"}` },
    element("p", { className: "link" }, form(x), " ↔ ", form(y)),
    element("p", {}, element("strong", {}, facts.join(" · "))),
    attached &&
      element("p", { className: "faint" }, "One word only shares its neighbour's partner"),
    link && run && element("p", {}, `Score ${score.toFixed(3)} in run ${run.id} (${run.method})`),
    support(graph.bridges(x, y, editions), origin === "added", graph),
  );
}

function support({ precise, weak }, added, graph) {
  const list = (words, label, unasked) => {
    const editions = new Set(words.map(({ edition }) => edition)).size;
    const summary = element("summary", {}, `${label} ${count(editions, "bridge")}`);
    const open = unasked && editions <= 12;
    return editions && element("details", { open }, summary, byEdition(words, graph));
  };
  return [
    // Its bridges are the reason for an added link, so they are shown unasked if they fit.
    list(precise, "Supported by", added),
    list(weak, "Weakly supported by", added && !precise.length),
    !precise.length && !weak.length && element("p", { className: "faint" }, "No bridge joins them"),
  ];
}

function byEdition(words, graph) {
  const found = Map.groupBy(new Set(words), ({ edition }) => edition);
  const rows = [...graph.editions.keys()]
    .filter((edition) => found.has(edition))
    .flatMap((edition) => {
      const forms = found.get(edition).sort((a, b) => a.position - b.position);
      const text = element("bdi", {}, forms.map((word) => word.form).join(" "));
      return [element("dt", { title: edition }, languageOf(edition)), element("dd", {}, text)];
    });
  return element("dl", {}, rows);
}

function form(word) {
  return element("bdi", {}, word.form);
}
