"""A second checker of proofs, in exact arithmetic, written from docs/proof-format.md alone."""
import re
from collections import Counter, namedtuple
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import gcd, inf

SCALE = 2**24
Row = namedtuple("Row", "a b assumption", defaults=[None])


class Invalid(Exception):
    """The proof does not hold, or cannot be read."""


def need(condition, reason):
    if not condition:
        raise Invalid(reason)


class Words(list):
    def word(self, pattern):
        need(self and re.fullmatch(pattern, self[0]), f"expected {pattern}")
        return self.pop(0)

    def number(self, low=-inf, high=inf):
        value = int(self.word("-?[0-9]+"))
        need(low <= value <= high, f"{value} is out of range")
        return value

    def items(self, read):
        return [read() for _ in range(self.number(0))]

    def vertices(self, top):
        return self.items(lambda: self.number(1, top))

    def subset(self, top):
        members = self.vertices(top)
        need(0 < len(members) < top and members == sorted(set(members)), "bad set")
        return set(members)


def path_arcs(n, t, ends, symmetric):
    cities, given = range(1, n + 1), [v for v in ends if v]
    if not symmetric:
        return ([(t, v) for v in cities if ends[0] in (v, None)]
                + [(v, t) for v in cities if ends[1] in (v, None)])
    joins = [(t, v) for v in given or cities]
    if len(given) == 1:
        joins = [(t, v) for v in cities if v != given[0] or n == 1]
        joins += [(t + 1, t), (t + 1, given[0])]
    return joins + [(v, u) for u, v in joins]


def extend(n, c, ends, fixed, directed):
    """Returns N and the arcs among the N cities."""
    symmetric = not (directed and fixed) and is_symmetric(c)
    size = n
    for a, b in [] if directed else fixed:
        size = m = size + 1
        there, back = c.get((a, b)), c.get((b, a))
        c |= {(a, m): there, (m, b): 0}
        c |= {(m, a): there, (b, m): 0} if there == back else {(b, m): back, (m, a): 0}
        if n > 2:
            c[a, b] = c[b, a] = None
    if ends:
        arcs = path_arcs(n, size + 1, ends, symmetric)
        c |= dict.fromkeys(arcs, 0)
        size = max(map(max, arcs))
    for a, b in fixed if directed else []:
        c = {(i, j): x for (i, j), x in c.items() if (i == a) == (j == b)}
    return size, {arc: x for arc, x in c.items() if x is not None}


def is_symmetric(c):
    return all(c.get((j, i)) == x for (i, j), x in c.items())


def best_path(pick, weight, starts):
    """Maps each last stop to the best weight of a path through all the keys of starts."""
    layer = {(1 << v, v): x for v, x in starts.items()}
    for _ in range(len(starts) - 1):
        before, layer = layer, {}
        for (seen, u), x in before.items():
            for v in (v for v in starts if not seen >> v & 1):
                key, total = (seen | 1 << v, v), x + weight[u, v]
                layer[key] = pick(layer.get(key, total), total)
    return {v: x for (_, v), x in layer.items()}


def comb_crossings(sets, witnesses):
    k, everyone = len(sets) - 1, set(witnesses)
    need(k >= 3 and k % 2 and len(everyone) == len(witnesses) == 2 * k, "bad comb")
    sides = [witnesses[::2]] + [witnesses[2 * i:2 * i + 2] for i in range(k)]
    need(all(set(x) in (everyone & s, everyone - s) for s, x in zip(sets, sides)), "bad comb")
    return 3 * k + 1


def least_crossings(sets, witnesses):
    need(len(witnesses) >= 2, "too few witnesses")
    moves = {(i, j): sum((u in s) != (v in s) for s in sets)
             for (i, u), (j, v) in permutations(enumerate(witnesses), 2)}
    paths = best_path(min, moves, {i: moves[0, i] for i in range(1, len(witnesses))})
    return min(x + moves[i, 0] for i, x in paths.items())


