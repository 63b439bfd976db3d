// What the maps share. They are styled by attributes alone, so that a saved one looks the same.

import { element } from "./dom.js";

export const INK = "#1d2530";
export const FAINT = "#5b6675";
export const FONTS = "'Noto Sans', 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";

// Okabe and Ito's colours, each with a shape of its own, of radius 1, for print in black and white.
const CIRCLE = "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0";
export const SYMBOLS = [
  { colour: "#0072b2", shape: CIRCLE },
  { colour: "#d55e00", shape: "M0-1.25L1.25 0L0 1.25L-1.25 0z" },
  { colour: "#009e73", shape: "M-.88-.88h1.76v1.76h-1.76z" },
  { colour: "#e69f00", shape: "M0-1.3L1.2.85H-1.2z" },
  { colour: "#cc79a7", shape: "M0 1.3L1.2-.85H-1.2z" },
  { colour: "#56b4e9", shape: "M0-1.15L1.1-.35L.68.93H-.68L-1.1-.35z" },
];
export const OTHER = { colour: "#aab3bf", shape: CIRCLE };

export function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter(Boolean));
  return node;
}

export function chart(width, height, label, ...children) {
  const size = { viewBox: `0 0 ${width} ${height}`, width, height };
  const style = { class: "chart", "font-family": FONTS, fill: INK, "aria-label": label };
  return svg("svg", { ...size, ...style, role: "group" }, ...children);
}

/** A symbol at a place. A `hollow` one stands for weak evidence. */
export function dot({ colour, shape }, x, y, radius, hollow = false) {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${radius})`;
  const [fill, stroke, width] = hollow ? ["white", colour, 0.32] : [colour, "white", 0.14];
  return svg("path", { d: shape, transform, fill, stroke, "stroke-width": width });
}

/** `{symbol, text, hollow}` entries in lines of at most `width`. Returns its node and its height. */
export function legend(entries, left, top, width, size) {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${size}px ${FONTS}`;
  let [x, y] = [0, size];
  const nodes = entries.flatMap(({ symbol, text, hollow }) => {
    const length = ruler.measureText(text).width + 1.2 * size;
    if (x && x + length > width) [x, y] = [0, y + 1.45 * size];
    const start = left + x;
    x += length + 1.2 * size;
    return [
      dot(symbol, start + 0.45 * size, top + y - 0.35 * size, 0.4 * size, hollow),
      svg("text", { x: start + 1.2 * size, y: top + y }, text),
    ];
  });
  return { node: svg("g", { class: "legend", "font-size": size }, nodes), height: y + size / 2 };
}

/** A link that saves the SVG which `drawn()` gives at that moment. */
export function svgLink(drawn, name) {
  const link = element("a", { href: "#", download: `${name}.svg` }, "SVG");
  link.onclick = () => {
    const text = new XMLSerializer().serializeToString(drawn());
    link.href = `data:image/svg+xml,${encodeURIComponent(text)}`;
  };
  return link;
}

/** A link that saves a chart, without what only the viewer needs. */
export function saveLink(node, name) {
  const withoutHandles = () => {
    const copy = node.cloneNode(true);
    for (const anchor of copy.querySelectorAll("a")) anchor.replaceWith(anchor.lastChild);
    for (const ring of copy.querySelectorAll(".ring")) ring.remove();
    return copy;
  };
  return svgLink(withoutHandles, name);
}
