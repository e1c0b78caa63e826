// The SVG of a picture: the complex, a signal on it, its labels, and previews.
import { numberText, shorten, svg } from "./dom.js";
import { between, clamp, distance, middle, turn } from "./picture.js";

const SEPARATE = 300; // more simplices of one dimension than this share one path, which is much faster to draw
const LABELLED = 9; // vertices with a smaller radius than this have no room for names

const place = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const line = (points) => `M${points.map(place).join("L")}`;
const polygon = (points) => `${line(turn(...points) > 0 ? points : [...points].reverse())}Z`;
const disc = ([x, y], r) => `M${place([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const path = (kind, d, more) => d && svg("path", { class: kind, d, ...more });
const text = (kind, [x, y], words) => svg("text", { class: kind, x, y }, words);

/** A function from (distance along, distance across) the way from p to q, to a point. */
function axes(p, q) {
  const length = distance(p, q) || 1;
  const [x, y] = [(q[0] - p[0]) / length, (q[1] - p[1]) / length];
  return (ahead, aside) => [p[0] + ahead * x - aside * y, p[1] + ahead * y + aside * x];
}

/** The outline of a simplex. Above dimension 2 it is a fan of triangles, with all the edges. */
function shape(picture, simplex, swell = 0) {
  const corners = picture.corners(simplex);
  if (corners.length < 2) return corners.length ? disc(corners[0], picture.radius + swell) : "";
  if (corners.length === 2) return line(corners);
  const rest = corners.slice(1);
  return rest.flatMap((p, k) => rest.slice(k + 1).map((q) => polygon([corners[0], p, q]))).join("");
}

function simplices(picture, n) {
  const shapes = (picture.view.cells[n] ?? []).map((_, i) => shape(picture, { n, i }));
  if (shapes.length > SEPARATE) return path(`hte-cell-${n}`, shapes.join(""));
  return shapes.map((d, i) => path(`hte-cell-${n}`, d, { "data-name": picture.view.names[n][i] }));
}

function chevron(p, q, ahead, size) {
  const at = axes(p, q);
  return line([at(ahead - size, -0.75 * size), at(ahead, 0), at(ahead - size, 0.75 * size)]);
}

function incircle([p, q, r]) {
  const sides = [distance(q, r), distance(r, p), distance(p, q)];
  const around = sides[0] + sides[1] + sides[2] || 1;
  const centre = [0, 1].map((k) => (sides[0] * p[k] + sides[1] * q[k] + sides[2] * r[k]) / around);
  return { centre, radius: Math.abs(turn(p, q, r)) / around };
}

/** A round arrow that turns the way the corners are listed, or against it for a negative sign. */
function swirl(corners, sign = 1) {
  const { centre, radius } = incircle(corners);
  if (radius < 11) return "";
  const [r, way] = [Math.min(15, radius - 5), Math.sign(turn(...corners)) * sign];
  const on = (angle) => [centre[0] + r * Math.sin(way * angle), centre[1] - r * Math.cos(way * angle)];
  const arc = `M${place(on(0.7))}A${r} ${r} 0 1 ${way > 0 ? 1 : 0} ${place(on(5.9))}`;
  return arc + chevron(on(5.5), on(5.9), distance(on(5.5), on(5.9)), Math.min(5, r / 2));
}

function orientations(picture, signal, covered) {
  if (picture.radius < 5) return null;
  const marks = picture.edges.map((edge, i) => {
    if (!edge || covered(1, i)) return "";
    const [p, q] = picture.corners({ n: 1, i });
    return chevron(p, q, distance(p, q) * 0.5 + 3, clamp(picture.radius * 0.6, 4, 7));
  });
  const swirls = picture.triangles.map((cell, i) => (cell ? swirl(picture.corners({ n: 2, i })) : ""));
  return signal?.isFlow ? null : [path("hte-chevrons", marks.join("")), path("hte-swirls", swirls.join(""))];
}

function directed(picture, values) {
  return values.flatMap(([i, value]) => {
    const ends = picture.corners({ n: 1, i });
    return ends.length && value ? [[...(value > 0 ? ends : ends.reverse()), Math.abs(value)]] : [];
  });
}

/** Arrows that point the way the values go; `most` is the value that gets the widest. */
export function arrows(picture, values, most, role) {
  const widest = clamp(picture.spacing / 11, 1.5, 7);
  const outlines = directed(picture, values).map(([p, q, size]) => {
    const half = (widest * (0.15 + 0.85 * Math.min(1, size / most))) / 2;
    const [at, gap] = [axes(p, q), picture.radius + widest / 4];
    const tip = Math.max(distance(p, q) - gap, gap);
    const neck = Math.max(gap, tip - 2.6 * half - widest);
    const wing = 1.7 * half + 0.4 * widest;
    const side = (s) => [at(gap, s * half), at(neck, s * half), at(neck, s * wing)];
    return `${line([...side(1), at(tip, 0), ...side(-1).reverse()])}Z`;
  });
  return path(`hte-arrows hte-${role}`, outlines.join(""));
}

/** Dots that run along the arrows. */
function current(picture, values) {
  const runs = directed(picture, values).map(([p, q]) => line([p, q]));
  return runs.length <= SEPARATE && path("hte-current", runs.join(""));
}

export const largest = (values) => values.reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0);

/** A signal is {n, values: [[i, value], …], role}, and may be `signed`, `numbered`, `running` or `isFlow`. */
function signalMarks(picture, signal) {
  const { n, values, role } = signal;
  if (n === 1 && signal.signed) {
    return [arrows(picture, values, signal.most ?? largest(values), role), signal.running && current(picture, values)];
  }
  return path(`hte-chain-${Math.min(n, 2)} hte-${role}`, values.map(([i]) => shape(picture, { n, i }, 5)).join(""));
}

/** Names and values. Each takes the first of its possible places that is free, or is left out. */
function labels(picture, signal, values) {
  if (picture.radius < LABELLED - 2) return null;
  const visible = picture.points.filter((p) => picture.shows(p));
  if (visible.length > SEPARATE) return null;
  const taken = visible.map((p) => [p, picture.radius, picture.radius]);
  const halfWidth = (words) => 3.5 * [...words].length + 1;
  const put = (kind, words, places) => {
    const half = halfWidth(words);
    const clear = ([x, y]) => taken.every(([p, w, h]) => Math.abs(p[0] - x) > w + half || Math.abs(p[1] - y) > h + 6);
    const spot = places.find((p) => picture.shows([p[0] - half, p[1] - 7]) && picture.shows([p[0] + half, p[1] + 7]) && clear(p));
    if (spot) taken.push([spot, half, 6]);
    return spot && text(kind, spot, words);
  };
  const named = picture.radius >= LABELLED;
  const label = (n, i, places) => {
    const value = signal?.n === n && signal.numbered && values.get(i);
    const words = value ? numberText(n === 1 ? Math.abs(value) : value) : picture.name({ n, i });
    if (value) return put(`hte-value hte-${signal.role}`, words, places(words));
    return named && !signal?.isFlow && put("hte-name", words, places(words));
  };
  const vertices = picture.points.map((p, i) => {
    const name = shorten(picture.name({ n: 0, i }), 14);
    if (!named || !picture.shows(p)) return null;
    if ([...name].length <= (/^v[₀-₉]+$/.test(name) ? 3 : 2)) return text(name.length > 2 || picture.radius < 11 ? "hte-tight" : "", p, name);
    const [up, aside] = [picture.radius + 8, picture.radius + halfWidth(name) + 3];
    const around = [[0, -up], [0, up], [aside, 0], [-aside, 0]];
    return put("hte-long-name", name, around.map(([x, y]) => [p[0] + x, p[1] + y]));
  });
  const centre = middle(picture.points);
  const edges = picture.edges.map((edge, i) => {
    if (!edge) return null;
    const [p, q] = picture.corners({ n: 1, i });
    const [at, length, out] = [axes(p, q), distance(p, q), turn(p, q, centre) > 0 ? -1 : 1];
    const steep = Math.abs(q[1] - p[1]) / (length || 1);
    const gap = (words) => 12 + steep * Math.max(0, halfWidth(words) - 6);
    const places = (words) => [0.5, 0.35, 0.65].flatMap((t) => [out, -out].map((s) => at(t * length, s * gap(words))));
    return (signal?.numbered && values.has(i) ? length > 35 : length > 62) && picture.shows(between(p, q, 0.5)) && label(1, i, places);
  });
  const triangles = picture.triangles.map((cell, i) => {
    const circle = cell && incircle(picture.corners({ n: 2, i }));
    return circle?.radius > 18 && label(2, i, () => [circle.centre]);
  });
  return [vertices, edges, triangles];
}

/** The layers that lie under the previews, and those that lie over them. */
export function layers(picture, signal) {
  const values = new Map(signal?.values);
  const arrowed = (n, i) => signal?.signed && signal.n === n && values.has(i);
  const marks = signal && signalMarks(picture, signal);
  const weight = { class: signal?.isFlow ? "hte-behind" : "", "stroke-width": clamp(picture.radius / 5, 0.7, 2.2) };
  return {
    under: [
      simplices(picture, 2),
      picture.view.cells[3]?.length <= SEPARATE && simplices(picture, 3),
      signal?.n >= 2 && marks,
      svg("g", weight, simplices(picture, 1)),
      signal?.n < 2 && marks,
      picture.view.oriented && orientations(picture, signal, arrowed),
    ],
    over: [svg("g", { class: picture.radius < LABELLED ? "hte-dots" : "" }, simplices(picture, 0)), labels(picture, signal, values)],
  };
}

/** A small copy of the complex with arrows on it. */
export function thumbnail(picture, values, most, role) {
  const all = (n) => (picture.view.cells[n] ?? []).map((_, i) => shape(picture, { n, i })).join("");
  return [path("hte-cell-2", all(2)), path("hte-thin", all(1)), arrows(picture, values, most, role)];
}

export function glow(picture, lights) {
  return lights.map((light) => path(`hte-glow-${Math.min(light.n, 2)} hte-${light.role}`, shape(picture, light, 5)));
}

export function ghostMarks(picture, ghost) {
  return [
    ghost.triangle && path("hte-ghost-fill", polygon(ghost.triangle)),
    ghost.edge && path("hte-ghost-line", line(ghost.edge)),
    ghost.trail && path("hte-trail", line(ghost.trail)),
    ghost.arrows && arrows(picture, ghost.arrows, 1, "accent"),
    ghost.vertices?.map((p) => path("hte-ghost-vertex", disc(p, Math.max(4, picture.radius - 1)))),
  ];
}
