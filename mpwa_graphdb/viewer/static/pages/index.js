// The table of pages. A page takes the address's parameters and returns `{title, content}`.
// It may add `place` (parameters that it chose itself), `focus` (a node) and `shown()`.

import { known } from "../lib/editions.js";
import { reviewPage } from "./review.js";
import { semanticPage } from "./semantic.js";
import { startPage } from "./start.js";
import { versePage } from "./verse.js";
import { wordPage } from "./word.js";
import { worldPage } from "./world.js";

export const PAGES = new Map([
  ["start", startPage],
  ["verse", versePage],
  ["word", wordPage],
  ["world", worldPage],
  ["semantic", semanticPage],
  ["review", reviewPage],
]);

/** The name of the page that these parameters ask for. */
export function pageName(at) {
  if (at.page) return at.page;
  if (at.word) return "word";
  return Object.keys(at).length ? "verse" : known.firstPage;
}
