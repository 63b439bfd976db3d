// The table of pages. A page takes the address's parameters and returns `{title, content}`.
// It may add `place` (parameters that it chose itself), `focus` (a node) and `shown()`.

import { known } from "../lib/editions.js";
import { startPage } from "./start.js";
import { versePage } from "./verse.js";
import { wordPage } from "./word.js";

export const PAGES = new Map([
  ["start", startPage],
  ["verse", versePage],
  ["word", wordPage],
]);

/** The name of the page that these parameters ask for. */
export function pageName(at) {
  if (at.page) return at.page;
  if (at.word) return "word";
  return Object.keys(at).length ? "verse" : known.firstPage;
}
