// A review's findings. They are kept while the user works through them, so that corrections do not
// move the list. Reloading the page finds them anew.

import { get, query } from "./api.js";
import { element, hint } from "./dom.js";
import { verseLink } from "./words.js";

let kept = null;

export async function findingsOf({ pair, kind, books }) {
  const isKept = kept && kept.kind === kind && kept.books === books;
  if (!isKept || ![kept.pair, kept.asked].includes(pair)) {
    kept = { ...(await get("review", { pair, kind, books })), asked: pair, kind, books };
  }
  return kept;
}

/** Note that a verse has been saved since its findings were made. */
export function noteSaved(pair, verse) {
  for (const finding of kept?.pair === pair ? kept.findings : []) {
    if (finding.verse === verse) finding.isSaved = true;
  }
}

/** A link to the verse of the review's finding at index `k`. The address counts from 1. */
export function findingLink({ findings, pair, kind, books }, k) {
  const { verse, reference, first, second } = findings[k];
  const marked = [first.marked, second.marked];
  return verseLink(verse, reference, { pair, kind, books, finding: k + 1, marked });
}

/** For the Verse page: why the review led there, and the way on. */
export async function findingHint(at) {
  const review = await findingsOf(at);
  const { findings, pair, kind, books } = review;
  const k = at.finding - 1;
  // After a reload, the finding may be gone, and the next one in its place.
  const isThere = findings[k]?.verse === at.verse;
  const following = isThere ? k + 1 : k;
  const next = findings[following] && findingLink(review, following);
  if (next) Object.assign(next, { textContent: "Next finding" }).dataset.key = "f";
  const list = query({ page: "review", pair, kind, books, finding: at.finding });
  return hint(
    isThere &&
      element("strong", {}, `Finding ${at.finding} of ${findings.length}, ${findings[k].kind}: `),
    isThere ? findings[k].reason : "The review has been made anew, and its findings have moved.",
    element("span", { className: "ways" }, next, element("a", { href: list }, "All findings")),
  );
}
