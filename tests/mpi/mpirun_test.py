"""bisectour-mpi under mpirun, with every rank on this machine.

Usage: mpirun_test.py MPIRUN BISECTOUR BISECTOUR_MPI DELAYED_RANKS [TEST...]

BISECTOUR_DATA names another folder of benchmark instances. If BISECTOUR_TEST_SCALE is set, each of
those is solved on 1 to 4 ranks under each schedule.
"""

import json
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

MPIRUN, PLAIN, RANKS, DELAYED = (os.path.abspath(word) for word in sys.argv[1:5])
DATA = Path(os.environ.get("BISECTOUR_DATA", Path(__file__).resolve().parents[3] / "shared/data"))
SCHEDULES = ["bisect", "speculative", "netter"]
SMALL, ENDLESS = 18, 150  # cities of a prism
PATIENCE = 200  # seconds; only a hang takes so long

# Open MPI's settings for shared memory and the loopback interface, and for more ranks than cores.
ENVIRONMENT = {
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
    **{name: value for name, value in os.environ.items() if not name.startswith("SLURM_")},
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
}
if os.geteuid() == 0:
    ENVIRONMENT.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")


def prism(cities, seed):
    """A matrix with a wide gap to the linear program, so that few cities take many nodes."""
    noise = random.Random(seed)
    far = 2 * ((cities - 1) // 3)

    def cost(i, j):
        levels = i // 3 + j // 3
        steps = abs(i // 3 - j // 3) if i % 3 == j % 3 else 2 + min(levels, far - levels)
        return 100 * steps + noise.randrange(30)

    return "".join(" ".join(str(cost(i, j)) for j in range(cities)) + "\n" for i in range(cities))


class MpirunTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def start(self, command, stdin=subprocess.DEVNULL):
        job = subprocess.Popen([str(word) for word in command], cwd=self.folder, env=ENVIRONMENT,
                               stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                               text=True)
        self.addCleanup(job.wait)
        self.addCleanup(job.terminate)
        return job

    def start_ranks(self, ranks, *words, program=RANKS, stdin=subprocess.DEVNULL):
        note_pid = 'echo $$ >pid$OMPI_COMM_WORLD_RANK; exec "$@"'
        return self.start([MPIRUN, "-n", ranks, "sh", "-c", note_pid, "sh", program, "-j", 1,
                           *words], stdin)

    def result_of(self, job, code=0, text=None):
        out, self.errors = job.communicate(text, timeout=PATIENCE)
        self.assertEqual(job.returncode, code, self.errors)
        return json.loads(out)

    def plain(self, *words):
        return self.result_of(self.start([PLAIN, "solve", "--json", "-j", 1, *words]))

    def assert_proved(self, result, length):
        self.assertEqual((result["status"], result["length"], result["lower_bound"]),
                         ("optimal", length, length))

    def write_prism(self, cities, seed=1):
        (self.folder / "prism.txt").write_text(prism(cities, seed))
        return ["prism.txt", "--oracle", "lp"]

    def signal_rank_mid_run(self, job, rank, number):
        """Waits until the checkpoint has been through several states. No rank means mpirun."""
        states = set()
        while len(states) < 6:
            self.assertIsNone(job.poll(), "the run ended too soon")
            if (self.folder / "saved").exists():
                states.add((self.folder / "saved").read_bytes())
            time.sleep(0.01)
        os.kill(job.pid if rank is None else int((self.folder / f"pid{rank}").read_text()), number)

    def test_1_to_4_ranks_agree_with_the_plain_program(self):
        assigned = 0
        for run in range(6):
            words = [*self.write_prism(SMALL, run), "--json", "-v",
                     "--schedule", SCHEDULES[run % 3]]
            job = self.start_ranks(1 + run % 4, *words, program=DELAYED if run > 2 else RANKS)
            result = self.result_of(job)
            assigned += int(re.search(r"other ranks: (\d+) nodes", self.errors)[1])
            self.assert_proved(result, self.plain("prism.txt")["length"])
        self.assertGreater(assigned, 0)

    @unittest.skipUnless(DATA.is_dir(), "there are no instances beside the checkout")
    def test_published_optima(self):
        rows = [line.split("\t") for line in (DATA / "instances.tsv").read_text().splitlines()]
        known = {Path(row[1]).stem: (DATA / row[1], row[3]) for row in rows}
        everything = "BISECTOUR_TEST_SCALE" in os.environ
        for number, name in enumerate(["ftv170", "crane200", "pr76"]):
            path, length = known[name]
            for run in range(12) if everything else [number + 1]:
                job = self.start_ranks(1 + run % 4, path, "--json",
                                       "--schedule", SCHEDULES[run % 3],
                                       program=DELAYED if run // 4 == 1 else RANKS)
                self.assert_proved(self.result_of(job), int(length))

    def test_only_rank_0_reads_standard_input_and_the_route_shape_holds(self):
        self.write_prism(SMALL)
        job = self.start_ranks(2, "-", "--json", "--oracle", "lp", "--end", 5,
                               stdin=subprocess.PIPE)
        result = self.result_of(job, text=prism(SMALL, 1))
        self.assert_proved(result, self.plain("prism.txt", "--end", 5)["length"])

    def test_a_bad_input_ends_every_rank_with_one_message(self):
        (self.folder / "bad.txt").write_text("0 1 2\n1 0 x\n2 1 0\n")
        job = self.start_ranks(3, "bad.txt")
        out, errors = job.communicate(timeout=PATIENCE)
        self.assertEqual((job.returncode, out, errors.count("bad.txt, line 2")), (2, "", 1), errors)

    def test_the_time_limit_ends_every_rank(self):
        job = self.start_ranks(2, *self.write_prism(ENDLESS), "--json", "--time-limit", 1.5)
        result = json.loads(job.communicate(timeout=PATIENCE)[0])
        self.assertEqual((result["status"], job.returncode),
                         ("time_limit", 0 if result["tour"] else 4))

    def test_a_signal_to_any_rank_stops_the_job_with_a_result(self):
        for rank, number in [(0, signal.SIGTERM), (1, signal.SIGTERM), (0, signal.SIGUSR2),
                             (1, signal.SIGXCPU), (None, signal.SIGUSR1)]:
            (self.folder / "saved").unlink(missing_ok=True)
            job = self.start_ranks(2, *self.write_prism(ENDLESS), "--json", "--checkpoint", "saved",
                                   "--checkpoint-interval", 0.02)
            self.signal_rank_mid_run(job, rank, number)
            self.assertEqual(self.result_of(job, code=128 + number)["status"], "interrupted")

    def test_a_signal_to_another_rank_ends_the_wait_for_a_pipes_reader(self):
        os.mkfifo(self.folder / "unread.json")
        job = self.start_ranks(2, *self.write_prism(ENDLESS), "--json", "--checkpoint", "saved",
                               "--checkpoint-interval", 0.02, "-o", "unread.json")
        self.signal_rank_mid_run(job, 1, signal.SIGUSR1)
        out, errors = job.communicate(timeout=PATIENCE)
        self.assertEqual(json.loads(out)["status"], "interrupted")
        self.assertIn("cannot write unread.json", errors)

    def start_in_slurm(self, ranks, variables):
        """Only the program sees the variables, since mpirun would look for a real Slurm."""
        return self.start([MPIRUN, "-n", ranks, "env", *variables.split(), RANKS, "-j", 1,
                           *self.write_prism(6), "--json", "--checkpoint", "saved"])

    def test_a_lone_rank_in_a_slurm_step_of_several_tasks_is_refused(self):
        for variables in ["SLURM_STEP_NUM_TASKS=8", "SLURM_NTASKS=8 SLURM_STEP_ID=0",
                          "SLURM_NTASKS=8 SLURM_PROCID=3"]:
            job = self.start_in_slurm(1, variables)
            out, errors = job.communicate(timeout=PATIENCE)
            self.assertEqual((job.returncode, out), (2, ""), errors)
            self.assertRegex(errors, "one of 8 tasks of a Slurm step.*srun --mpi=pmix")
            self.assertFalse((self.folder / "saved").exists())

    def test_a_batch_script_a_step_of_one_task_and_joined_ranks_may_run(self):
        for ranks, variables in [(1, "SLURM_NTASKS=8 SLURM_PROCID=0"),
                                 (1, "SLURM_NTASKS=8 SLURM_STEP_ID=4294967290"),
                                 (1, "SLURM_NTASKS=8 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=1"),
                                 (2, "SLURM_STEP_NUM_TASKS=2")]:
            result = self.result_of(self.start_in_slurm(ranks, variables))
            self.assertEqual(result["status"], "optimal")

    def test_a_job_that_loses_a_rank_resumes_on_other_ranks_or_on_none(self):
        for cities in range(27, ENDLESS, 3):
            alone = self.plain(*self.write_prism(cities))
            # The run must outlast several checkpoints, however fast the solver and the machine are.
            if alone["nodes"] > 100 and alone["seconds"] > 1:
                break
        for victim in (1, 0):
            (self.folder / "saved").unlink(missing_ok=True)
            words = [*self.write_prism(cities), "--json", "--checkpoint", "saved"]
            job = self.start_ranks(2, *words, "--checkpoint-interval", 0.02)
            self.signal_rank_mid_run(job, victim, signal.SIGKILL)
            job.communicate(timeout=PATIENCE)
            self.assertNotEqual(job.returncode, 0)
            resumed = self.result_of(self.start_ranks(3, *words)) if victim else self.plain(*words)
            self.assert_proved(resumed, alone["length"])


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[5:]])
