// The keyboard's focus: one stop for a long list, and finding a control again on a redrawn page.

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
const isShown = (node) => !node.closest("[hidden], details:not([open]) > :not(summary)");

/**
 * Makes the nodes that `find()` gives one stop for the Tab key, among which the arrows move.
 * In a grid, up and down move by `columns`. Returns the `container`.
 */
export function oneTabStop(container, find, columns = 1) {
  const stopAt = (stop) => {
    for (const node of find()) node.tabIndex = node === stop ? 0 : -1;
  };
  const reset = () => {
    const shown = [...find()].filter(isShown);
    stopAt(shown.find((node) => node.ariaCurrent) ?? shown[0]);
  };
  reset();
  // A filter may hide the stop.
  container.addEventListener("input", ({ target }) => target.type === "search" && reset());
  container.addEventListener("focusin", ({ target }) => {
    if ([...find()].includes(target)) stopAt(target);
  });
  container.addEventListener("keydown", (event) => {
    const shown = [...find()].filter(isShown);
    const at = shown.indexOf(event.target);
    if (at < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const step = STEPS[event.key] * (/Up|Down/.test(event.key) ? columns : 1);
    const to = { Home: 0, End: shown.length - 1 }[event.key] ?? at + step;
    if (Number.isNaN(to)) return;
    event.preventDefault();
    shown[to]?.focus();
  });
  return container;
}

/** `oneTabStop` for the container's descendants that match a selector. */
export const listOf = (selector, container, columns) =>
  oneTabStop(container, () => container.querySelectorAll(selector), columns);

/** A selector for the control of the page that has the focus, if it can be told from the others. */
export function focusedControl() {
  const node = document.activeElement;
  if (!node.closest("main")) return null;
  if (node.id) return `#${CSS.escape(node.id)}`;
  return node.matches("[href]") ? `main [href="${CSS.escape(node.getAttribute("href"))}"]` : null;
}

/** Focuses that control, and returns it. */
export function refocus(selector) {
  const control = selector && document.querySelector(`${selector}:not(:disabled)`);
  control?.focus({ preventScroll: true });
  return control;
}
