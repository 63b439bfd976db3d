// Builds elements. Strings only ever become text nodes, so no token can turn into markup.

export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  const { key, ...rest } = properties;
  node.append(...children.flat().filter(Boolean));
  if (key) node.dataset.key = node.ariaKeyShortcuts = key;
  return Object.assign(node, rest);
}

/** A labelled menu of `[value, text]` choices. */
export function menu(label, choices, value, choose) {
  const options = choices.map(([value, text]) => new Option(text, value));
  const onchange = (event) => choose(event.target.value);
  const select = element("select", { id: label.toLowerCase(), value, onchange }, options);
  return element("label", {}, label, select);
}

/** A segment as running text, with one node a token from `render(token, position)`. */
export function sentence({ tokens, direction }, render) {
  const words = tokens.flatMap((token, position) => [render(token, position), " "]);
  return element("p", { className: "sentence", dir: direction }, words);
}

export function say(text, kind = "") {
  Object.assign(document.querySelector("#message"), { textContent: text, className: kind });
}

export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
