"""Cutting a surface open, so that it lies flat without overlapping itself.

Each piece is cut along short loops until it is a disc (Erickson and Whittlesey's greedy system of loops). The
rim goes on a convex polygon, and each inner vertex at a weighted mean of its neighbours, where by Tutte's
theorem no two triangles overlap. The gallery's torus and Klein bottle so become the square of chapter 3.

Here a vertex is its place in `K.vertices`, and an edge is a sorted pair of those.
"""

from collections import Counter, defaultdict
from itertools import combinations, count, pairwise

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import spsolve

from hodgetutor.algebra.text import subscript
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import betti
from hodgetutor.widgets.editor.net import Net, Point, Side, Spot, Twin

MAX_CUT_TRIANGLES = 1_000  # a finer mesh says more by its shape in space
_MOST_PIECES = 4
_MOST_LOOSE = 20  # vertices and edges that lie in no triangle
_ROUNDS = 12  # of evening out the areas of the triangles
_LETTERS = "pqrsuwxyz"  # for the sides; chapter 3 starts with the same

Edge = tuple[int, int]
Corner = tuple[int, int]  # a triangle's place, and one of its vertices
Triangles = list[list[int]]


def _edge(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def _turns(triangles: np.ndarray, xy: np.ndarray) -> np.ndarray:
    """Twice the area of each triangle, negative if it runs clockwise."""
    (ax, ay), (bx, by) = ((xy[triangles[:, k]] - xy[triangles[:, 0]]).T for k in (1, 2))
    return ax * by - ay * bx


def _folds(triangles: np.ndarray, xy: np.ndarray) -> bool:
    """Whether two triangles lie on the same side of an edge that they share."""
    anticlockwise = np.where(_turns(triangles, xy)[:, None] < 0, triangles[:, ::-1], triangles)
    steps = anticlockwise * len(xy) + np.roll(anticlockwise, 1, axis=1)
    return len(np.unique(steps)) < steps.size


def _beside(triangles: Triangles) -> dict[Edge, list[int]]:
    """The triangles beside each edge."""
    beside = defaultdict(list)
    for place, triangle in enumerate(triangles):
        for u, v in combinations(triangle, 2):
            beside[_edge(u, v)].append(place)
    return dict(beside)


def _pieces(triangles: Triangles) -> list[set[int]]:
    """Sets of triangles that hang together across edges with just two of them."""
    dual = nx.empty_graph(len(triangles))
    dual.add_edges_from(pair for pair in _beside(triangles).values() if len(pair) == 2)
    return list(nx.connected_components(dual))


def worth_cutting(K: SimplicialComplex, xy: np.ndarray) -> bool:
    """Whether `K` is mostly a surface, of a modest size, that overlaps itself when it is drawn at `xy`."""
    triangles = K.vertex_indices(2)
    if K.dim != 2 or len(triangles) > MAX_CUT_TRIANGLES or not _folds(triangles, xy):
        return False
    loose = K.count(0) - len(np.unique(triangles)) + K.count(1) - len(_beside(triangles.tolist()))
    sizes = [len(piece) for piece in _pieces(triangles.tolist())]
    return loose <= _MOST_LOOSE and len(sizes) <= _MOST_PIECES and max(sizes) >= max(4, len(triangles) / 3)


def fits_the_plane(K: SimplicialComplex) -> bool:
    """Whether a surface encloses nothing and its edges need not cross, so that it can do without a cut."""
    return not betti(K, "Z2")[2] and nx.is_planar(nx.Graph(K.vertex_indices(1).tolist()))


def _patched(triangles: Triangles) -> Triangles:
    """With each missing triangle put back, so that it shows as a hole and does not become the rim."""
    border = nx.Graph(edge for edge, pair in _beside(triangles).items() if len(pair) == 1)
    loops = [sorted(loop) for loop in nx.connected_components(border) if len(loop) == 3]
    known = [sorted(triangle) for triangle in triangles]
    return triangles + [loop for loop in loops if loop not in known and len(border.edges(loop)) == 3]


def _cut(beside: dict[Edge, list[int]]) -> set[Edge]:
    """The edges that make up the rim of one piece, once it is a disc."""
    border = [edge for edge, pair in beside.items() if len(pair) != 2]
    graph = nx.Graph()
    for edge, pair in sorted(beside.items()):
        # A mesh of squares lists the two halves of each in turn. A cut looks best if it avoids the diagonals.
        graph.add_edge(*edge, weight=5 if len(pair) == 2 and pair[0] // 2 == pair[1] // 2 else 2)
    distance, way = nx.multi_source_dijkstra(graph, sorted({v for e in border for v in e}) or [min(graph)])
    tree = {_edge(*path[-2:]) for path in way.values() if len(path) > 1}
    dual = nx.Graph()
    for place, edge in enumerate(sorted(beside.keys() - tree - set(border))):
        loop = distance[edge[0]] + graph.edges[edge]["weight"] + distance[edge[1]]
        tie_break = place / len(beside)  # of loops that are equally short, the first is cut
        dual.add_edge(*beside[edge], weight=loop + tie_break, across=edge)
    whole = {data["across"] for *_, data in nx.maximum_spanning_edges(dual)}
    # Slits that lead nowhere close up again. The border stays open, even where it ends, as along a fin.
    slits = nx.Graph(sorted(beside.keys() - whole) + [(edge, v) for edge in border for v in edge])
    loops = nx.k_core(slits, 2).edges
    cut = {edge for edge in beside if edge in loops}
    if len(cut) > 1:
        return cut
    # A sphere has no loop to cut along. Slit it from pole to pole, or peel it if the poles are neighbours.
    hops = nx.single_source_shortest_path(graph, border[0][0] if border else min(graph))
    longest = max(hops.values(), key=len)
    paths = [longest] if len(longest) > 2 else hops.values()
    return cut | {_edge(*step) for path in paths for step in pairwise(path)}


def _rim(triangles: Triangles, first: set[int]) -> list[int] | None:
    """The spots round a disc, from the lowest of `first` that is among them. None if this is no disc."""
    beside = _beside(triangles)
    border = nx.Graph(edge for edge, pair in beside.items() if len(pair) == 1)
    euler = len({spot for triangle in triangles for spot in triangle}) - len(beside) + len(triangles)
    if euler != 1 or {degree for _, degree in border.degree} != {2} or not nx.is_connected(border):
        return None
    return list(nx.dfs_preorder_nodes(border, min(first & set(border) or border)))


def _outline(length: int, corners: list[int]) -> np.ndarray:
    """Points for a rim of this length, anticlockwise from the bottom left: a polygon, or else a circle."""
    corners = corners if len(corners) > 2 else list(range(length))
    angles = np.pi * (2 * np.arange(len(corners)) - 1) / len(corners) - np.pi / 2
    z = np.exp(1j * angles)
    if len(corners) == 4:
        steps = np.diff([*corners, corners[0] + length])
        wide = steps[::2].sum() / steps[1::2].sum()
        z = z.real * np.clip(wide, 0.4, 2.5) + 1j * z.imag
        z = z * (-1j if wide < 0.7 else 1)  # the drawing has more room across than up
    z = np.interp(np.arange(length), corners, z, period=length)
    return np.column_stack([z.real, z.imag])


def _spread(triangles: np.ndarray, inner: np.ndarray, xy: np.ndarray, rounds: int) -> None:
    """Move each inner spot to a mean of its neighbours. In each round, larger triangles pull harder."""
    tails, heads = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    pull = np.ones(len(triangles))
    for _ in range(rounds if len(inner) else 0):
        weights = sparse.csr_array((pull.repeat(3), (tails, heads)), shape=(len(xy), len(xy)))
        laplacian = sparse.csr_array(csgraph.laplacian(weights + weights.T))[inner]
        xy[inner] -= spsolve(laplacian[:, inner], laplacian @ xy)
        areas = np.abs(_turns(triangles, xy))
        pull *= np.clip(areas / areas.mean(), 0.25, 4) ** 0.3


def _flatten(triangles: np.ndarray, rim: list[int], corners: set[int], xy: np.ndarray) -> list[int]:
    """Write the spots of a disc into `xy`, with its first triangle anticlockwise. Return the rim likewise."""
    inner = np.setdiff1d(triangles, rim)
    # If a whole triangle lies along one straight side, it has no area. On a circle every triangle has some.
    for bends in (corners, set()):
        for way in (rim, [rim[0], *rim[:0:-1]]):
            xy[way] = _outline(len(way), [k for k, spot in enumerate(way) if spot in bends])
            _spread(triangles, inner, xy, 1)
            if (turns := _turns(triangles, xy))[0] > 0:
                break
        if np.abs(turns).min() > 1e-9:
            break
    _spread(triangles, inner, xy, _ROUNDS)
    return way


def _sides(rims: list[list[int]], ends: set[int], vertex: list[int]) -> list[tuple[str, list[int], int]]:
    """The stretches between the `ends` on each rim that are drawn more than once, with their names."""
    stretches = []
    for rim in rims:
        stops = [k for k, spot in enumerate(rim) if spot in ends]
        stretches += [
            (rim + rim)[a : b + 1] for a, b in pairwise([*stops, stops[0] + len(rim)] if stops else [])
        ]
    words = [tuple(vertex[spot] for spot in stretch) for stretch in stretches]
    times = Counter(min(word, word[::-1]) for word in words)
    unused = (letter + subscript(k) * (k > 0) for k in count() for letter in _LETTERS)
    names: dict[tuple[int, ...], str] = {}
    sides = []
    for stretch, word in zip(stretches, words, strict=True):
        if times[min(word, word[::-1])] > 1:
            way = -1 if word[::-1] in names else 1
            if word[::way] not in names:
                names[word] = next(unused)
            sides.append((names[word[::way]], stretch[::way], way))
    return sides


def cut_open(K: SimplicialComplex) -> tuple[Net, dict[Spot, Point]] | None:
    """The net of the triangles of `K` and the points of its spots, or None if they do not make discs."""
    triangles = _patched(K.vertex_indices(2).tolist())
    beside, pieces = _beside(triangles), _pieces(triangles)
    cut: set[Edge] = set()
    for piece in pieces:
        cut |= _cut({edge: pair for edge, pair in beside.items() if piece.intersection(pair)})

    # Corners of triangles stay at one spot if no cut passes between them.
    corners = [(place, v) for place, triangle in enumerate(triangles) for v in triangle]
    together = nx.utils.UnionFind(corners)
    for edge in beside.keys() - cut:
        for v in edge:
            together.union(*((place, v) for place in beside[edge]))
    number: dict[Corner, int] = {}
    flat = [
        [number.setdefault(together[place, v], len(number)) for v in t] for place, t in enumerate(triangles)
    ]
    vertex = [v for _, v in number]

    # A side ends where the cut forks or stops. A plain loop has no such vertex, and starts at its lowest.
    seams = nx.Graph(sorted(cut))
    forks: set[int] = set()
    for loop in nx.connected_components(seams):
        forks |= {v for v in loop if seams.degree[v] != 2} or {min(loop)}
    ends = {spot for spot, v in enumerate(vertex) if v in forks}
    bends = {spot for spot in ends if seams.degree[vertex[spot]] > 1}

    xy, rims = np.zeros((len(vertex), 2)), []
    for k, piece in enumerate(pieces):
        disc = [flat[place] for place in sorted(piece)]
        if (rim := _rim(disc, bends or ends)) is None:
            return None
        rims.append(_flatten(np.array(disc), rim, bends, xy))
        spots, width = np.unique(disc), 3 * max(0.4, len(piece) / max(map(len, pieces))) ** 0.5
        xy[spots] = width * xy[spots] / np.ptp(xy[spots], axis=0).max() + (5 * (k % 2), -5 * (k // 2))

    seen: Counter[int] = Counter()
    labels: list[Spot] = []
    for v in vertex:
        labels.append(Twin(K.vertices[v], seen[v]) if seen[v] else K.vertices[v])
        seen[v] += 1
    points = {label: (x, y) for label, (x, y) in zip(labels, (xy.round(6) + 0.0).tolist(), strict=True)}
    sides = [
        Side(name, tuple(pairwise(labels[s] for s in run)), way)
        for name, run, way in _sides(rims, ends, vertex)
    ]
    return Net.of([[labels[spot] for spot in triangle] for triangle in flat], sides), points
