// Explains one word: each of its links in the pair, and what it is in the other editions.

import { query } from "./api.js";
import { count, element } from "./dom.js";
import { cell, positions } from "./draft.js";

const ORIGINS = { added: "Added by the graph", base: "In the base alignment" };
const VERDICTS = { sure: "In gold", possible: "Possible in gold" };

export function explain(word, { verse, graph, draft }) {
  const href = query({ word: word.form, source: word.edition, pair: draft.pair });
  const side = graph.pair.indexOf(word.edition);
  const found = verse.run === "gold" ? [] : verse.links;
  const ofRun = new Map(found.map((link) => [cell(...link), link]));
  const cards = [...new Set([...ofRun.keys(), ...draft.links.keys()])]
    .filter((at) => positions(at)[side] === word.position)
    .map((at) => card(at, ofRun.get(at), { verse, graph, draft }));
  const others = [...graph.counterparts(word)].filter((other) => other.edition !== word.edition);
  return [
    element("h2", {}, form(word), element("small", {}, `${word.edition}, word ${word.position}`)),
    element("a", { href, key: "w" }, "Renderings and verses"),
    ...cards,
    side >= 0 && !cards.length && element("p", { className: "card" }, "No link in this pair."),
    others.length && element("h3", {}, "In the other editions"),
    byEdition(others, graph),
  ].filter(Boolean);
}

function card(at, link, { verse, graph, draft }) {
  const [x, y] = graph.words(positions(at));
  const [, , score, origin] = link ?? [];
  const run = verse.runs.find(({ name, id }) => [name, id].includes(verse.run));
  const verdict = draft.isGold && (VERDICTS[draft.links.get(at)] ?? "Not in gold");
  const facts = [link && (ORIGINS[origin] ?? "The aligner's link"), verdict].filter(Boolean);
  const editions = run?.kind === "prediction" ? run.bridges : [...graph.editions.keys()];
  return element(
    "section",
    { className: `card ${origin ?? "gold"}` },
    element("p", { className: "link" }, form(x), " ↔ ", form(y)),
    element("p", {}, element("strong", {}, facts.join(" · "))),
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
  const rows = [...graph.editions].flatMap(([edition, all]) => {
    const forms = all.filter((word) => words.includes(word)).map((word) => word.form);
    const text = element("bdi", {}, forms.join(" "));
    return forms.length ? [element("dt", {}, edition), element("dd", {}, text)] : [];
  });
  return element("dl", {}, rows);
}

function form(word) {
  return element("bdi", {}, word.form);
}
