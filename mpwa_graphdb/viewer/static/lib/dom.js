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

/** A labelled menu of `[value, text]` choices. */
export function menu(label, choices, value, choose) {
  const options = choices.map(([value, text]) => new Option(text, value));
  const onchange = (event) => choose(event.target.value);
  const select = element("select", { id: label.toLowerCase(), value, onchange }, options);
  return element("label", {}, label, select);
}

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

/** A table as `node`, and its rows as `nodes`. Columns of numbers are set to the right. */
export function table(columns, rows) {
  const style = (k) => ({ className: typeof rows[0]?.[k] === "number" ? "number" : "" });
  const cell = (value, k) =>
    element("td", style(k), typeof value === "number" ? value.toLocaleString("en") : value);
  const nodes = rows.map((cells) => element("tr", {}, cells.map(cell)));
  const head = element(
    "tr",
    {},
    columns.map((name, k) => element("th", style(k), name)),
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

export const percent = (share) => `${Math.round(100 * share)}%`;
