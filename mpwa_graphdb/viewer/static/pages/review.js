// What a consultant should look at in a translation, likeliest first; or one term's renderings.

import { getKept, query } from "../lib/api.js";
import { count, element, field, markedSentence, menu, percent, say, toolbar } from "../lib/dom.js";
import { pairMenus } from "../lib/editions.js";
import { findingLink, findingsOf } from "../lib/findings.js";
import { cypherButton } from "../lib/how.js";
import { go } from "../lib/router.js";
import { verseLink } from "../lib/words.js";

const KINDS = [
  ["", "all"],
  ["omission", "omissions"],
  ["addition", "additions"],
  ["inconsistency", "inconsistencies"],
  ["misplaced", "misplaced verses"],
];

export function form(at) {
  const change = (changes) => go({ ...at, finding: null, ...changes });
  return toolbar(
    "Review",
    pairMenus(at.pair, (pair) => change({ pair })),
    menu("Kind", KINDS, at.kind ?? "", (kind) => change({ kind, term: null })),
    field("Books", at.books, (books) => change({ books })),
    field("Term", at.term, (term) => change({ term })),
  );
}

export async function view(at) {
  say("Reading the whole translation…");
  const { pair, list, how } = await (at.term ? renderings(at) : findings(at));
  const nav = form({ ...at, pair });
  nav.append(cypherButton(how));
  const body = element("section", { className: "page verses" }, list);
  const focus = body.querySelectorAll("li")[at.finding - 1]?.querySelector("a");
  const shown = () => focus?.scrollIntoView({ block: "center" });
  const title = `Review of ${at.term ?? pair}`;
  return { title, place: { pair }, content: [nav, body], focus, shown };
}

async function findings(at) {
  const review = await findingsOf(at);
  const items = review.findings.map(({ kind, score, reason, term, first, second, isSaved }, k) => {
    const facts = [`${k + 1}. ${kind}`, score.toFixed(2), isSaved && "corrected since"];
    const href = query({ ...at, term, finding: null });
    const all = term && element("a", { href }, "All its renderings");
    return element(
      "li",
      {},
      element(
        "div",
        {},
        findingLink(review, k),
        element("small", {}, facts.filter(Boolean).join(" · ")),
      ),
      element(
        "div",
        {},
        element("p", { className: "reason" }, reason, " ", all),
        [first, second].map(markedSentence),
      ),
    );
  });
  const number = `${review.more ? "The first " : ""}${count(items.length, "finding")}`;
  const heading = element(
    "h2",
    {},
    items.length ? `${number}, likeliest first` : "Nothing stands out",
  );
  return { ...review, list: [heading, element("ol", {}, items)] };
}

async function renderings(at) {
  const { pair, renderings, how } = await getKept("term", {
    pair: at.pair,
    term: at.term,
    books: at.books,
  });
  const items = renderings.map((rendering) => {
    const { stem, forms, count: uses, share, odd, verses, references, positions } = rendering;
    const link = (verse, k) => verseLink(verse, references[k], { pair, marked: positions[k] });
    const links = verses.flatMap((verse, k) => [link(verse, k), " "]);
    const open = verses.length <= 12;
    const facts = element("small", {}, `${uses} · ${percent(share)}${odd ? " · odd one out" : ""}`);
    return element(
      "li",
      { className: odd ? "odd" : "" },
      element("div", {}, element("bdi", {}, stem || "not rendered"), facts),
      element(
        "div",
        {},
        element("p", { dir: "auto", className: "sentence" }, forms.join(", ")),
        element("details", { open }, element("summary", {}, count(verses.length, "verse")), links),
      ),
    );
  });
  const heading = element("h2", {}, "Renderings of ", element("bdi", {}, at.term), ", by stem");
  return { pair, how, list: [heading, element("ol", {}, items)] };
}
