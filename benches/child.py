"""A child process that is spoken to in lines, with a time limit on each answer."""

import os
import re
import select
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path


class ChildError(Exception):
    """The child ended instead of answering."""


def peak_memory(pid: int) -> int:
    """The most bytes that the process has held in memory so far, or 0 once it has ended."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 if found else 0


class Child:
    """Runs in its own process group, so that `close` also ends whatever it started."""

    def __init__(self, command: Sequence[str], environment: Mapping[str, str] | None = None) -> None:
        self.name = command[0]
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **(environment or {})},
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout
        self._input = self.process.stdin
        self._output = self.process.stdout.fileno()
        self._unread = bytearray()

    def send(self, line: str) -> None:
        try:
            self._input.write(line.encode() + b"\n")
            self._input.flush()
        except BrokenPipeError as error:
            raise ChildError(f"{self.name} has ended") from error

    def receive(self, limit: float | None = None) -> str:
        """The next line. Raises TimeoutError if it is not complete within `limit` seconds."""
        deadline = None if limit is None else time.monotonic() + limit
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            wait = None if deadline is None else max(0.0, deadline - time.monotonic())
            if not select.select([self._output], [], [], wait)[0]:
                raise TimeoutError(f"{self.name} gave no answer in {limit} s")
            chunk = os.read(self._output, 1 << 16)
            if not chunk:
                raise ChildError(f"{self.name} has ended")
            self._unread += chunk
        line = self._unread[:end].decode()
        del self._unread[: end + 1]
        return line

    def close(self) -> None:
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
