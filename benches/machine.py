"""The hardware and the versions that a result was measured with."""

import os
import platform
import re
import subprocess
from pathlib import Path

from .files import ROOT
from .gap_session import Gap
from .server import binary


def _first_match(pattern: str, text: str) -> str:
    found = re.search(pattern, text)
    return found[1] if found else "unknown"


def _output(*command: str) -> str:
    try:
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout.strip()
    except FileNotFoundError:
        return "unknown"


def describe() -> dict[str, str]:
    processor = _first_match(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    with Gap() as gap:
        gap_version, library = gap.evaluate('[GAPInfo.Version, InstalledPackageVersion("transgrp")]')
    return {
        "hardware": f"{processor}, {len(os.sched_getaffinity(0))} cores, {gibibytes:.0f} GiB",
        "system": f"{platform.freedesktop_os_release()['PRETTY_NAME']}, {platform.machine()}",
        "ours": f"{_output(binary(), '--version')}, {_first_match(r'(rustc [^ ]+)', _output('rustc', '--version'))}",
        "GAP": f"{gap_version}, TransGrp {library}",
        "nauty": _first_match(r"version ([\d.]+\d)", _output("nauty-geng", "--version")),
    }
