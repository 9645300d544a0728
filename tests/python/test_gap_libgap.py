"""The package inside Sage's libgap, where GAP is a guest of the Python process."""

import json
import os
import subprocess
import sys

from gap_runner import PATIENCE, RECENT_GAP, ROOT


def test_calls_an_interrupt_and_a_death_leave_the_host_as_it_was(tmp_path):
    done = subprocess.run(
        [sys.executable, str(ROOT / "tests/python/libgap_host.py"), str(ROOT / "gap")],
        capture_output=True,
        text=True,
        env={**os.environ, "HOME": str(tmp_path), "PYTHONPATH": str(RECENT_GAP.parent)},
        cwd=ROOT,
        timeout=PATIENCE,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(done.stdout.splitlines()[-1]) == {
        "first": 42,
        "interrupted": True,
        "scheme": "s1",
        "collected": True,
        "after a death": 42,
        "validated": 6,
        "interrupted in GAP": True,
        "info level": 1,
        "status": 7,
        "same handlers": True,
    }
