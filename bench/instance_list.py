"""Reads a list of instances.

The list is tab-separated, with a header that names the columns `set`, `file` (relative to the
list), `n`, `optimum` and, optionally, `concorde_seconds`. An optimum written `<=N` is the best
known length; a time written `>N` is that of a run that had not finished. Either may be empty.
"""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path


class BenchmarkError(Exception):
    """The benchmark cannot run as asked."""


@dataclass(frozen=True)
class Entry:
    """One instance, and what is known of it."""

    group: str
    path: Path
    size: int
    best_known: int | None = None
    proved: bool = False
    peer_seconds: float | None = None
    peer_finished: bool = False

    @property
    def name(self) -> str:
        return self.path.stem


def read_list(path: Path, sets: Sequence[str] = (), names: Sequence[str] = ()) -> list[Entry]:
    """The entries in one of `sets` whose name matches one of the patterns `names`; empty is all."""
    with path.open(newline="", encoding="utf-8") as file:
        rows = csv.DictReader(file, delimiter="\t", restval="")
        try:
            entries = [_entry(row, path.resolve().parent) for row in rows]
        except KeyError as error:
            raise BenchmarkError(f"{path}: the header has no column {error}") from error
        except ValueError as error:
            raise BenchmarkError(f"{path}:{rows.line_num}: {error}") from error
    for wanted in sets:
        if all(entry.group != wanted for entry in entries):
            raise BenchmarkError(f"{path} has no set '{wanted}'")
    entries = [entry for entry in entries if not sets or entry.group in sets]
    for pattern in names:
        if not any(fnmatchcase(entry.name, pattern) for entry in entries):
            raise BenchmarkError(f"{path}: no instance of the chosen sets matches '{pattern}'")
    return [entry for entry in entries
            if not names or any(fnmatchcase(entry.name, pattern) for pattern in names)]


def _entry(row: dict[str, str], folder: Path) -> Entry:
    optimum, seconds = row["optimum"], row.get("concorde_seconds", "")
    return Entry(group=row["set"], path=folder / row["file"], size=int(row["n"]),
                 best_known=int(optimum.removeprefix("<=")) if optimum else None,
                 proved=bool(optimum) and not optimum.startswith("<="),
                 peer_seconds=float(seconds.removeprefix(">")) if seconds else None,
                 peer_finished=not seconds.startswith(">"))
