// The verses most worth correcting. Ranking takes seconds, so a batch is fetched and kept.

import { get } from "../lib/api.js";
import { say } from "../lib/dom.js";

const batches = new Map();

/** The pair's next suggested verse, passing over `current`. */
export async function nextSuggestion(pair, current) {
  dropSuggestion(pair, current);
  if (!batches.get(pair)?.length) {
    say("Looking for the verses most worth correcting…");
    batches.set(pair, (await get("suggestions", { pair })).verses);
    dropSuggestion(pair, current);
  }
  if (!batches.get(pair).length) throw new Error("No other verse of this pair lacks gold.");
  return batches.get(pair)[0];
}

export function dropSuggestion(pair, verse) {
  batches.set(
    pair,
    batches.get(pair)?.filter((other) => other !== verse),
  );
}
