// Keeps the page and its URL in step, and guards unsaved work on the way out.

import { query } from "./api.js";
import { focusedControl, refocus } from "./keys.js";

let render;
let wouldLose;
let shown = location.search;

/** The parameters of the current URL. */
export const place = () => parse(location.search);

const parse = (search) => Object.fromEntries(new URLSearchParams(search));

/** `loses(to)` says whether going to these parameters, or with none leaving, would drop edits. */
export function start(renderer, loses) {
  [render, wouldLose] = [renderer, loses];
  // The token is in a cookie by now, and must not end up in a bookmark or a shared link.
  settle({ token: null });
  // The browser would scroll back before the page has been drawn again.
  history.scrollRestoration = "manual";
  addEventListener("popstate", async ({ state }) => {
    if (!mayGo(place())) return history.pushState(null, "", shown);
    await refresh();
    if (!state || state.top !== history.state?.top) return;
    scrollTo(0, state.top);
    refocus(state.focused);
  });
  addEventListener("beforeunload", (event) => wouldLose({}) && event.preventDefault());
  document.addEventListener("click", followLink);
  refresh();
}

export function go(to) {
  if (!mayGo(to)) return;
  if (query(to) !== location.search) {
    history.replaceState({ top: scrollY, focused: focusedControl() }, "");
    history.pushState(null, "", query(to));
  }
  refresh();
}

/** As `go`, but Back passes over the present address. */
export function replace(to) {
  history.replaceState(null, "", query(to));
  return refresh();
}

/** Spell out in the URL what the server chose, so that it names the same view tomorrow. */
export function settle(changes) {
  const address = query({ ...place(), ...changes }).replace(/^\?$/, "/");
  history.replaceState(history.state, "", address);
  shown = location.search;
}

export function refresh() {
  shown = location.search;
  return render(place());
}

function mayGo(to) {
  return !wouldLose(to) || confirm("Your changes to this verse are not saved. Discard them?");
}

function followLink(event) {
  const link = event.target.closest("a[href]:not([download])");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(parse(new URL(link.getAttribute("href"), location.href).search));
}
