// What the search box found. A single match is shown at once.

import { get, query } from "../lib/api.js";
import { count, element, isolated, toolbar } from "../lib/dom.js";
import { editionTable, languageOf } from "../lib/editions.js";
import { listOf } from "../lib/keys.js";

export async function view(at) {
  const { q, pair, source, run, layout, with: beside } = at;
  const { verses, words, features, near } = await get("search", { q, pair, source });
  for (const each of verses)
    each.to = { verse: each.verse, pair: each.pair, run, layout, with: beside };
  for (const each of words) each.to = { word: each.word, source: each.edition, pair };
  for (const each of features) each.to = { page: "world", feature: each.id, source, pair };
  const matches = [...verses, ...words, ...features];
  if (matches.length === 1) return { instead: matches[0].to };
  const section = (heading, found, draw) =>
    found.length && [element("h2", {}, heading), draw(found)];
  const body = element(
    "div",
    { className: "page" },
    section("Book", verses, (found) => links(found, ({ title }) => `From ${title}`)),
    section("Features", features, (found) => links(found, ({ id, name }) => `${id} ${name}`)),
    section("Words", words, wordTable),
    !matches.length && nothing(at, near),
  );
  const heading = [count(matches.length, "match", "matches"), " for ", element("bdi", {}, q)];
  const content = [toolbar(heading), body];
  return { title: `Search for ${q}`, content, focus: body.querySelector("a") };
}

function links(found, text) {
  const item = (each) => element("li", {}, element("a", { href: query(each.to) }, text(each)));
  return listOf("a", element("ul", { className: "examples" }, found.map(item)));
}

function wordTable(words) {
  const rows = words.map(({ word, edition, gloss, count, to }) => [
    element("a", { href: query(to), dir: "auto" }, word),
    languageOf(edition),
    count,
    gloss,
  ]);
  const editions = words.map(({ edition }) => edition);
  const columns = ["Word", "Language", "Uses", "Gloss"];
  return listOf("a", editionTable("filter-matches", editions, columns, rows));
}

function nothing(at, near) {
  const link = (q) => [" ", element("a", { href: query({ ...at, q }), dir: "auto" }, q)];
  const advice = near.length ? [" Did you mean:", ...near.flatMap(link)] : [];
  const text = `No verse, word or feature is called '${isolated(at.q)}'.`;
  return element("p", { role: "alert" }, text, advice);
}
