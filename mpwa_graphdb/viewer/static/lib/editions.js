// What every page knows about the store's editions. It is read once, as the page loads.

import { get } from "./api.js";
import { element, menu, table } from "./dom.js";

/** `about` holds each edition's facts by name. `source` is the edition that most are linked with. */
export const known = { about: new Map(), pair: [], source: "", firstPage: "start" };

// With more editions than this, a list of them gets a filter.
const FEW = 12;

export async function loadEditions() {
  const { about, pair, source, example, first_page: firstPage } = await get("editions");
  const byName = new Map(about.map((edition) => [edition.name, edition]));
  Object.assign(known, { about: byName, pair, source, example, firstPage });
}

/** The edition that a name means. A language's code means its default edition. */
export function editionOf(name) {
  if (known.about.has(name)) return name;
  const found = [...known.about.values()].filter(({ language }) => language === name);
  return (found.find(({ preferred }) => preferred) ?? found[0])?.name ?? name;
}

/** The name of an edition's language. The edition's own is added where two share it. */
export const languageOf = (edition) => known.about.get(edition)?.label ?? edition;

export const familyOf = (edition) => known.about.get(edition)?.family ?? "";

export const byLanguage = (a, b) => languageOf(a).localeCompare(languageOf(b));

/** An entry of a colexification's `shared`, such as `turobt: ay`. */
export function sharedWord(entry) {
  const [edition, ...rest] = entry.split(": ");
  return { edition, word: rest.join(": ") };
}

/** The edition's name and its family, as far as `languageOf` has not said them. */
export function detailsOf(edition) {
  const details = [!languageOf(edition).includes(edition) && edition, familyOf(edition)];
  return details.filter(Boolean).join(" · ");
}

/** Editions as the `[value, text]` choices of a menu. */
export function choices(editions = [...known.about.keys()]) {
  return editions.toSorted(byLanguage).map((name) => [name, languageOf(name)]);
}

/** Two menus for the editions of a pair. Choosing the other's edition turns the pair round. */
export function pairMenus(pair, choose) {
  const named = pair?.split(pair.includes(":") ? ":" : "-").map(editionOf) ?? [];
  const [first, second] = named.length === 2 ? named : known.pair;
  return [
    menu("Pair", choices(), first, (name) => choose(`${name}:${name === second ? first : second}`)),
    menu("with", choices(), second, (name) => choose(`${name === first ? second : first}:${name}`)),
  ];
}

const typed = new Map();
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A box that hides those of the `[edition, node]` rows that do not match. Its `id` keeps the text. */
export function filterBox(id, rows) {
  if (rows.length <= FEW) return null;
  const label = "Filter by language or family";
  const box = element("input", { id, type: "search", ariaLabel: label, placeholder: label });
  const shown = element("span", { className: "faint" });
  box.value = typed.get(id) ?? "";
  box.oninput = () => {
    typed.set(id, box.value);
    const wanted = plain(box.value.trim());
    for (const [edition, node] of rows) {
      const names = [languageOf(edition), detailsOf(edition), known.about.get(edition)?.language];
      node.hidden = !plain(names.join(" ")).includes(wanted);
    }
    shown.textContent = `${rows.filter(([, node]) => !node.hidden).length} of ${rows.length}`;
  };
  box.oninput();
  return element("p", { className: "filter" }, box, shown);
}

/** A table whose rows belong to these `editions`, under a filter. */
export function editionTable(id, editions, columns, rows) {
  const { node, nodes } = table(columns, rows);
  const filter = filterBox(
    id,
    editions.map((edition, k) => [edition, nodes[k]]),
  );
  return element("section", { className: "languages" }, filter, node);
}