@dataclass
class Node:
    alive: frozenset
    used: frozenset = frozenset()
    assumed: frozenset = frozenset()
    bound: int | float = -inf
    marked: bool = False
    tree: int = 0


class Prover:
    def __init__(self, size, c, on_arcs):
        need(on_arcs or size >= 3 and is_symmetric(c), "the graph cannot be one of edges")
        shift = size if on_arcs else 0
        self.size, self.top, self.degree = size, size + shift, 1 if on_arcs else 2
        self.cost = {(i, shift + j): x for (i, j), x in c.items() if i < shift + j}
        self.links = [(i, size + i) for i in range(1, shift + 1)]
        self.g = gcd(*c.values()) or 1
        self.root = Node(frozenset(self.cost), bound=0 if size == 1 else -inf)
        self.open, self.closed, self.rows = {0: self.root}, [], {}
        self.last_id, self.trees, self.cap, self.root_fixed = 0, 0, inf, False

    def round_up(self, value, scale=1):
        return -(-value // (scale * self.g)) * self.g

    def step(self, words):
        need(self.size > 1, "one city allows no steps")
        kind = words.word(".*")
        if kind in ("bound", "empty", "fix"):
            self.apply_duals(kind, self.open[words.number()], words)
        elif kind in ("edge", "border"):
            self.branch(kind, words)
        elif kind == "close":
            self.closed.append(self.open.pop(words.number(1)))
        elif kind == "forget":
            for name in words.items(words.number):
                del self.rows[name]
        else:
            self.last_id = words.number(self.last_id + 1)
            self.rows[self.last_id] = self.read_row(kind, words)

    def read_row(self, kind, words):
        if kind in ("half", "directed"):
            need(self.root_fixed, "the root has had no fix")
            return self.half(words) if kind == "half" else self.directed(words)
        if kind == "subtour":
            return self.set_row([words.subset(self.top)], 2)
        if kind in ("at-least", "at-most"):
            k, s, sign = words.number(), words.subset(self.top), 1 if kind == "at-least" else -1
            return self.set_row([s], k, sign)._replace(assumption=(kind, k, s))
        need(kind in ("comb", "local"), "unknown step")
        k = words.number() if kind == "local" else None
        sets, witnesses = words.items(lambda: words.subset(self.top)), words.vertices(self.top)
        if kind == "comb":
            return self.set_row(sets, comb_crossings(sets, witnesses))
        need(k <= least_crossings(sets, witnesses), "a cycle has too few crossings")
        return self.set_row(sets, k)

    def set_row(self, sets, k, sign=1):
        need(k % 2 == 0, "K is odd")
        a = Counter(e for s in sets for e in combinations(sorted(s), 2) if e in self.root.alive)
        b = sum(len(s) - sum(u in s and v in s for u, v in self.links) for s in sets) - k // 2
        return Row({e: sign * x for e, x in a.items()}, sign * b)

    def half(self, words):
        a, b, m = Counter(), 0, Counter()
        for row in words.items(lambda: self.rows[words.number()]):
            need(not row.assumption, "a cut rests on an assumption")
            a.update(row.a)
            b += row.b
        for v, x in words.items(lambda: (words.number(1, self.top), words.number())):
            m[v] += x
        return Row({(u, v): (a[u, v] + m[u] + m[v]) // 2 for u, v in self.root.alive},
                   (b + self.degree * m.total()) // 2)

    def directed(self, words):
        groups = words.items(lambda: words.subset(self.size))
        at, ids = {v: p for p, group in enumerate(groups) for v in group}, range(len(groups))
        need(self.links and len(at) == sum(map(len, groups)) < self.size, "bad groups")
        w = {pair: words.number(0) for pair in permutations(ids, 2)}
        for p in ids:
            # The gains at a path's ends count even where there is no third group.
            others = [q for q in ids if q != p]
            w[p, p] = max([0] + [max(w[q, p], w[p, q]) for q in others]
                          + [w[q, p] + w[p, r] - w[q, r] for q, r in permutations(others, 2)])
        b = max(best_path(max, w, dict.fromkeys(ids, 0)).values(), default=0)
        return Row({(i, self.size + j): w[at[i], at[j]] for i, j in permutations(at, 2)},
                   b + sum(w[p, p] * (len(groups[p]) - 1) for p in ids))

    def free_edges(self, node):
        """Returns None for an empty node."""
        alive, load = node.alive & self.root.alive, Counter(v for e in node.used for v in e)
        if node.marked or self.root.marked or node.used - alive:
            return None
        piece = {v: {v} for v in range(1, self.top + 1)}

        def short_cycle(u, v):
            return v in piece[u] and len(piece[u]) < self.top

        for u, v in [*self.links, *node.used]:
            if short_cycle(u, v) or max(load[u], load[v]) > self.degree:
                return None
            joined = piece[u] | piece[v]
            piece |= dict.fromkeys(joined, joined)
        return {(u, v) for u, v in alive - node.used
                if max(load[u], load[v]) < self.degree and not short_cycle(u, v)}

    def reduced_costs(self, node, edges, scale, words):
        """Returns r for the edges, and the part of L that needs no edge."""
        p, last = [0] + words.items(words.number), 0
        need(len(p) == self.top + 1, "not one price for each vertex")
        r = {(u, v): scale * self.cost[u, v] - p[u] - p[v] for u, v in edges}
        total = self.degree * sum(p)
        for name, y in words.items(lambda: (words.number(), words.number(0))):
            row = self.rows[name]
            need(name > last and (not row.assumption or name in node.assumed), "bad row")
            last, total = name, total - y * row.b
            for e in row.a.keys() & r.keys():
                r[e] += y * row.a[e]
        return r, total

    def apply_duals(self, kind, node, words):
        bound = inf if kind == "empty" else words.number()
        limit = words.number() if kind == "fix" else None
        free, scale = self.free_edges(node), 0 if kind == "empty" else SCALE
        r, total = self.reduced_costs(node, node.used.union(free or ()), scale, words)
        total += sum(x if e in node.used else min(0, x) for e, x in r.items())
        holds = total > 0 if kind == "empty" else bound <= self.round_up(total, SCALE)
        # The page's lowest bound is safe only for costs that cannot add up to less.
        lowest = bound == -2**62 and bound <= self.size * min(self.cost.values(), default=0)
        need(free is None or holds or lowest, "the duals prove too little")
        node.bound = max(node.bound, bound)
        if kind == "fix":
            self.cap = min(self.cap, self.round_up(limit + 1))
            self.root_fixed |= node is self.root
            self.fix(node, free, r, SCALE * limit - total)

    def fix(self, node, free, r, room):
        if free is None or room < 0:
            node.marked = True
            return
        node.alive -= {e for e in free if r[e] > room}
        node.used |= {e for e in free if r[e] < -room}
        node.alive &= node.used.union(self.free_edges(node) or ())

    def branch(self, kind, words):
        name, a, b = words.number(), words.number(1), words.number(1)
        need(a != b and a not in self.open and b not in self.open, "a child's id is taken")
        x, y = words.number(), words.number()
        self.trees += name == 0
        node = self.open.pop(name) if name else replace(self.root, tree=self.trees)
        if kind == "edge":
            need((x, y) in self.cost, "no such edge")
            self.open[a] = replace(node, alive=node.alive - {(x, y)})
            self.open[b] = replace(node, used=node.used | {(x, y)})
            return
        few, many = self.rows[x].assumption, self.rows[y].assumption
        need(few and few[0] == "at-most" and many == ("at-least", few[1] + 2, few[2]), "bad split")
        self.open[a] = replace(node, assumed=node.assumed | {x})
        self.open[b] = replace(node, assumed=node.assumed | {y})

    def proved(self):
        # The root is alone in tree 0, so its bound competes with those of the trees.
        trees = {}
        for node in [*self.open.values(), *self.closed]:
            trees[node.tree] = min(trees.get(node.tree, inf), node.bound)
        return min(max(trees.values()), self.cap)


def read_heading(lines, n):
    heading = re.fullmatch(
        "bisectour-proof 1\ncities ([0-9]+)\nroute (?:round-trip|path (any|[0-9]+) (any|[0-9]+))\n"
        "unit (-?[0-9]{1,3})\ngraph (edges|arcs)", "\n".join(lines))
    need(heading and int(heading[1]) == n > 0, "bad heading")
    ends = [None if v == "any" else int(v) for v in heading.group(2, 3) if v]
    given = [v for v in ends if v is not None]
    need(len(set(given)) == len(given) and all(1 <= v <= n for v in given), "bad ends")
    return ends, Fraction(10) ** int(heading[4]), heading[5] == "arcs"


def tour_length(words, n, c, ends, fixed, directed):
    words.word("tour")
    length = Fraction(words.word(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?"))
    order = words.vertices(n)
    need(not words and len(order) == len(set(order)) == n, "the tour is no order of the cities")
    need(all(v in (None, w) for v, w in zip(ends, (order[0], order[-1]))), "wrong ends")
    arcs = list(pairwise(order if ends or n == 1 else order + order[:1]))
    need(all(e in arcs or not directed and e[::-1] in arcs for e in fixed), "a fixed edge is left")
    need(all(e in c for e in arcs) and sum(c[e] for e in arcs) == length, "wrong length")
    return length


def claimed(line, proved, arcs, unit):
    need(re.fullmatch("claim (none|-?[0-9]+)", line), "bad claim")
    if line == "claim none":
        # In sorted order each city's dearest arc comes last, and so stays in the dict.
        dearest = dict(sorted((i, x) for (i, _), x in arcs.items()))
        need(proved > sum(dearest.values()), "a route may exist")
        return None
    need(proved >= int(line[6:]), "the claim is more than is proved")
    return int(line[6:]) * unit


def run_steps(prover, lines):
    for number, line in enumerate(lines, 6):
        words = Words(line.split(" "))
        try:
            prover.step(words)
            need(not words, "too many words")
        except KeyError as error:
            raise Invalid(f"line {number}: no row or open node {error}") from None
        except Invalid as error:
            raise Invalid(f"line {number}: {error}") from None


def check(costs, text, fixed=(), directed=False):
    """Returns the claimed bound and the tour's length, each a Fraction or None."""
    n, lines = len(costs), re.sub(r"\r?\n\Z", "", text).replace("\r\n", "\n").split("\n")
    need(len(lines) >= 7 and lines[-1] == "end", "the proof is cut short")
    need(not re.search("(?<![0-9])[0-9]{600}", text), "a number is too long to read")
    ends, unit, on_arcs = read_heading(lines[:5], n)
    fixed = sorted({tuple(e if directed else sorted(e)) for e in fixed})
    need(all(a != b and 1 <= min(a, b) <= max(a, b) <= n for a, b in fixed), "bad fixed edge")
    c = {(i + 1, j + 1): costs[i][j] for i, j in permutations(range(n), 2)
         if costs[i][j] is not None}
    size, arcs = extend(n, {e: x // unit for e, x in c.items()}, ends, fixed, directed)
    steps, length, proved = lines[5:-2], None, inf
    if steps and steps[-1].startswith("tour "):
        length = tour_length(Words(steps.pop().split(" ")), n, c, ends, fixed, directed)
    if len(fixed) <= n:
        prover = Prover(size, arcs, on_arcs)
        run_steps(prover, steps)
        proved = prover.proved()
    return claimed(lines[-2], proved, arcs, unit), length
