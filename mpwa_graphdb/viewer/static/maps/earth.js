// The world with a dot for each language. The Pacific is in the middle, as in WALS.

import { chart, dot, FAINT, INK, legend, svg } from "../lib/chart.js";

const [WIDTH, TOP, SCALE, RADIUS] = [1000, 62, 190, 5.2];
const [MIDDLE, NORTH, SOUTH] = [155, 80, -57];
const CREDIT = "Places: Glottolog, with close ones moved apart. Land: Natural Earth.";
let land;

/** `dots` are `{latitude, longitude, symbol, hollow, href, id, label, current}`; `entries` the legend's. */
export async function drawEarth(title, subtitle, dots, entries) {
  land ??= outline(await (await fetch("/maps/land-110m.json")).json());
  const bottom = project(0, SOUTH)[1];
  const key = legend(entries, 12, bottom + 8, WIDTH - 24, 15);
  const height = Math.ceil(bottom + key.height + 32);
  const places = apart(dots.map((each) => project(fromMiddle(each.longitude), each.latitude)));
  const links = dots.map(({ symbol, hollow, href, id, label }, k) => {
    const mark = dot(symbol, ...places[k], hollow ? 0.85 * RADIUS : RADIUS, hollow);
    return svg("a", { href, id, "aria-label": label }, svg("title", {}, label), mark);
  });
  const [cx, cy] = places[dots.findIndex(({ current }) => current)] ?? [];
  return chart(
    WIDTH,
    height,
    title,
    svg("text", { x: 12, y: 24, "font-size": 21, "font-weight": "bold" }, title),
    svg("text", { x: 12, y: 45, "font-size": 13, fill: FAINT }, subtitle),
    svg("path", { d: land, fill: "#e4e8ed" }),
    svg("g", { class: "dots" }, links),
    cx &&
      svg("circle", { class: "ring", cx, cy, r: 10, fill: "none", stroke: INK, "stroke-width": 2 }),
    key.node,
    svg("text", { x: 12, y: height - 8, "font-size": 10, fill: FAINT }, CREDIT),
  );
}

const fromMiddle = (longitude) => ((longitude - MIDDLE + 540) % 360) - 180;

/** The Equal Earth projection of Šavrič, Patterson and Jenny (2019). `east` counts from the middle. */
function equalEarth(east, latitude) {
  const [a, b, c, d] = [1.340264, -0.081106, 0.000893, 0.003796];
  const t = Math.asin((Math.sqrt(3) / 2) * Math.sin((latitude * Math.PI) / 180));
  const slope = a + 3 * b * t ** 2 + 7 * c * t ** 6 + 9 * d * t ** 8;
  const x = (2 * ((east * Math.PI) / 180) * Math.cos(t)) / (Math.sqrt(3) * slope);
  return [x, a * t + b * t ** 3 + c * t ** 7 + d * t ** 9];
}

function project(east, latitude) {
  const [x, y] = equalEarth(east, latitude);
  return [WIDTH / 2 + SCALE * x, TOP + SCALE * (equalEarth(0, NORTH)[1] - y)];
}

/** The land of a TopoJSON file as a path, without Antarctica. */
function outline({ arcs, objects, transform: { scale, translate } }) {
  const decoded = arcs.map((arc) => {
    let [x, y] = [0, 0];
    return arc.map(([dx, dy]) => {
      [x, y] = [x + dx, y + dy];
      return [x * scale[0] + translate[0], y * scale[1] + translate[1]];
    });
  });
  return objects.land.geometries
    .flatMap((geometry) => geometry.arcs.flat())
    .map((ring) => ring.flatMap((k) => (k < 0 ? decoded[~k].toReversed() : decoded[k])))
    .filter((ring) => ring.some(([, latitude]) => latitude > SOUTH))
    .map((ring) => {
      // Each step is the short way round, so that land at the map's edge stays in one piece.
      let east = fromMiddle(ring[0][0]);
      const points = ring.map(([longitude, latitude]) => {
        east += ((fromMiddle(longitude) - east + 540) % 360) - 180;
        return project(east, latitude).map((number) => number.toFixed(1));
      });
      return `M${points.join("L")}z`;
    })
    .join("");
}

/** Pushes overlapping dots apart, since dozens of languages may share one island. */
function apart(places) {
  const room = 1.9 * RADIUS;
  for (let round = 0; round < 60; round++) {
    for (const [i, a] of places.entries()) {
      for (let j = 0; j < i; j++) {
        const b = places[j];
        // Two editions of one language start on the same spot, and need some direction.
        const [dx, dy] = [a[0] - b[0] || Math.cos(i) / 10, a[1] - b[1] || Math.sin(i) / 10];
        const distance = Math.hypot(dx, dy);
        if (distance >= room) continue;
        const push = (room - distance) / distance / 4;
        [a[0], a[1], b[0], b[1]] = [
          a[0] + dx * push,
          a[1] + dy * push,
          b[0] - dx * push,
          b[1] - dy * push,
        ];
      }
    }
  }
  return places;
}
