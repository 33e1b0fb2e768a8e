"""The Markdown tables of compare.py."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from instance_list import Entry
from solvers import Outcome


@dataclass(frozen=True)
class Row:
    """The median outcomes on one instance: one for each variant of bisectour, and the peer's."""

    entry: Entry
    ours: Sequence[Outcome]
    peer: Outcome | None

    @property
    def best_length(self) -> float | None:
        lengths = [self.entry.best_known, self.peer.length if self.peer else None,
                   *(outcome.length for outcome in self.ours)]
        return min((length for length in lengths if length is not None), default=None)


def line(cells: Iterable[object]) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def heading(cells: Sequence[str]) -> str:
    return line(cells) + "\n|" + "---|" * len(cells)


def _figure(value: float | None) -> str:
    if value is None:
        return ""
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _time(outcome: Outcome | None) -> str:
    return ("" if outcome.proved else ">") + _figure(outcome.seconds) if outcome else ""


def _gap(lower: float | None, upper: float | None) -> str:
    return f"{max(0, upper - lower) / abs(upper):.3%}" if lower is not None and upper else ""


def _ratio(pairs: Sequence[tuple[Outcome, Outcome]]) -> str:
    """The geometric mean of first time over second, where at least one of the two proves.

    A run cut short makes it only a bound.
    """
    pairs = [pair for pair in pairs if pair[0].proved or pair[1].proved]
    too_low = not all(first.proved for first, _ in pairs)
    too_high = not all(second.proved for _, second in pairs)
    if not pairs or (too_low and too_high):
        return ""
    mean = statistics.geometric_mean(first.seconds / second.seconds for first, second in pairs)
    return (">" if too_low else "<" if too_high else "") + _figure(mean)


def instance_heading(variants: Sequence[str]) -> str:
    timed = [f"{column} ({variant})" for variant in variants
             for column in ("seconds", "ratio", "nodes")]
    return heading(["instance", "n", "Concorde seconds", *timed, "MB", "gap left", "root gap",
                    "Concorde root gap"])


def instance_line(row: Row) -> str:
    """The memory is the most of any variant; the gaps are the last variant's."""
    cells = [row.entry.name, str(row.entry.size), _time(row.peer)]
    for ours in row.ours:
        cells += [_time(ours), _ratio([(row.peer, ours)] if row.peer else []), _figure(ours.nodes)]
    last = row.ours[-1]
    return line([*cells, _figure(max(ours.megabytes or 0 for ours in row.ours)),
                 "" if last.proved else _gap(last.lower_bound, last.length),
                 _gap(last.root_bound, row.best_length),
                 _gap(row.peer.root_bound if row.peer else None, row.best_length)])


def set_table(rows: Sequence[Row], variants: Sequence[str]) -> str:
    lines = [heading(["set", "variant", "proved", "ratio, geometric mean", "worst ratio",
                      "worst seconds", "peak MB"])]
    for group in dict.fromkeys(row.entry.group for row in rows):
        members = [row for row in rows if row.entry.group == group]
        lines += [line([group, variant, *_summary(members, index)])
                  for index, variant in enumerate(variants)]
    return "\n".join(lines)


def _summary(rows: Sequence[Row], variant: int) -> list[str]:
    ours = [(row.entry.name, row.ours[variant]) for row in rows]
    pairs = [(row.entry.name, (row.peer, row.ours[variant])) for row in rows if row.peer]
    slowest_name, slowest = max(ours, key=lambda named: named[1].seconds)
    pairs = [(name, pair) for name, pair in pairs if pair[0].proved or pair[1].proved]
    worst = min(pairs, key=lambda named: named[1][0].seconds / named[1][1].seconds, default=None)
    return [f"{sum(outcome.proved for _, outcome in ours)} of {len(ours)}",
            _ratio([pair for _, pair in pairs]),
            f"{_ratio([worst[1]])} ({worst[0]})" if worst else "",
            f"{_time(slowest)} ({slowest_name})",
            _figure(max(outcome.megabytes or 0 for _, outcome in ours))]


def variant_table(rows: Sequence[Row], variants: Sequence[str], min_seconds: float,
                  min_nodes: float) -> str:
    """Each variant against the first, where both prove and the first takes at least so much."""
    lines = [heading(["variant", "against", "instances", "speed-up, geometric mean",
                      "node ratio, geometric mean"])]
    for index, variant in enumerate(variants[1:], 1):
        pairs = [(row.ours[0], row.ours[index]) for row in rows
                 if row.ours[0].proved and row.ours[index].proved
                 and row.ours[0].seconds >= min_seconds and (row.ours[0].nodes or 0) >= min_nodes]
        # A proof with no search counts as one node.
        nodes = [(other.nodes or 1) / (first.nodes or 1) for first, other in pairs]
        lines.append(line([variant, variants[0], len(pairs), _ratio(pairs),
                           _figure(statistics.geometric_mean(nodes) if nodes else None)]))
    return "\n".join(lines)
