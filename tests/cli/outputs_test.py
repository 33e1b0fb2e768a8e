"""Output files and streams: nothing is lost or overwritten, and a label stays text."""

import csv
import os
import resource
import stat
import unittest

from harness import ProgramTest, parse, random_matrix, shortest

MATRIX = random_matrix(6, 5)


def file_size_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Files(ProgramTest):
    def setUp(self):
        super().setUp()
        self.costs = self.write_matrix(MATRIX)

    def test_each_kind_of_file_holds_the_same_tour(self):
        result = self.json("solve", self.costs, "-o", "a.tour", "-o", "a.CSV", "-o", "a.json",
                           "--report", "a.html")
        self.assertEqual(self.files(), ["a.CSV", "a.html", "a.json", "a.tour", self.costs])
        self.assertEqual(parse(self.read("a.json")), result)
        self.assertEqual(self.json("check", self.costs, "a.tour")["length"], shortest(MATRIX))
        self.assertIn("<svg", self.read("a.html"))

        stops, total = result["tour"] + result["tour"][:1], 0
        expected = [["order", "city", "label", "leg", "total"]]
        for order, (before, city) in enumerate(zip(stops[:1] + stops, stops), 1):
            total += MATRIX[before - 1][city - 1]
            expected.append(list(map(str,
                                     [order, city, city, MATRIX[before - 1][city - 1], total])))
        self.assertEqual(list(csv.reader(self.read("a.CSV").splitlines())), expected)

    def test_a_path_has_no_row_for_a_return(self):
        self.call("solve", self.costs, "--open", "-o", "path.csv")
        rows = self.read("path.csv").splitlines()
        self.assertEqual(len(rows), 1 + len(MATRIX))
        self.assertEqual(rows[-1].split(",")[-1], str(shortest(MATRIX, closed=False)))

    def test_a_single_city_can_be_written(self):
        self.call("solve", self.generate("uniform", 1), "-o", "one.csv", "--report", "one.html")
        self.assertEqual(self.read("one.csv").splitlines()[1], "1,1,1,0,0")

    def test_a_path_that_cannot_be_written_fails_before_the_search(self):
        (self.folder / "folder.csv").mkdir()
        os.symlink("loop.csv", self.folder / "loop.csv")
        for option, path in [("-o", "no/a.tour"), ("-o", "folder.csv"), ("-o", "loop.csv"),
                             ("-o", "costs.csv/a.csv"), ("--report", "no/a.html"),
                             ("--checkpoint", "no/a"), ("--checkpoint", "folder.csv")]:
            message = self.refusal("solve", *self.endless(), option, path, code=1)
            self.assertIn(f"cannot write {path}", message)

    @unittest.skipIf(os.geteuid() == 0, "root may write anything")
    def test_a_read_only_file_is_not_replaced(self):
        (self.folder / self.write("kept.tour", "kept")).chmod(0o444)
        self.refusal("solve", self.costs, "-o", "kept.tour", code=1)
        self.assertEqual(self.read("kept.tour"), "kept")

    def test_no_file_is_written_over_an_input_or_another_output(self):
        tour = self.write_tour([1, 2, 3, 4, 5, 6])
        os.symlink(self.costs, self.folder / "soft.csv")
        os.link(self.folder / self.costs, self.folder / "hard.html")
        os.symlink("new.json", self.folder / "dangling")
        os.symlink(".", self.folder / "here")
        before = self.files(), self.read(self.costs), self.read(tour)
        for words in ["-o costs.csv", "-o ./here/costs.csv", "-o soft.csv", "--report hard.html",
                      "--checkpoint costs.csv", f"--initial-tour {tour} -o {tour}",
                      f"--initial-tour {tour} --checkpoint {tour}", "-o a.csv -o here/a.csv",
                      "--checkpoint dangling -o new.json", "--checkpoint a.html --report a.html"]:
            self.assertIn("same file", self.refusal("solve", self.costs, *words.split()))
        with open(self.folder / self.costs) as stream:
            self.assertIn("same file", self.refusal("solve", "-", "-o", self.costs, stdin=stream))
        self.assertEqual((self.files(), self.read(self.costs), self.read(tour)), before)

    def test_replacing_a_file_keeps_its_link_and_its_permissions(self):
        (self.folder / self.write("real.tour", "old")).chmod(0o600)
        os.symlink("real.tour", self.folder / "link.tour")
        self.call("solve", self.costs, "-o", "link.tour")
        self.assertTrue((self.folder / "link.tour").is_symlink())
        self.assertIn("TOUR_SECTION", self.read("real.tour"))
        self.assertEqual(stat.S_IMODE((self.folder / "real.tour").stat().st_mode), 0o600)

    def test_a_named_pipe_is_written_to_and_not_replaced(self):
        os.mkfifo(self.folder / "pipe.json")
        process = self.launch("solve", self.costs, "-o", "pipe.json")
        self.assertEqual(parse(self.read("pipe.json"))["length"], shortest(MATRIX))
        self.assertEqual(process.wait(), 0)
        self.assertTrue((self.folder / "pipe.json").is_fifo())

    def test_a_write_that_fails_keeps_the_old_file_and_still_prints_the_result(self):
        self.write("old.json", "old")
        done = self.call("solve", self.costs, "-o", "old.json", code=1,
                         preexec_fn=file_size_limit(10))
        self.assertIn("cannot write old.json", done.stderr)
        self.assertIn("optimal", done.stdout)
        self.assertEqual((self.files(), self.read("old.json")), ([self.costs, "old.json"], "old"))

    def test_without_a_tour_an_old_tour_file_is_left_and_the_user_is_told(self):
        arcs = self.write("arcs.csv", "from,to,cost\na,b,1\nb,c,1\nb,a,1\n")
        self.write("old.tour", "old")
        done = self.call("solve", arcs, "-o", "old.tour", "-o", "a.json", "--report", "a.html",
                         code=3)
        self.assertIn("old.tour was not written", done.stderr)
        self.assertEqual(self.read("old.tour"), "old")
        self.assertEqual(parse(self.read("a.json"))["status"], "infeasible")


