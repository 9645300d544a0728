"""The binary under test, and the two versions of GAP."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest
from gap_runner import RECENT_GAP, ROOT, Gap


def pytest_configure(config):
    """Tests run a copy of the binary, since maturin moves the original away while it builds the wheel."""
    if hasattr(config, "workerinput"):
        return  # A worker of xdist inherits the variable.
    built = Path(os.environ.get("NORMALIZER_SE", ROOT / "target/debug/normalizer-se")).absolute()
    if not built.is_file():
        raise pytest.UsageError(f"{built} is missing: run scripts/test")
    copies = tempfile.TemporaryDirectory()
    config.add_cleanup(copies.cleanup)
    profile = Path(copies.name, built.parent.name)
    profile.mkdir()
    os.environ["NORMALIZER_SE"] = str(shutil.copy(built, profile))


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ["NORMALIZER_SE"])


@pytest.fixture
def system_gap(tmp_path):
    return Gap(["gap"], tmp_path)


@pytest.fixture(params=["system", "recent"])
def gap(request, tmp_path):
    if request.param == "system":
        return Gap(["gap"], tmp_path)
    return Gap([str(RECENT_GAP / "gap"), "-l", str(RECENT_GAP)], tmp_path)
