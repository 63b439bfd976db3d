// What a consultant should look at in a translation, likeliest first; or one term's renderings.

import { getKept, query } from "../lib/api.js";
import { count, element, field, markedSentence, menu, percent, say } from "../lib/dom.js";
import { go } from "../lib/router.js";

const KINDS = [
  ["", "all"],
  ["omission", "omissions"],
  ["addition", "additions"],
  ["inconsistency", "inconsistencies"],
  ["misplaced", "misplaced verses"],
];

export async function reviewPage(at) {
  say("Reading the whole translation…");
  const { pair, list } = await (at.term ? renderings(at) : findings(at));
  const nav = element(
    "nav",
    { ariaLabel: "Review" },
    element("h1", {}, "Review"),
    element("span", {}, `of ${pair.replace(":", " and ")}`),
    menu("Kind", KINDS, at.kind ?? "", (kind) => go({ ...at, kind, term: null })),
    field("Books", at.books, (books) => go({ ...at, books })),
    field("Term", at.term, (term) => go({ ...at, term })),
  );
  const content = [nav, element("section", { className: "page verses" }, list)];
  return { title: `Review of ${at.term ?? pair}`, place: { pair }, content };
}

const verseLink = (verse, reference, to) =>
  element(
    "a",
    { href: query({ verse, ...to }) },
    reference === verse ? `Verse ${verse}` : reference,
  );

async function findings(at) {
  const { pair, findings, more } = await getKept("review", {
    pair: at.pair,
    kind: at.kind,
    books: at.books,
  });
  const items = findings.map(({ verse, reference, kind, score, reason, term, first, second }) => {
    const mark = [first, second].map(({ marked }) => marked.join(".")).join(":");
    const facts = element("small", {}, `${kind} · ${score.toFixed(2)}`);
    const all = term && element("a", { href: query({ ...at, term }) }, "All its renderings");
    return element(
      "li",
      {},
      element("div", {}, verseLink(verse, reference, { pair, mark }), facts),
      element(
        "div",
        {},
        element("p", { className: "reason" }, reason, " ", all),
        [first, second].map(markedSentence),
      ),
    );
  });
  const heading = `${more ? "The first " : ""}${count(items.length, "finding")}, likeliest first`;
  return {
    pair,
    list: [
      element("h2", {}, items.length ? heading : "Nothing stands out"),
      element("ol", {}, items),
    ],
  };
}

async function renderings(at) {
  const { pair, renderings } = await getKept("term", {
    pair: at.pair,
    term: at.term,
    books: at.books,
  });
  const items = renderings.map(({ stem, forms, count: uses, share, odd, verses, references }) => {
    const links = verses.flatMap((verse, k) => [verseLink(verse, references[k], { pair }), " "]);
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
  return { pair, list: [heading, element("ol", {}, items)] };
}
