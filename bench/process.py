"""Runs a program and measures its wall time and peak memory, on Linux.

A child's peak memory counts that of the process it was forked from, so Python cannot start the
program itself. A shell forks it and exits, this process adopts it, and it waits at a pipe until
the clock has started. The time therefore runs from just before `exec` to the exit.
"""

import contextlib
import ctypes
import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

PR_SET_CHILD_SUBREAPER = 36
LAUNCHER = """
out=$1 err=$2; shift 2; exec 3<&0
(echo ready; exec >"$out" 2>"$err"; read -r _ <&3 && exec "$@" 3<&-) &
echo $!
"""


@dataclass(frozen=True)
class Finished:
    """What one run did. `code` is negative for a signal."""

    seconds: float
    megabytes: float
    code: int
    timed_out: bool
    stdout: str
    stderr: str


def run(command: Sequence[str], limit: float, folder: Path | None = None) -> Finished:
    """Runs `command` in `folder`, and kills it after `limit` seconds."""
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != 0:
        raise OSError(ctypes.get_errno(), "cannot adopt the measured process")
    with tempfile.TemporaryDirectory(prefix="bisectour-run-") as scratch:
        out, err = Path(scratch, "out"), Path(scratch, "err")
        with subprocess.Popen(["sh", "-c", LAUNCHER, "sh", out, err, *command], cwd=folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as shell:
            assert shell.stdin and shell.stdout
            pid = next(int(word) for word in shell.stdout.read().split() if word.isdigit())
            shell.wait()
            seconds, timed_out = _release(pid, shell.stdin.fileno(), limit)
        _, status, usage = os.wait4(pid, 0)
        return Finished(seconds, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status),
                        timed_out, out.read_text(errors="replace"), err.read_text(errors="replace"))


def _release(pid: int, gate: int, limit: float) -> tuple[float, bool]:
    """Lets the process go and sleeps until it ends. Also says whether it had to be killed."""
    handle = os.pidfd_open(pid)
    try:
        start = time.perf_counter()
        os.write(gate, b"\n")
        ended, _, _ = select.select([handle], [], [], limit)
        return time.perf_counter() - start, not ended
    finally:
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(handle, signal.SIGKILL)
        os.close(handle)