class Streams(ProgramTest):
    def test_a_failing_standard_output_is_exit_1_for_every_command(self):
        costs, tour = self.write_matrix(MATRIX), self.write_tour([1, 2, 3, 4, 5, 6])
        reader, broken = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, broken)
        with open(self.folder / "full", "w") as full:
            for words in [["solve", costs], ["decide", costs, 0], ["check", costs, tour],
                          ["tune", costs, "--repeats", 1], ["generate", "points", 9], ["--help"]]:
                for how in [{"stdout": broken}, {"preexec_fn": lambda: os.close(1)},
                            {"stdout": full, "preexec_fn": file_size_limit(0)}]:
                    self.assertIn("standard output", self.refusal(*words, code=1, **how))

    def test_files_are_whole_when_the_standard_streams_are_closed(self):
        self.call("solve", self.write_matrix(MATRIX), "-v", "-o", "a.json", code=1,
                  preexec_fn=lambda: os.closerange(0, 3))
        self.assertEqual(parse(self.read("a.json"))["length"], shortest(MATRIX))

    def test_a_closed_standard_input_is_bad_input(self):
        self.assertIn("standard input", self.refusal("solve", "-", preexec_fn=lambda: os.close(0)))


class Labels(ProgramTest):
    LABELS = ["=1+1", "+SUM(A1)", "-2+3", "@cell", 'say "a,b"', "red\x1b[31m\x07", "c1\x9b31m",
              "turn\u202eed", "back\\slash", "Zürich 東京 🚚", "two\nlines"]

    def setUp(self):
        super().setUp()
        with open(self.folder / "places.csv", "w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([["name", "x", "y"]] + [
                [label, i, i * i % 13] for i, label in enumerate(self.LABELS)])

    def assert_printable(self, text):
        self.assertNotRegex(text, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")

    def test_json_gives_labels_back_unchanged(self):
        text = self.call("solve", "places.csv", "--json").stdout
        self.assert_printable(text)
        self.assertEqual(sorted(parse(text)["labels"]), sorted(self.LABELS))

    def test_a_terminal_gets_no_control_characters(self):
        text = self.call("solve", "places.csv", "--end", 6).stdout
        self.assert_printable(text)
        self.assertIn("red\\u001b[31m", text)
        self.assertIn("Zürich 東京 🚚", text)
        self.assert_printable(self.refusal("solve", "places.csv", "--start", "red\x1b["))
        self.assert_printable(self.refusal("solve", "absent\x1b[2J"))

    def test_a_spreadsheet_gets_no_formula(self):
        self.call("solve", "places.csv", "--open", "-o", "route.csv")
        self.assert_printable(self.read("route.csv"))
        cells = {row["label"] for row in csv.DictReader(self.read("route.csv").splitlines())}
        self.assertEqual(len(cells), len(self.LABELS))
        self.assertLessEqual({"'=1+1", "'+SUM(A1)", "'-2+3", "'@cell", 'say "a,b"'}, cells)

    def test_a_file_name_that_is_not_utf_8_still_gives_valid_json(self):
        name = self.write_matrix(MATRIX, os.fsdecode(b"caf\xe9\xed\xa0\x80.csv"))
        self.assertRegex(self.json("solve", name)["name"], "^caf")


if __name__ == "__main__":
    unittest.main()
