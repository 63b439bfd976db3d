// The view of one word: its renderings in each edition, and the verses behind them.

import { get, query } from "./api.js";
import { count, element, menu, sentence } from "./dom.js";
import { go } from "./router.js";

const LINKS = [["", "the aligner's"], ["latest", "latest prediction"], ["gold", "gold"]];
const COMMONEST = 5;

export async function wordView(at) {
  const { renderings } = await get("renderings", at);
  const editions = Map.groupBy(renderings, (row) => row.edition);
  const partner = at.pair?.split(":").find((name) => editions.has(name));
  const target = editions.has(at.target) ? at.target : (partner ?? renderings[0]?.edition);
  const here = { ...at, target };
  const chooseLinks = (links) => go({ ...here, links, rendering: null });
  const heading = element(
    "nav",
    { ariaLabel: "Word" },
    element("h1", {}, element("bdi", {}, at.word)),
    element("span", {}, `in ${at.source}`),
    menu("Links", LINKS, at.links ?? "", chooseLinks),
  );
  if (!target) {
    const nothing = element("p", { className: "problem" }, "This word has none of these links.");
    return { title: at.word, content: [heading, nothing] };
  }
  const lists = [...editions]
    .sort(([a], [b]) => (b === target) - (a === target))
    .map(([edition, rows]) => renderingList(edition, rows, here));
  const columns = [element("div", {}, lists), verseList(await get("concordance", here), here)];
  const content = [heading, element("div", { className: "word-view" }, columns)];
  return { title: at.word, place: here, content };
}

/** An edition's renderings, the rare ones folded away. */
function renderingList(edition, rows, at) {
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
      element("span", {}, `${Math.round(100 * share)}%`),
    );
  const rare = rows.slice(COMMONEST);
  const open = edition === at.target && rare.some((each) => each.translation === at.rendering);
  const more = element("details", { open }, element("summary", {}, `${rare.length} more`));
  // A frequent word has thousands of rare renderings, which few readers will open.
  more.addEventListener("toggle", () => more.append(...rare.map(row)), { once: true });
  return element(
    "section",
    { className: "renderings" },
    element("h2", {}, link(undefined, edition)),
    rows.slice(0, COMMONEST).map(row),
    rare.length && more,
  );
}

function verseList({ verses, more }, at) {
  const named = at.pair?.split(":") ?? [];
  const same = named.includes(at.source) && named.includes(at.target);
  const pair = same ? at.pair : `${at.source}:${at.target}`;
  const marked = (text) =>
    sentence(text, (token, k) => (text.marked.includes(k) ? element("mark", {}, token) : token));
  const items = verses.map(({ verse, reference, source, target }) => {
    const name = reference === verse ? `Verse ${verse}` : reference;
    const link = element("a", { href: query({ verse, pair }) }, name);
    return element("li", {}, link, element("div", {}, marked(source), marked(target)));
  });
  const heading = [
    `${more ? "The first " : ""}${count(verses.length, "verse")} in ${at.target}`,
    at.rendering && [" with ", element("bdi", {}, at.rendering)],
  ];
  const list = element("ol", {}, items);
  return element("section", { className: "verses" }, element("h2", {}, heading.flat()), list);
}
