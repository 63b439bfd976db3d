// The table of pages. A page's `view` takes the address's parameters and returns `{title, content}`.
// It may add `place` (parameters that it chose itself), `focus` (a node) and `shown()`, or return
// only the parameters to show `instead`. A page's `form` needs no answer, so it stays after a slip.

import { known } from "../lib/editions.js";
import * as graph from "./graph.js";
import * as review from "./review.js";
import * as search from "./search.js";
import * as semantic from "./semantic.js";
import * as start from "./start.js";
import * as verse from "./verse.js";
import * as word from "./word.js";
import * as wordlist from "./wordlist.js";
import * as world from "./world.js";

export const PAGES = new Map(
  Object.entries({ start, search, verse, word, graph, wordlist, world, semantic, review }),
);

/** The name of the page that these parameters ask for. */
export function pageName(at) {
  if (at.page) return at.page;
  if (at.word) return "word";
  return Object.keys(at).length ? "verse" : known.firstPage;
}
