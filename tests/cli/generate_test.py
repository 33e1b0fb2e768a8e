"""The generated families: fixed by their seed, and shaped as they claim."""

import hashlib
import itertools
import math
import re
import unittest

from harness import ProgramTest, section

# Benchmarks are compared across machines and versions by family, size and seed.
DIGESTS = {
    "uniform": "7db6d69ea5989b89",
    "points": "9de67d63f0604486",
    "clustered": "40b3fbc684dd2e2a",
    "road": "7dc0505c83b6ff2f",
    "drive": "3fc035246828e8cb",
    "crane": "c71ea16145c91d20",
    "changeover": "f73f9e8ff735a3b2",
    "drill": "65f3c78c36ccfaa3",
    "flowshop": "5590baf6e8268f85",
}


class Generate(ProgramTest):
    def text(self, *words):
        return self.call("generate", *words).stdout

    def costs(self, *words):
        return section(self.text(*words), "EDGE_WEIGHT_SECTION")

    def symmetric_share(self, *words):
        costs = self.costs(*words)
        pairs = list(itertools.combinations(range(len(costs)), 2))
        return sum(costs[i][j] == costs[j][i] for i, j in pairs) / len(pairs)

    def test_a_seed_gives_the_same_file_everywhere(self):
        listed = self.text("--help").split("Families:\n")[1].split("\n\n")[0]
        self.assertEqual(re.findall(r"^  (\w+)", listed, re.MULTILINE), list(DIGESTS))
        for family, digest in DIGESTS.items():
            text = self.text(family, 30, "--seed", 5)
            self.assertEqual(hashlib.sha256(text.encode()).hexdigest()[:16], digest, family)
            self.assertNotEqual(text.split("SECTION")[1], self.text(family, 30).split("SECTION")[1])

    def test_every_family_can_be_solved_down_to_one_city(self):
        for family, size in itertools.product(DIGESTS, [1, 2, 9]):
            result = self.json("solve", "-", input=self.text(family, size))
            self.assertEqual((result["status"], result["n"]), ("optimal", size))

    def test_times_obey_the_triangle_inequality_even_if_all_streets_are_one_way(self):
        for words in [["road", 20], ["drive", 20], ["road", 20, "--one-way", 1], ["drill", 20],
                      ["flowshop", 20]]:
            costs = self.costs(*words)
            self.assertLess(max(map(max, costs)), 10**5)
            for i, j, k in itertools.permutations(range(20), 3):
                self.assertLessEqual(costs[i][k], costs[i][j] + costs[j][k], words)

    def test_drive_times_lose_symmetry_as_streets_become_one_way(self):
        shares = [self.symmetric_share("drive", 40, "--one-way", share) for share in ["0", "2%",
                                                                                      "40%"]]
        self.assertTrue(1 == shares[0] > shares[1] > 0.5 > shares[2], shares)
        self.assertLess(self.symmetric_share("road", 40), 0.1)

    def test_changeovers_have_interchangeable_orders(self):
        self.assertLess(len(set(map(tuple, self.costs("changeover", 60)))), 45)

    def test_clustered_points_lie_closer_to_their_neighbours_than_even_ones(self):
        def spacing(family):
            points = [row[1:] for row in section(self.text(family, 200), "NODE_COORD_SECTION")]
            return sum(min(math.dist(p, q) for q in points if q is not p) for p in points)

        self.assertLess(spacing("clustered"), 0.7 * spacing("points"))


if __name__ == "__main__":
    unittest.main()
