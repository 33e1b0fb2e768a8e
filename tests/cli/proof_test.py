"""--proof and verify, and a second checker that knows only the format's page."""

import gzip
import itertools
import os
import random
import resource
import signal
import unittest
from fractions import Fraction

import second_checker
from harness import (EXAMPLES, PATIENCE, ROOT, ProgramTest, parse, random_matrix, section,
                     shortest)

# These make a small instance branch and use every kind of cut.
EVERY_CUT = ("first_kicks_per_city=0,primal_heuristic=0,general_root_height=0,"
             "general_node_height=0,updates_before_general=0,general_fractional_edges=0,"
             "scarce_cuts=1000,cuts_per_round=2,cuts_per_vertex=0.01,general_cuts_per_round=4,"
             "root_tailing_rounds=1,root_tailing_share=1,general_tailing_rounds=2,"
             "general_tailing_share=1,restart_tailing_share=1,node_tailing_share=1,"
             "light_start_cities=0,local_cut_groups=8")
COURIER = EXAMPLES / "courier.atsp"


def distances(size, seed):
    rng = random.Random(seed)
    points = [complex(rng.randrange(1000), rng.randrange(1000)) for _ in range(size)]
    return [[round(abs(a - b)) for b in points] for a in points]


class Commands(ProgramTest):
    def test_verify_prints_what_is_proved(self):
        for name in ("plain.proof", "packed.proof.gz"):
            solved = self.json("solve", COURIER, "--proof", name)
            self.assertIn("valid: the tour is optimal", self.call("verify", COURIER, name).stdout)
            self.assertEqual(self.call("verify", COURIER, name, "-j", 999).stderr, "")
            proved = self.json("verify", COURIER, name, "-j", 2)
            self.assertEqual((proved["valid"], proved["optimal"], proved["infeasible"]),
                             (True, True, False))
            for key in ("length", "lower_bound", "tour"):
                self.assertEqual(proved[key], solved[key])
        self.assertEqual(self.files(), ["packed.proof.gz", "plain.proof"])
        text = gzip.decompress((self.folder / "packed.proof.gz").read_bytes()).decode()
        self.call("verify", COURIER, "-", input="\ufeff" + text.replace("\n", "\r\n") + "\r\n")

    def test_stored_proofs_of_version_1_hold(self):
        proofs = sorted((ROOT / "tests/fuzz/proofs").iterdir())
        self.assertTrue(proofs)
        for proof in proofs:
            costs = proof.parents[1] / (proof.name.split("-")[0] + ".csv")
            self.assertTrue(self.json("verify", costs, proof)["optimal"])

    def test_a_limit_that_comes_before_any_bound_writes_no_proof(self):
        silent, writer = os.pipe()
        self.addCleanup(os.close, silent)
        self.addCleanup(os.close, writer)
        done = self.call("solve", "-", "--proof", "p", "--time-limit", 0.1, stdin=silent, code=4)
        self.assertIn("p was not written", done.stderr)
        self.assertNotIn("p", self.files())

    def test_the_no_of_decide_and_no_tour_at_all(self):
        self.call("decide", COURIER, 7998, "--proof", "no", code=3)
        self.assertIn("no tour is shorter than 7999", self.call("verify", COURIER, "no").stdout)
        costs = self.write("split.csv", "0,1,inf,inf\n1,0,inf,inf\ninf,inf,0,1\ninf,inf,1,0\n")
        solved = self.json("solve", costs, "--proof", "none", code=3)
        self.assertIn("cannot be reached", solved["reason"])
        self.assertTrue(self.json("verify", costs, "none")["infeasible"])

    def test_a_path_is_named_and_must_agree_with_the_options(self):
        paints = EXAMPLES / "paints.csv"
        self.call("solve", paints, "--start", "white", "--end", "black", "--proof", "p")
        self.assertRegex(self.call("verify", paints, "p").stdout,
                         "(?s)a path from white to black.*valid: the path is optimal")
        self.call("verify", paints, "p", "--start", "white", "--end", "black")
        self.assertIn("another shape", self.call("verify", paints, "p", "--open", code=3).stdout)

    def test_exit_codes_tell_a_false_proof_from_an_unreadable_one(self):
        self.call("solve", COURIER, "--proof", "p")
        text = self.read("p")
        false = self.write("false", text.replace("claim 7999", "claim 8000"))
        self.assertRegex(self.json("verify", COURIER, false, code=3)["reason"], r"false, line \d+")
        self.call("verify", EXAMPLES / "paints.csv", "p", code=3)
        for content, message in [(text[:len(text) // 2], "cut short"), ("", "cut short"),
                                 (text + "end\n", "nothing may follow"),
                                 (text.replace("proof 1", "proof 2"), "only version 1"),
                                 (COURIER.read_text(), "not a proof")]:
            self.assertIn(message, self.refusal("verify", COURIER, self.write("bad", content)))
        self.assertIn("cannot open", self.refusal("verify", COURIER, "absent"))

    def test_what_cannot_be_proved_is_refused_at_once(self):
        costs = self.write_matrix(random_matrix(6, 1))
        for words in (["--oracle", "direct"], ["--oracle", "subsets"], ["--checkpoint", "p"],
                      ["--lower-bound", "christofides"]):
            self.refusal("solve", costs, "--proof", "p", *words)
        self.refusal("solve", costs, "--proof", costs)
        self.refusal("solve", costs, "--proof", "/dev/null")
        self.refusal("solve", costs, "--proof", "absent/p", code=1)
        self.assertEqual(self.files(), [costs])
        self.assertEqual(self.json("solve", costs, "--proof", "p")["oracle"], "lp")

    def test_a_stopped_run_proves_its_bound_and_a_killed_one_leaves_nothing(self):
        hard = self.generate("drill", 400)
        process = self.launch("solve", hard, "--proof", "p", "--json")
        self.await_line(process, "probing")
        process.send_signal(signal.SIGINT)
        solved = parse(process.communicate(timeout=PATIENCE)[0])
        self.assertEqual(solved["status"], "interrupted")
        self.assertEqual(self.json("verify", hard, "p")["lower_bound"], solved["lower_bound"])
        before = self.read("p")
        process = self.launch("solve", hard, "--proof", "p")
        self.await_line(process, "nodes/s")
        process.send_signal(signal.SIGKILL)
        process.wait()
        self.assertEqual(self.read("p"), before)

    def test_a_full_disk_costs_the_proof_but_not_the_result(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))
        self.write("p", "old")
        done = self.call("solve", COURIER, "--proof", "p", code=1, preexec_fn=limit)
        self.assertIn("cannot write p", done.stderr)
        self.assertIn("7999", done.stdout)
        self.assertEqual((self.files(), self.read("p")), (["p"], "old"))


class SecondChecker(ProgramTest):
    def test_it_accepts_every_kind_of_step_and_sees_a_cheaper_arc(self):
        keywords = set()
        for seed in range(8):
            if seed % 2 == 0:
                text = self.call("generate", "drill", 26 + seed, "--seed", seed).stdout
                matrix = section(text, "EDGE_WEIGHT_SECTION")
            else:
                matrix = distances(70, seed)
            solved = self.json("solve", self.write_matrix(matrix), "--proof", "p", "-j", 1,
                               "--parameter", EVERY_CUT)
            proof = self.read("p")
            keywords |= {line.split()[0] for line in proof.splitlines()}
            self.assertEqual(second_checker.check(matrix, proof), (solved["length"],) * 2)
            a, b = (city - 1 for city in solved["tour"][:2])
            matrix[a][b] -= 1
            matrix[b][a] -= 1
            bare = "".join(line for line in proof.splitlines(True) if not line.startswith("tour"))
            self.assertRaises(second_checker.Invalid, second_checker.check, matrix, bare)
        self.assertLessEqual({"subtour", "comb", "local", "directed", "half", "edge", "border",
                              "bound", "fix", "close"}, keywords)

    def test_it_works_out_paths_decimals_and_fixed_edges(self):
        routes = [{}, {"closed": False}, {"closed": False, "start": 2},
                  {"closed": False, "end": 3}, {"closed": False, "start": 2, "end": 3}]
        for whole, route in itertools.product([random_matrix(6, 1), distances(6, 1)], routes):
            words = [f"--{end}={route[end]}" for end in ("start", "end") if end in route]
            costs = self.write_matrix([[cost / 8 for cost in row] for row in whole])
            self.call("solve", costs, "--proof", "p", *words, *["--open"] * bool(route))
            matrix = [[Fraction(cost, 8) for cost in row] for row in whole]
            self.assertEqual(second_checker.check(matrix, self.read("p")),
                             (shortest(matrix, **route),) * 2)
        for kind, matrix in [("ATSP", random_matrix(7, 2)), ("TSP", distances(7, 2))]:
            lines = [f"TYPE: {kind}", "DIMENSION: 7", "EDGE_WEIGHT_TYPE: EXPLICIT",
                     "EDGE_WEIGHT_FORMAT: FULL_MATRIX", "FIXED_EDGES_SECTION", "5 2", "1 4", "-1",
                     "EDGE_WEIGHT_SECTION", *(" ".join(map(str, row)) for row in matrix), "EOF"]
            solved = self.json("solve", self.write("fixed", "\n".join(lines)), "--proof", "p")
            proved = second_checker.check(matrix, self.read("p"), [(5, 2), (1, 4)], kind == "ATSP")
            self.assertEqual(proved, (solved["length"],) * 2)


if __name__ == "__main__":
    unittest.main()
