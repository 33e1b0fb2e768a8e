"""What solve, decide, check and tune answer, against enumeration."""

import gzip
import itertools
import json
import unittest
from decimal import Decimal

from harness import EXAMPLES, ProgramTest, price, random_matrix, section, shortest

MATRIX = random_matrix(7, 11)
OPTIMUM = shortest(MATRIX)
DEAD_END = "from,to,cost\na,b,1\nb,c,1\nc,a,1\nc,trap,1\n"


class Solve(ProgramTest):
    def setUp(self):
        super().setUp()
        self.costs = self.write_matrix(MATRIX)

    def test_json_has_every_promised_key_and_a_true_tour(self):
        result = self.json("solve", self.costs, "-j", 3)
        self.assertLessEqual({"name", "oracle", "schedule", "seconds", "nodes", "probes"},
                             set(result))
        self.assertEqual([result[key] for key in ["status", "length", "lower_bound", "gap", "n"]],
                         ["optimal", OPTIMUM, OPTIMUM, 0, 7])
        self.assertEqual(sorted(result["tour"]), list(range(1, 8)))
        self.assertEqual((result["tour"][0], price(MATRIX, result["tour"])), (1, OPTIMUM))
        self.assertIsNone(result["labels"])
        self.assertEqual(set(result["initial"]), {"lower", "upper"})
        self.assertEqual(result["threads"], 3)

    def test_text_says_what_was_read_and_a_quick_run_leaves_no_files(self):
        text = self.call("solve", self.costs).stdout
        self.assertRegex(text, "instance +costs.*7 cities, asymmetric")
        self.assertRegex(text, f"length +{OPTIMUM}\nlower bound +{OPTIMUM}\nstatus +optimal\n")
        self.assertEqual(self.files(), [self.costs])

    def test_every_way_of_searching_finds_the_optimum(self):
        for schedule, oracle in itertools.product(["bisect", "speculative", "netter"],
                                                  ["auto", "direct", "lp", "subsets"]):
            result = self.json("solve", self.costs, "--schedule", schedule, "--oracle", oracle)
            self.assertEqual((result["length"], result["schedule"]), (OPTIMUM, schedule))
            self.assertTrue(oracle in ("auto", result["oracle"]))
        for words in ["--partition mean", "--partition random", "--lower-bound christofides",
                      "--schedule speculative --probes 5", "--memory-limit 1.5GiB",
                      "--time-limit 1h", "--format matrix", f"--seed {2**64 - 1}"]:
            result = self.json("solve", self.costs, "--oracle", "direct", *words.split())
            self.assertEqual((result["status"], result["length"]), ("optimal", OPTIMUM), words)

    def plain_search(self, *words):
        """With weak first bounds, so that probes are needed."""
        return ["solve", self.generate("drill", 12), "-j", 1, "--oracle", "direct",
                "--lower-bound", "assignment", "--upper-bound", "nearest", *words]

    def test_probes_narrow_the_bracket_and_verbose_shows_each(self):
        done = self.call(*self.plain_search("-v", "--json"))
        result = json.loads(done.stdout)
        lower, upper = result["initial"]["lower"], result["initial"]["upper"]
        self.assertTrue(result["probes"])
        for probe in result["probes"]:
            self.assertEqual(set(probe),
                             {"t", "answer", "start", "seconds", "nodes", "lower", "upper"})
            self.assertTrue(lower <= probe["lower"] <= probe["upper"] <= upper)
            self.assertIn(f"probe {probe['t']}: {probe['answer']}", done.stderr)
            lower, upper = probe["lower"], probe["upper"]
        self.assertEqual((lower, upper), (result["length"], result["length"]))

    def test_each_thread_has_its_figures(self):
        threads = self.json(*self.plain_search("-j", 3))["per_thread"]
        self.assertEqual([set(thread) for thread in threads],
                         3 * [{"busy_seconds", "idle_seconds", "nodes", "reaction_seconds"}])
        self.assertRegex(self.call(*self.plain_search("-v")).stdout, "thread +busy +idle +nodes")

    def test_the_search_options_reach_the_search(self):
        def work(*words):
            result = self.json(*self.plain_search(*words))
            return str(result["initial"]), result["nodes"], str([p["t"] for p in result["probes"]])

        variants = ["", "--partition mean", "--partition random", "--partition random --seed 2",
                    "--schedule netter", "--lower-bound christofides", "--upper-bound auto"]
        self.assertEqual(len({work(*words.split()) for words in variants}), len(variants))
        self.assertEqual(work("--partition", "random"), work("--partition", "random"))

    def test_a_tolerance_stops_the_search_early_and_within_it(self):
        optimum = self.json(*self.plain_search())["length"]
        for words in [["--gap", "20%"], ["--gap", "0.2"], ["--epsilon", optimum // 5]]:
            result = self.json(*self.plain_search(*words))
            self.assertEqual(result["status"], "within_tolerance")
            self.assertTrue(result["length"] * 4 <= result["lower_bound"] * 5 <= optimum * 5)

    def test_an_initial_tour_is_the_first_upper_bound(self):
        optimum = self.json(*self.plain_search("-o", "best.tour"))["length"]
        self.assertGreater(self.json(*self.plain_search())["initial"]["upper"], optimum)
        result = self.json(*self.plain_search("--initial-tour", "best.tour"))
        self.assertEqual(result["initial"]["upper"], optimum)

    def test_an_initial_tour_that_is_no_tour_is_refused(self):
        tour = self.write_tour([1, 2, 3, 4, 5, 6, 6])
        self.assertIn(tour, self.refusal("solve", self.costs, "--initial-tour", tour))

    def test_route_shapes(self):
        for words, closed, start, end in [
            ("--start 4", True, 4, None), ("--open", False, None, None),
            ("--open --start 3", False, 3, None), ("--end 2", False, None, 2),
            ("--start 5 --end 1", False, 5, 1), ("--start 5 --end 5", True, 5, None),
        ]:
            result = self.json("solve", self.costs, *words.split(), "-o", "route.tour")
            tour, optimum = result["tour"], shortest(MATRIX, closed, start, end)
            self.assertEqual((result["length"], price(MATRIX, tour, closed)), (optimum, optimum))
            self.assertEqual((start or tour[0], end or tour[-1]), (tour[0], tour[-1]))
            self.assertEqual(result["open"], not closed)
            checked = self.json("check", self.costs, "route.tour", *words.split())
            self.assertEqual(checked["length"], optimum)

    def test_labels_follow_the_tour(self):
        rows = (EXAMPLES / "capitals.csv").read_text(encoding="utf-8").splitlines()[1:]
        result = self.json("solve", EXAMPLES / "capitals.csv", "--start", "Oslo", "--end", "Rome")
        self.assertEqual(result["labels"], [rows[c - 1].split(",")[0] for c in result["tour"]])
        self.assertEqual((result["labels"][0], result["labels"][-1]), ("Oslo", "Rome"))

    def test_no_digit_of_a_length_is_lost(self):
        matrix = [[Decimal(10**12 - cost) / 10**4 for cost in row] for row in MATRIX]
        costs = self.write_matrix(matrix)
        self.assertEqual(self.json("solve", costs)["length"], shortest(matrix))
        self.assertIn(str(shortest(matrix)).rstrip("0"), self.call("solve", costs).stdout)

    def test_standard_input_may_be_a_pipe_or_a_gzip_file(self):
        self.assertEqual(self.json("solve", "-", input=self.read(self.costs))["length"], OPTIMUM)
        packed = self.folder / "costs.gz"
        packed.write_bytes(gzip.compress(self.read(self.costs).encode()))
        with packed.open("rb") as stream:
            self.assertEqual(self.json("solve", "-", stdin=stream)["length"], OPTIMUM)

    def test_the_reading_options_reach_the_reader(self):
        arcs = self.write("arcs.csv", "from,to,cost\na,b,1\na,c,2\nb,d,4\nc,d,8\n")
        self.call("solve", arcs, code=3)
        self.assertEqual(self.json("solve", arcs, "--undirected")["length"], 15)
        other = random_matrix(7, 12)
        table = self.write("table.json", json.dumps({"durations": MATRIX, "distances": other}))
        self.assertEqual(self.json("solve", table, "--field", "distances")["length"],
                         shortest(other))
        self.refusal("solve", table, "--format", "tsplib")

    def test_no_tour_is_an_answer_with_a_reason(self):
        arcs = self.write("arcs.csv", DEAD_END)
        result = self.json("solve", arcs, code=3)
        self.assertEqual([result[key] for key in ["status", "length", "tour", "labels", "gap"]],
                         ["infeasible", None, None, None, None])
        self.assertIn("trap", result["reason"])
        self.assertRegex(self.call("solve", arcs, code=3).stdout, "reason .*trap")

    def test_a_warning_of_the_reader_shows_even_when_quiet(self):
        rows = "".join(f"{i + 1} 0.{i} 0.{i * i % 7}\n" for i in range(8))
        tiny = self.write("tiny.tsp", "TYPE: TSP\nDIMENSION: 8\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                          "NODE_COORD_SECTION\n" + rows)
        done = self.call("solve", tiny, "-q", "--json")
        self.assertIn("warning: " + json.loads(done.stdout)["warnings"][0], done.stderr)

    def test_the_example_tour_is_optimal(self):
        costs = section((EXAMPLES / "courier.atsp").read_text(), "EDGE_WEIGHT_SECTION")
        tour = [row[0] for row in section((EXAMPLES / "courier.tour").read_text(), "TOUR_SECTION")]
        self.assertEqual(self.json("solve", EXAMPLES / "courier.atsp")["length"],
                         price(costs, tour[:-1]))


class Decide(ProgramTest):
    def test_yes_at_the_optimum_and_no_just_below_for_any_sign_and_scale(self):
        for shift, scale in [(0, 1), (-2000, 1), (0, 100), (-2000, 10**5)]:
            matrix = [[Decimal(cost + shift) / scale for cost in row] for row in MATRIX]
            costs, optimum = self.write_matrix(matrix), shortest(matrix)
            yes = self.json("decide", costs, optimum)
            self.assertEqual((yes["answer"], yes["length"]), ("yes", optimum))
            self.assertEqual(price(matrix, yes["tour"]), optimum)
            no = self.json("decide", costs, optimum - Decimal("1e-7"), code=3)
            self.assertEqual((no["answer"], no["length"], no["tour"]), ("no", None, None))

    def test_a_yes_can_be_saved_and_checked(self):
        costs = self.write_matrix(MATRIX)
        self.assertRegex(self.call("decide", costs, OPTIMUM, "-o", "yes.tour").stdout,
                         "answer +yes")
        self.assertEqual(self.json("check", costs, "yes.tour")["length"], OPTIMUM)


class Check(ProgramTest):
    def test_a_valid_tour_is_priced(self):
        costs, order = self.write_matrix(MATRIX), [3, 1, 7, 5, 2, 6, 4]
        tour = self.write_tour(order)
        result = self.json("check", costs, tour)
        self.assertEqual((result["valid"], result["length"]), (True, price(MATRIX, order)))
        text = self.call("check", costs, "-", "--open", input=self.read(tour)).stdout
        self.assertRegex(text, f"length +{price(MATRIX, order, closed=False)}\n")

    def test_an_invalid_tour_gets_exit_3_and_a_reason(self):
        arcs = self.write("arcs.csv", DEAD_END)
        for order in [[1, 2, 3], [1, 2, 3, 3], [1, 2, 3, 5], [1, 2, 3, 4]]:
            result = self.json("check", arcs, self.write_tour(order), code=3)
            self.assertEqual((result["valid"], result["length"]), (False, None))
            self.assertTrue(result["reason"])

    def test_a_file_that_is_no_tour_is_bad_input(self):
        notes = self.write("notes.txt", "hello\n")
        self.assertIn(notes, self.refusal("check", self.write_matrix(MATRIX), notes))


class Tune(ProgramTest):
    def test_every_setting_is_timed_and_the_advice_can_be_followed(self):
        costs = self.generate("crane", 12)
        result = self.json("tune", costs, "-j", "3,1", "--schedule", "netter,bisect", "--repeats",
                           2)
        runs = result["runs"]
        self.assertEqual([(run["threads"], run["schedule"], run["repeats"]) for run in runs],
                         [(1, "netter", 2), (1, "bisect", 2), (3, "netter", 2), (3, "bisect", 2)])
        self.assertEqual((runs[0]["speedup"], result["compared_by"]), (1, "seconds"))
        self.assertIn(result["best"], runs)
        self.assertEqual(result["best"]["seconds"], min(run["seconds"] for run in runs))
        advised = self.json("solve", costs, *result["flags"].split())
        for key in ["threads", "schedule"]:
            self.assertEqual(advised[key], result["best"][key])

    def test_by_default_it_tries_every_schedule_up_to_the_cores(self):
        costs = self.write_matrix(MATRIX)
        text = self.call("tune", costs).stdout
        self.assertRegex(text, "threads +schedule +time +speed-up +efficiency +spread")
        for schedule in ["bisect", "speculative", "netter"]:
            self.assertRegex(text, f" {self.json('solve', costs)['threads']} +{schedule}")
        self.assertRegex(text, r"Use: --threads \d+ --schedule \w+\n$")

    def test_where_nothing_finishes_it_compares_the_gap_and_says_so(self):
        result = self.json("tune", *self.endless(), "-j", 1, "--schedule", "bisect,netter",
                           "--repeats", 1, "--time-limit", 1.5)
        self.assertEqual(result["compared_by"], "gap_closed")
        self.assertIn("gap closed", result["note"])
        self.assertIsNone(result["best"]["speedup"])
        self.assertTrue(0 <= result["best"]["gap_closed"] < 1)


if __name__ == "__main__":
    unittest.main()
