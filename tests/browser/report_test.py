"""Opens the program's reports in a real browser. Takes the paths of the program and of Chromium."""

import csv
import itertools
import json
import math
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser

PROGRAM, CHROMIUM = sys.argv.pop(1), sys.argv.pop(1)
BOX = "(b => [b.left, b.top, b.right, b.bottom])(e.getBoundingClientRect())"
OUTSIDE_ITS_PICTURE = """((b, p) => b.left < p.left || b.right > p.right || b.top < p.top
    || b.bottom > p.bottom)(e.getBoundingClientRect(), e.ownerSVGElement.getBoundingClientRect())"""
CENTRE = "[e.cx.baseVal.value, e.cy.baseVal.value]"


def points(count, names=None):
    draw = random.Random(count).randrange
    names = names or [f"Place {i}" for i in range(count)]
    return [["name", "x", "y"], *([name, draw(9000), draw(6000)] for name in names)]


def matrix(count):
    draw = random.Random(count).randrange
    return [[draw(-20, 100) for _ in range(count)] for _ in range(count)]


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.page = Browser(CHROMIUM)
        cls.addClassCleanup(cls.page.close)

    def solve(self, rows, *options, code=0, width=1000):
        """Solves, opens the report, and checks what must hold of every report."""
        with tempfile.TemporaryDirectory() as folder:
            instance, report = Path(folder, "instance.csv"), Path(folder, "report.html")
            with instance.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(rows)
            run = subprocess.run([PROGRAM, "solve", instance, "--json", "--report", report,
                                  *options], capture_output=True, check=False)
            self.assertEqual(run.returncode, code, run.stderr)
            self.page.open(report, width)
        self.assertEqual(self.page.each("svg :is(text, circle, rect)", OUTSIDE_ITS_PICTURE)
                         .count(True), 0)
        self.assertLessEqual(self.page.evaluate("document.documentElement.scrollWidth"), width)
        requests = [event["request"]["url"]
                    for event in self.page.events("Network.requestWillBeSent")]
        self.assertEqual(requests, [report.as_uri()])
        self.assertEqual(self.page.events("Log.entryAdded"), [])
        return json.loads(run.stdout)

    def itinerary(self):
        return self.page.each("#itinerary tbody tr", "[...e.cells].map(c => c.textContent)")

    def test_ten_cities_are_named_and_listed_in_the_order_of_the_tour(self):
        result = self.solve(points(10))
        rows = self.itinerary()
        self.assertEqual([row[1] for row in rows], result["labels"] + result["labels"][:1])
        self.assertAlmostEqual(float(rows[-1][3]), result["length"], delta=0.01)
        self.assertCountEqual(self.page.each("#tour .name"), result["labels"])
        for a, b in itertools.combinations(self.page.each("#tour .name", BOX), 2):
            self.assertTrue(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] + 1 or b[3] <= a[1] + 1)

    def test_a_thousand_cities_are_drawn_to_scale_with_one_name(self):
        cities = points(1000)
        result = self.solve(cities, "--upper-bound", "nearest", "--gap", "100%")
        dots = self.page.each("#tour .city", CENTRE)
        self.assertEqual((len(dots), len(self.itinerary())), (1000, 1001))
        self.assertEqual(self.page.each("#tour .name"), ["Place 0"])
        scale = math.dist(*dots[:2]) / math.dist(cities[1][1:], cities[2][1:])
        drawn, = self.page.each("#tour .tour", "e.getTotalLength()")
        self.assertAlmostEqual(drawn / scale / result["length"], 1, delta=0.01)

    def test_each_probe_is_a_bar_at_its_value_in_the_colour_of_its_answer(self):
        probes = self.solve(points(12), "--oracle", "direct", "--upper-bound", "nearest",
                            "--schedule", "speculative", "-j", "2")["probes"]
        answers = [probe["answer"] for probe in probes]
        self.assertEqual(self.page.each(".probe", "e.classList[1]"), answers)
        self.assertGreater(len(set(answers)), 1)
        colours = self.page.each(".probe", "getComputedStyle(e).fill")
        self.assertEqual(len(set(colours)), len(set(answers)))
        levels = self.page.each(".probe", "e.y.baseVal.value")
        from_the_top = [y for _, y in sorted(zip((-probe["t"] for probe in probes), levels))]
        self.assertEqual(from_the_top, sorted(levels))

    def test_a_matrix_shows_its_legs_and_a_path_has_one_fewer(self):
        for count, options, legs in [(10, [], 10), (10, ["--open"], 9), (80, ["--gap=100%"], 80)]:
            self.solve(matrix(count), *options)
            self.assertEqual(len(self.page.each("#legs .leg")), legs)
            self.assertEqual(len(self.itinerary()), legs + 1)

    def test_labels_stay_text(self):
        names = ["<script>document.title='x'</script>", '"><img src=x>', "</title></svg><b>",
                 "R&amp;D", "Zürich 東京", "W" * 300]
        self.solve(points(len(names), names))
        self.assertEqual({row[1] for row in self.itinerary()}, set(names))
        self.assertEqual(self.page.each("script, img, b"), [])

    def test_a_map_across_the_date_line_has_east_at_the_right_and_north_at_the_top(self):
        self.solve([["name", "lat", "lon"], ["Auckland", -36.8, 174.8], ["Suva", -18.1, 178.4],
                    ["Apia", -13.8, -171.8]])
        auckland, suva, apia = self.page.each("#tour .city", CENTRE)
        self.assertTrue(auckland[0] < suva[0] < apia[0])
        self.assertTrue(auckland[1] > suva[1] > apia[1])

    def test_one_city_and_cities_on_a_line_are_drawn(self):
        for cities in ([[3, 4]], [[3, 4], [3, 9], [3, 5]], [[1, 4], [8, 4], [2, 4]]):
            self.solve([["x", "y"], *cities])
            self.assertEqual(len({tuple(dot) for dot in self.page.each(".city", CENTRE)}),
                             len(cities))

    def test_no_tour_is_said_and_nothing_is_listed(self):
        self.solve([["from", "to", "cost"], ["a", "b", 1], ["b", "a", 1], ["b", "c", 1]], code=3)
        self.assertIn("no tour exists", self.page.evaluate("document.body.innerText"))
        self.assertEqual(self.itinerary(), [])

    def test_the_page_fits_a_phone(self):
        self.solve(points(10), width=380)
        self.assertGreater(self.page.each("#tour svg", "e.clientWidth")[0], 300)


if __name__ == "__main__":
    unittest.main()
