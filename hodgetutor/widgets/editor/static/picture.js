// Where each simplex lies on the screen, and which one is under a point.
// A simplex is {n, i}: its dimension, and its place among the simplices of that dimension.
// On a surface that is cut open it may be drawn more than once. One such copy is {n, i, spots}, where a spot
// is a place in `points`. On any other complex the spots are just the vertices.
import { shorten } from "./dom.js";

export const LABELLED = 9; // vertices with a smaller radius than this have no room for names, and are dots
export const GUIDE_GAP = [44, 29]; // pixels to the arrow beside an upright glued side, and a level one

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

/** The scale and centre that show all of the points, with margins, in a box of the given size. */
export function fit(points, [width, height], [beside, above]) {
  const range = (k) =>
    points.reduce(([a, b], p) => [Math.min(a, p[k]), Math.max(b, p[k])], [Infinity, -Infinity]);
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  const scale = Math.min((width - 2 * beside) / (right - left), (height - 2 * above) / (top - bottom));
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
    this.drawn = [0, 1, 2, 3].map((n) => (view.cells[n] ?? []).flatMap((_, i) => this.copies({ n, i })));
    const lengths = this.drawn[1].map((edge) => distance(...this.corners(edge)));
    this.inSight = this.points.filter((p) => this.shows(p)).length;
    const room = Math.sqrt((size[0] * size[1]) / (this.inSight || 1));
    this.spacing = lengths.length > 8 ? lengths.sort((a, b) => a - b)[lengths.length >> 1] : room;
    const radius = this.spacing / 4.6;
    this.radius = clamp(radius, 1, radius < LABELLED ? 5 : 12);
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

  copies({ n, i }) {
    const cell = this.view.cells[n]?.[i];
    return cell ? (this.view.net?.copies[n][i] ?? [cell]).map((spots) => ({ n, i, spots })) : [];
  }

  corners({ spots }) {
    return spots.map((spot) => this.points[spot]);
  }

  name({ n, i }) {
    return shorten(this.view.names[n]?.[i] ?? "…", 24);
  }

  /** The names of the vertices at some spots. */
  names(spots) {
    return spots.map((spot) => this.name({ n: 0, i: this.view.net?.vertex[spot] ?? spot }));
  }

  tuple(spots) {
    return `(${this.names(spots).join(", ")})`;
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

  /** For each glued side, a line that runs beside it, clear of its edges' labels, and a place for its name. */
  guides() {
    return (this.view.net?.sides ?? []).map(({ name, steps, outside }) => {
      const line = steps.flatMap((spots, k) => {
        const [p, q] = this.corners({ spots });
        const [at, length] = [axes(p, q), distance(p, q)];
        const upright = Math.abs(q[1] - p[1]) / (length || 1);
        const gap = outside * (GUIDE_GAP[1] + upright * (GUIDE_GAP[0] - GUIDE_GAP[1]));
        return [at(k ? 0 : 4, gap), at(length - (k < steps.length - 1 ? 0 : 4), gap)];
      });
      for (let k = 1; k < line.length - 1; k += 2) {
        const crossed = along(line[k - 1], line[k], line[k + 1]) < 1; // where the side bends inwards
        if (crossed) line[k] = line[k + 1] = middle([line[k], line[k + 1]]);
      }
      return { name, line, centre: middle(line.slice(line.length / 2 - 1, line.length / 2 + 1)) };
    });
  }

  /** The distance from a point to the nearest edge. */
  clearance(point) {
    return this.drawn[1].reduce((least, edge) => Math.min(least, this.gap(edge, point)), Infinity);
  }

  /** The distance from a point to a copy of a vertex or of an edge. */
  gap({ spots }, point) {
    return gapTo(this.points[spots[0]], this.points[spots.at(-1)], point);
  }

  nearest(n, point, reach) {
    let best = null;
    for (const copy of this.drawn[n]) {
      const gap = this.gap(copy, point);
      if (gap < reach) [best, reach] = [copy, gap];
    }
    return best;
  }

  vertexAt(point, slack) {
    return this.nearest(0, point, this.radius + Math.min(slack, this.spacing / 6));
  }

  edgeAt(point, slack) {
    return this.nearest(1, point, Math.min(slack + 1, this.spacing / 6));
  }

  /** A filled triangle, or {hollow: true, spots}. Of several, one with no vertex inside and its centre near. */
  triangleAt(point) {
    const found = [];
    for (const target of [...this.drawn[2], ...this.view.hollow.map((spots) => ({ hollow: true, spots }))]) {
      const corners = this.corners(target);
      if (!inside(corners, point)) continue;
      const crowded = this.points.some((p, spot) => !target.spots.includes(spot) && inside(corners, p));
      found.push([distance(middle(corners), point) + (crowded ? Math.abs(turn(...corners)) : 0), target]);
    }
    return found.sort((a, b) => a[0] - b[0])[0]?.[1] ?? null;
  }

  at(point, slack) {
    return this.vertexAt(point, slack) ?? this.edgeAt(point, slack) ?? this.triangleAt(point);
  }
}
