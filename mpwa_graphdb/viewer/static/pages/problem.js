// What a page shows when it has no answer: its own form, the cause, and ways on.

import { query } from "../lib/api.js";
import { element } from "../lib/dom.js";

export function problemView({ message, problem, near = [] }, at, form) {
  const matches = Object.keys(at).flatMap((key) => nearMatches(at, key, problem, near));
  const advice = matches.length ? [problem, " Did you mean:", ...matches] : message;
  const way = (to, text) => element("p", {}, element("a", { href: query(to) }, text));
  const content = element(
    "section",
    { className: "problem" },
    !form && element("h1", {}, "Nothing to show"),
    element("p", { role: "alert" }, advice),
    (at.links || at.run) && way({ ...at, links: null, run: null }, "Use the best links"),
    at.without && way({ ...at, without: null }, "Tick every lemma again"),
    at.verse && way({ page: "verse", pair: at.pair }, "Go to the pair's first verse"),
  );
  return { title: "Nothing to show", content: [form, content].filter(Boolean) };
}

/** Links in which a near match takes the place of the one mistyped item of a parameter. */
function nearMatches(at, key, problem, near) {
  // The separators stay among the items. A range of books has two ends, and a pair two editions.
  const items = at[key].split(["books", "pair"].includes(key) ? /([,;:-])/ : /(,)/);
  const isWrong = (item) => problem?.toLowerCase().includes(`'${item.trim().toLowerCase()}'`);
  const wrong = key === "page" ? -1 : items.findIndex(isWrong);
  const link = (match) => {
    const href = query({ ...at, [key]: items.with(wrong, match).join("") });
    return element("a", { href, dir: "auto" }, match);
  };
  return wrong < 0 ? [] : near.flatMap((match) => [" ", link(match)]);
}
