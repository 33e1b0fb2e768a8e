"""Files that are not part of the project, with their known answers.

They are looked for in the folder that BISECTOUR_SHARED names, or else in `shared` beside the
checkout. Without it, the tests are skipped.
"""

import csv
import os
import pathlib
import shlex
import unittest
from decimal import Decimal

from harness import ROOT, ProgramTest

SHARED = pathlib.Path(os.environ.get("BISECTOUR_SHARED", ROOT.parent / "shared")).resolve()


def table(path):
    with open(SHARED / path, encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))


@unittest.skipUnless((SHARED / "cases" / "expected.tsv").exists(), f"no cases in {SHARED}")
class SharedData(ProgramTest):
    def test_every_case_has_its_expected_exit_code_and_length(self):
        rows = table("cases/expected.tsv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["what it shows"]):
                words = ["solve", SHARED / "cases" / row["file"], *shlex.split(row["arguments"])]
                if not row["length"]:
                    self.call(*words, code=int(row["exit"]))
                    continue
                result, expected = self.json(*words), Decimal(row["length"])
                self.assertEqual(result["status"], "optimal")
                # Real lengths are listed rounded, and solved to one part in 10^7.
                slack = 0 if isinstance(result["length"], int) else abs(expected) / 10**7
                self.assertLessEqual(abs(result["length"] - expected), slack)

    def test_every_published_tour_prices_to_its_optimum(self):
        rows = {pathlib.Path(row["file"]).stem: row for row in table("data/instances.tsv")}
        tours = sorted((SHARED / "data" / "tours").glob("*.tour"))
        self.assertTrue(tours)
        for tour in tours:
            with self.subTest(tour.name):
                row = rows[tour.name.split(".")[0]]
                result = self.json("check", SHARED / "data" / row["file"], tour)
                self.assertEqual(result["length"], int(row["optimum"]))


if __name__ == "__main__":
    unittest.main()
