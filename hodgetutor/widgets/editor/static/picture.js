// Where each simplex lies on the screen, and which one is under a point.
// A simplex is {n, i}: its dimension, and its place among the simplices of that dimension.
import { shorten } from "./dom.js";

export const distance = (p, q) => Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);
export const between = (p, q, t) => [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
export const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
export const turn = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
export const middle = (points) => [0, 1].map((k) => points.reduce((sum, p) => sum + p[k], 0) / points.length);
export const same = (a, b) => Boolean(a && b) && a.n === b.n && a.i === b.i;

/** How far along the way from p to q the point r lies: 0 at p and 1 at q. */
export const along = (p, q, r) =>
  ((r[0] - p[0]) * (q[0] - p[0]) + (r[1] - p[1]) * (q[1] - p[1])) / (distance(p, q) ** 2 || 1);

/** A function from (distance along, distance across) the way from p to q, to a point. */
export function axes(p, q) {
  const length = distance(p, q) || 1;
  const [x, y] = [(q[0] - p[0]) / length, (q[1] - p[1]) / length];
  return (ahead, aside) => [p[0] + ahead * x - aside * y, p[1] + ahead * y + aside * x];
}

const gapTo = (p, q, point) => distance(point, between(p, q, clamp(along(p, q, point), 0, 1)));

function inside([p, q, r], point) {
  const sides = [turn(p, q, point), turn(q, r, point), turn(r, p, point)];
  return sides.every((side) => side > 0) || sides.every((side) => side < 0);
}

/** The scale and centre that show all of the points, with a margin, in a box of the given size. */
export function fit(points, [width, height], margin) {
  const range = (k) =>
    points.reduce(([a, b], p) => [Math.min(a, p[k]), Math.max(b, p[k])], [Infinity, -Infinity]);
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (top - bottom));
  return {
    scale: scale > 0 && scale < Infinity ? scale : 1,
    centre: [(left + right) / 2, (bottom + top) / 2],
  };
}

export class Picture {
  /** `view` comes from Python. In a very large complex, the simplices that are not drawn are null. */
  constructor(view, camera, size) {
    Object.assign(this, { view, camera, size });
    this.points = view.xy.map((p) => this.toScreen(p));
    this.edges = view.cells[1] ?? [];
    this.triangles = view.cells[2] ?? [];
    const lengths = this.edges.filter(Boolean).map(([u, v]) => distance(this.points[u], this.points[v]));
    const room = Math.sqrt((size[0] * size[1]) / (this.points.filter((p) => this.shows(p)).length || 1));
    this.spacing = lengths.length > 8 ? lengths.sort((a, b) => a - b)[lengths.length >> 1] : room;
    this.radius = clamp(this.spacing / 4.6, 1, 12);
  }

  toScreen([x, y]) {
    const { scale, centre } = this.camera;
    return [this.size[0] / 2 + (x - centre[0]) * scale, this.size[1] / 2 - (y - centre[1]) * scale];
  }

  toWorld([x, y]) {
    const { scale, centre } = this.camera;
    return [centre[0] + (x - this.size[0] / 2) / scale, centre[1] - (y - this.size[1] / 2) / scale];
  }

  shows([x, y]) {
    return x >= 0 && y >= 0 && x <= this.size[0] && y <= this.size[1];
  }

  /** The nearest point at which a vertex is wholly in sight. */
  confine(point) {
    return point.map((x, k) => clamp(x, 14, this.size[k] - 14));
  }

  vertices({ n, i }) {
    return this.view.cells[n]?.[i] ?? [];
  }

  corners(simplex) {
    return this.vertices(simplex).map((v) => this.points[v]);
  }

  name({ n, i }) {
    return shorten(this.view.names[n]?.[i] ?? "…", 24);
  }

  tuple(vertices) {
    return `(${vertices.map((i) => this.name({ n: 0, i })).join(", ")})`;
  }

  /** "e₀ = (v₀, v₁)" */
  describe(simplex) {
    const vertices = this.vertices(simplex);
    return vertices.length > 1 ? `${this.name(simplex)} = ${this.tuple(vertices)}` : this.name(simplex);
  }

  /** The simplices that have all of these vertices. */
  containing(vertices) {
    return this.view.cells.flatMap((cells, n) =>
      cells.flatMap((cell, i) => (cell && vertices.every((v) => cell.includes(v)) ? [{ n, i }] : [])),
    );
  }

  /** The distance from a point to the nearest edge. */
  clearance(point) {
    const gap = (edge) => (edge ? gapTo(this.points[edge[0]], this.points[edge[1]], point) : Infinity);
    return this.edges.reduce((least, edge) => Math.min(least, gap(edge)), Infinity);
  }

  vertexAt(point, slack) {
    let [best, reach] = [null, this.radius + Math.min(slack, this.spacing / 6)];
    this.points.forEach((p, i) => {
      if (distance(p, point) < reach) [best, reach] = [{ n: 0, i }, distance(p, point)];
    });
    return best;
  }

  edgeAt(point, slack) {
    let [best, reach] = [null, Math.min(slack + 1, this.spacing / 6)];
    this.edges.forEach((edge, i) => {
      if (!edge) return;
      const gap = gapTo(this.points[edge[0]], this.points[edge[1]], point);
      if (gap < reach) [best, reach] = [{ n: 1, i }, gap];
    });
    return best;
  }

  /** A filled triangle, or {hollow: vertices}. Of several, one with no vertex inside and its centre near. */
  triangleAt(point) {
    const found = [];
    const consider = (vertices, target) => {
      const corners = vertices?.map((v) => this.points[v]);
      if (!corners || !inside(corners, point)) return;
      const crowded = this.points.some((p, v) => !vertices.includes(v) && inside(corners, p));
      found.push([distance(middle(corners), point) + (crowded ? Math.abs(turn(...corners)) : 0), target]);
    };
    this.triangles.forEach((vertices, i) => consider(vertices, { n: 2, i }));
    this.view.hollow.forEach((vertices) => consider(vertices, { hollow: vertices }));
    return found.sort((a, b) => a[0] - b[0])[0]?.[1] ?? null;
  }

  at(point, slack) {
    return this.vertexAt(point, slack) ?? this.edgeAt(point, slack) ?? this.triangleAt(point);
  }
}
