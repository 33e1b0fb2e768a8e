#!/usr/bin/env python3
"""Repeats the experiments of Sysło's paper with the direct oracle, and prints Markdown tables.

  table     the paper's Table 1: Netter's descent against bisection, under each partition
  bounds    how much the first lower and upper bound matter
  distance  the nodes of one probe against t - t*
  threads   the speed-up of the "no" just under the optimum

FILES are instances with whole-number costs. `table` and `bounds` add seeded ones of their own.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Flags = tuple[str, ...]

# Exit codes with a result: a tour or yes, a proved no, and a limit that came first.
RESULT_CODES = (0, 3, 4)
# The random partition varies widely, so its figures are medians over these seeds.
RANDOM_SEEDS = range(1, 6)
# One small instance is an anecdote, so each seeded row is a geometric mean over this many.
FAMILY_SIZE = 20
PERCENTAGES = (1, 2, 4, 8)


def variant(schedule: str, partition: str, lower: str = "assignment",
            upper: str = "nearest") -> Flags:
    return ("--oracle", "direct", "--schedule", schedule, "--partition", partition,
            "--lower-bound", lower, "--upper-bound", upper)


METHODS = {
    "Netter, random": variant("netter", "random"),
    "Netter, mean": variant("netter", "mean"),
    "bisection, mean": variant("bisect", "mean"),
    "Netter, dual": variant("netter", "dual"),
    "bisection, dual": variant("bisect", "dual"),
}
STARTS = {
    "assignment, nearest city": variant("bisect", "mean"),
    "Christofides, nearest city": variant("bisect", "mean", lower="christofides"),
    "assignment, local search": variant("bisect", "mean", upper="auto"),
}


class BenchmarkError(Exception):
    """The program failed, or gave a wrong answer."""


@dataclass(frozen=True)
class Effort:
    nodes: float
    seconds: float


@dataclass(frozen=True)
class Program:
    path: str
    time_limit: float

    def run(self, *arguments: str, limited: bool = True) -> dict[str, Any]:
        command = [self.path, *arguments[:1], "--json", "-q", *arguments[1:]]
        if limited:
            command += ["--time-limit", str(self.time_limit)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in RESULT_CODES:
            raise BenchmarkError(f"{' '.join(command)}: {done.stderr.strip()}")
        result: dict[str, Any] = json.loads(done.stdout)
        return result

    def optimum(self, file: Path) -> int:
        """By the default oracle, which the direct one must then agree with."""
        length = self.run("solve", str(file), limited=False)["length"]
        if not isinstance(length, int):
            raise BenchmarkError(f"{file}: needs a tour and whole-number costs")
        return length

    def solve(self, file: Path, flags: Flags, optimum: int) -> Effort | None:
        """On one thread, counting only the probes. None if the time limit came first."""
        result = self.run("solve", str(file), "-j", "1", *flags)
        if result["status"] != "optimal":
            return None
        if result["length"] != optimum:
            raise BenchmarkError(f"{file}: {' '.join(flags)} gave {result['length']}, "
                                 f"not {optimum}")
        return Effort(result["nodes"], sum(probe["seconds"] for probe in result["probes"]))

    def decide(self, file: Path, t: int, optimum: int, threads: int = 1) -> Effort | None:
        result = self.run("decide", str(file), str(t), "-j", str(threads), "--oracle", "direct",
                          "--lower-bound", "assignment", "--upper-bound", "nearest")
        if result["answer"] == "unknown":
            return None
        if (result["answer"] == "yes") != (t >= optimum):
            raise BenchmarkError(f"{file}: the answer at {t} was {result['answer']}")
        return Effort(result["nodes"], result["seconds"])


def write_seeded(folder: Path, n: int, seed: int, symmetrised: bool) -> Path:
    """Costs from 1 to 100. The symmetrised form has the mean of both directions, rounded down."""
    generator = random.Random(seed)
    costs = [[1 + int(100 * generator.random()) for _ in range(n)] for _ in range(n)]
    if symmetrised:
        costs = [[(costs[i][j] + costs[j][i]) // 2 for j in range(n)] for i in range(n)]
    file = folder / f"{n}-{seed}-{symmetrised}.atsp"
    header = ["TYPE: ATSP", f"DIMENSION: {n}", "EDGE_WEIGHT_TYPE: EXPLICIT",
              "EDGE_WEIGHT_FORMAT: FULL_MATRIX", "EDGE_WEIGHT_SECTION"]
    rows = [" ".join(map(str, row)) for row in costs]
    file.write_text("\n".join([*header, *rows, "EOF", ""]), encoding="ascii")
    return file


def seeded_rows(folder: Path, sizes: Sequence[int]) -> dict[str, list[Path]]:
    kinds = {"asymmetric": False, "symmetrised": True}
    rows = {f"{kind} 10": [write_seeded(folder, 10, 0, mirror)] for kind, mirror in kinds.items()}
    for n in sizes:
        for kind, mirror in kinds.items():
            rows[f"{FAMILY_SIZE} × {kind} {n}"] = [
                write_seeded(folder, n, seed, mirror) for seed in range(1, FAMILY_SIZE + 1)]
    return rows


def count_text(count: float) -> str:
    for size, unit in ((1e9, " G"), (1e6, " M"), (1e3, " k")):
        if count >= 0.9995 * size:
            return f"{count / size:.3g}{unit}"
    return f"{count:.0f}"


def time_text(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.995 else f"{float(f'{seconds * 1e3:.2g}'):g} ms"


def print_row(cells: Sequence[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: Sequence[str]) -> None:
    print_row(cells)
    print_row(["---", *["--:"] * (len(cells) - 1)])


def typical_effort(program: Program, file: Path, flags: Flags, optimum: int) -> Effort | None:
    """The run of the median seed, where the seed matters."""
    seeds = RANDOM_SEEDS if "random" in flags else RANDOM_SEEDS[:1]
    finished: list[Effort] = []
    for tried, seed in enumerate(seeds, start=1):
        if effort := program.solve(file, (*flags, "--seed", str(seed)), optimum):
            finished.append(effort)
        elif tried - len(finished) > len(seeds) // 2:
            return None
    return sorted(finished, key=lambda effort: effort.nodes)[len(seeds) // 2]


def effort_cell(program: Program, optima: dict[Path, int], flags: Flags) -> str:
    efforts = []
    for file, optimum in optima.items():
        effort = typical_effort(program, file, flags, optimum)
        if effort is None:
            return f"over {program.time_limit:g} s"
        efforts.append(effort)
    # The first bounds may meet, which leaves no probe to count.
    nodes = statistics.geometric_mean([max(effort.nodes, 1) for effort in efforts])
    seconds = statistics.geometric_mean([max(effort.seconds, 1e-6) for effort in efforts])
    return f"{count_text(nodes)}, {time_text(seconds)}"


def compare(program: Program, files: Sequence[Path], sizes: Sequence[int],
            columns: dict[str, Flags]) -> None:
    print_header(["instance", *columns])
    with tempfile.TemporaryDirectory() as folder:
        rows = [*seeded_rows(Path(folder), sizes).items(), *((f.stem, [f]) for f in files)]
        for name, members in rows:
            optima = {file: program.optimum(file) for file in members}
            print_row([name, *(effort_cell(program, optima, flags) for flags in columns.values())])


def distance(program: Program, files: Sequence[Path]) -> None:
    print_header(["instance", *(f"−{p}%" for p in reversed(PERCENTAGES)), "t* − 1", "t*",
                  *(f"+{p}%" for p in PERCENTAGES)])
    for file in files:
        optimum = program.optimum(file)
        steps = [max(1, round(abs(optimum) * p / 100)) for p in PERCENTAGES]
        offsets = [*(-step for step in reversed(steps)), -1, 0, *steps]
        efforts = [program.decide(file, optimum + offset, optimum) for offset in offsets]
        print_row([file.stem, *(count_text(effort.nodes) if effort else
                                f"over {program.time_limit:g} s" for effort in efforts)])


def threads(program: Program, files: Sequence[Path], count: int, repeats: int) -> None:
    print_header(["instance", "t", "nodes", "1 thread", f"{count} threads", "speed-up"])
    for file in files:
        optimum = program.optimum(file)
        # Alternating the two spreads any drift of the machine over both.
        runs = [program.decide(file, optimum - 1, optimum, j) for j in (1, count) * repeats]
        efforts = [run for run in runs if run]
        if len(efforts) < len(runs):
            raise BenchmarkError(f"{file}: no answer in {program.time_limit:g} s")
        alone, shared = (statistics.median(e.seconds for e in efforts[i::2]) for i in (0, 1))
        print_row([file.stem, str(optimum - 1), count_text(efforts[0].nodes), time_text(alone),
                   time_text(shared), f"{alone / shared:.2f}"])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("experiment", choices=("table", "bounds", "distance", "threads"))
    parser.add_argument("files", nargs="*", type=Path, metavar="FILES")
    parser.add_argument("--program", default="bisectour", help="default: bisectour, on the PATH")
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS",
                        help="for each run (default 10)")
    parser.add_argument("--family", type=int, action="append", default=[], metavar="N",
                        help=f"adds rows for {FAMILY_SIZE} seeded instances of N cities")
    parser.add_argument("--threads", type=int, default=2, help="to compare with one (default 2)")
    parser.add_argument("--repeats", type=int, default=5, help="of `threads` (default 5)")
    arguments = parser.parse_intermixed_args()
    if arguments.experiment in ("distance", "threads") and not arguments.files:
        parser.error(f"{arguments.experiment} needs at least one file")
    if min(arguments.threads, arguments.repeats, *arguments.family) < 1:
        parser.error("--threads, --repeats and --family must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    program = Program(arguments.program, arguments.time_limit)
    try:
        if arguments.experiment == "distance":
            distance(program, arguments.files)
        elif arguments.experiment == "threads":
            threads(program, arguments.files, arguments.threads, arguments.repeats)
        else:
            columns = METHODS if arguments.experiment == "table" else STARTS
            compare(program, arguments.files, arguments.family, columns)
    except (BenchmarkError, OSError) as error:
        print(f"paper.py: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
