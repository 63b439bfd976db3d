// Builds elements. Strings only ever become text nodes, so no token can turn into markup.

export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  const { key, ...rest } = properties;
  node.append(...children.flat().filter(Boolean));
  if (key) {
    node.dataset.key = key;
    node.ariaKeyShortcuts = key;
  }
  return Object.assign(node, rest);
}

/** A labelled menu of `[value, text]` choices. Keys only look through it, until Enter or Tab. */
export function menu(label, choices, value, choose) {
  const options = choices.map(([value, text]) => new Option(text, value));
  const select = element("select", { id: label.toLowerCase(), value }, options);
  let [chosen, isStepping] = [select.value, false];
  const commit = () => {
    if (select.value === chosen) return;
    chosen = select.value;
    choose(chosen);
  };
  // A closed menu changes with every key, straight after that key's own event.
  select.onkeydown = select.onkeypress = (event) => {
    if (event.key === "Enter" && select.value !== chosen) {
      // Enter would also open the menu.
      event.preventDefault();
      return commit();
    }
    isStepping = event.key !== "Enter";
    setTimeout(() => {
      isStepping = false;
    });
  };
  select.onchange = () => isStepping || commit();
  select.onblur = commit;
  return element("label", {}, label, select);
}

/** A page's heading, with its controls beside it. */
export function toolbar(heading, ...controls) {
  return element("nav", { ariaLabel: "This page" }, element("h1", {}, heading), ...controls);
}

export const hint = (...text) => element("p", { className: "hint" }, ...text);

/** A labelled box whose text is chosen with Enter. */
export function field(label, value, choose) {
  const box = element("input", { id: label.toLowerCase(), value: value ?? "", dir: "auto" });
  const onsubmit = (event) => {
    event.preventDefault();
    choose(box.value.trim());
  };
  return element("form", { onsubmit }, element("label", {}, label, box));
}

/** A segment as running text, with one node a token from `render(token, position)`. */
export function sentence({ tokens, direction }, render) {
  const words = tokens.flatMap((token, position) => [render(token, position), " "]);
  return element("p", { className: "sentence", dir: direction }, words);
}

/** A segment with the tokens at the positions `text.marked` highlighted. */
export function markedSentence(text) {
  return sentence(text, (token, k) =>
    text.marked.includes(k) ? element("mark", {}, token) : token,
  );
}

/** A table as `node`, and its rows as `nodes`. Numbers are set to the right, and empty columns dropped. */
export function table(columns, rows) {
  const filled = [...columns.keys()].filter((k) => rows.some((row) => row[k] || row[k] === 0));
  const style = (k) => ({ className: typeof rows[0][k] === "number" ? "number" : "" });
  const cell = (value, k) =>
    element("td", style(k), typeof value === "number" ? value.toLocaleString("en") : value);
  const nodes = rows.map((cells) =>
    element(
      "tr",
      {},
      filled.map((k) => cell(cells[k], k)),
    ),
  );
  const head = element(
    "tr",
    {},
    filled.map((k) => element("th", style(k), columns[k])),
  );
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, nodes));
  return { node: element("div", { className: "table" }, whole), nodes };
}

export function say(text, kind = "") {
  Object.assign(document.querySelector("#message"), { textContent: text, className: kind });
}

export function count(number, noun, plural = `${noun}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? noun : plural}`;
}

/** A word for use inside plain text. The isolates keep a right-to-left one from dragging the rest. */
export const isolated = (word) => `\u2068${word}\u2069`;

export const percent = (share) => `${Math.round(100 * share)}%`;
