#!/usr/bin/env python3
"""Times solving without a proof, solving with one and checking it, and gives the proofs' sizes.

Times are of whole processes, and are the least of the repeats. On one thread a seed fixes the
search, so the first two differ only by the writing. Any proof that is refused ends the run.
"""

import argparse
import gzip
import json
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import process
from instance_list import Entry, read_list

GRACE_SECONDS = 30
REPEATED_SECONDS = 0.5  # A longer search runs only once.


@dataclass(frozen=True)
class Figures:
    plain: float
    writing: float
    checking: float
    checker_megabytes: float
    text_bytes: int
    file_bytes: int
    optimal: bool


def succeed(command: list[str], limit: float) -> process.Finished:
    done = process.run(command, limit + GRACE_SECONDS)
    if done.code != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done


def measure(options: argparse.Namespace, entry: Entry, proof: Path) -> Figures:
    common = [str(entry.path), "--json", "-q", "-j", str(options.threads)]
    solve = [options.binary, "solve", *common, "--time-limit", str(options.time_limit)]
    commands = [solve, [*solve, "--proof", str(proof)],
                [options.binary, "verify", *common, str(proof)]]
    rounds: list[list[process.Finished]] = []
    while len(rounds) < (1 if rounds and rounds[0][0].seconds > REPEATED_SECONDS
                         else options.repeats):
        proof.unlink(missing_ok=True)
        rounds.append([succeed(command, options.time_limit) for command in commands])
    solved, proved = (json.loads(done.stdout) for done in rounds[-1][1:])
    if proved["lower_bound"] != solved["lower_bound"]:
        sys.exit(f"the proof of {entry.name} is of another bound than the result")
    plain, writing, checking = (min(done.seconds for done in runs) for runs in zip(*rounds))
    content = proof.read_bytes()
    return Figures(plain, writing, checking, rounds[-1][2].megabytes,
                   len(gzip.decompress(content) if options.gzip else content), len(content),
                   proved["optimal"])


def summary(name: str, rows: list[Figures]) -> str:
    cells = [name, f"{sum(row.optimal for row in rows)} of {len(rows)}"]
    for ratios in ([row.writing / row.plain for row in rows],
                   [row.checking / row.plain for row in rows]):
        cells.append(f"{statistics.geometric_mean(ratios):.2f} ({max(ratios):.2f})")
    sizes = [row.file_bytes / 1000 for row in rows]
    cells += [f"{statistics.median(sizes):.0f} ({max(sizes):.0f})",
              f"{sum(row.file_bytes for row in rows) / sum(row.text_bytes for row in rows):.2f}",
              f"{max(row.checker_megabytes for row in rows):.0f}"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("list", type=Path, help="a list of instances; see instance_list.py")
    add("--set", required=True, help="the sets, as in a,b")
    add("--binary", default="build/release/bisectour", help="(default %(default)s)")
    add("--threads", type=int, default=1, help="of every run (default 1)")
    add("--repeats", type=int, default=5, help="of a short search (default 5)")
    add("--time-limit", type=float, default=120, help="seconds for each run (default 120)")
    add("--gzip", action="store_true", help="write packed proofs")
    options = parser.parse_args()
    lines = ["| set | optimal | with a proof, mean (worst) | checking, mean (worst) "
             "| kB, median (most) | share of the text | checker's MB |", "|---" * 7 + "|"]
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.gz" if options.gzip else "proof")
        for name in options.set.split(","):
            rows = []
            for entry in read_list(options.list, [name]):
                rows.append(measure(options, entry, proof))
                print(entry.name, rows[-1], file=sys.stderr, flush=True)
            lines.append(summary(name, rows))
    print("\n".join(lines))


if __name__ == "__main__":
    main()
