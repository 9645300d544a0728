"""With an empty home directory, outside the checkout, installing ends with NormalizerSE answering in GAP."""

import os
import shutil
import subprocess
import tarfile

import pytest
from gap_runner import PATIENCE, ROOT

LOAD = 'LoadPackage("NormalizerSE", false);;\n'


def assert_installs(gap, binary):
    del gap.environment["NORMALIZER_SE"]
    subprocess.run([binary, "install-gap"], env=gap.environment, cwd=gap.home, check=True, timeout=PATIENCE)
    output = gap.run("Size(NormalizerSE(Group((1,2,3,4)))); Print(_NSE.server.path);", LOAD)
    assert output.splitlines() == ["8", str(binary.resolve())]


def help_page(gap, topic):
    pager = 'SetUserPreference("Pager", "tail"); SetUserPreference("PagerOptions", ["-n"]);'
    return " ".join(gap.run(f"{pager}\n?{topic}\n", LOAD).split())


def test_install_gap_gives_a_package_that_answers_and_has_its_manual(gap, binary, tmp_path):
    assert_installs(gap, shutil.copy(binary, tmp_path / "a moved binary"))
    assert "cryptographic" in help_page(gap, "NormalizerSE:FingerprintSE")
    tested = gap.run('Test(Filename(DirectoriesPackageLibrary("NormalizerSE", "tst"), "manual.tst"));', LOAD)
    assert tested == "true"


def test_the_help_system_finds_the_function_among_all_books(system_gap, binary):
    # The recent GAP comes without its own manuals, and fails on any search that is not for one book.
    assert_installs(system_gap, binary)
    assert "a right coset of one" in help_page(system_gap, "NormalizerSE")


def cargo(*arguments):
    return subprocess.check_output(["cargo", *arguments], cwd=ROOT, text=True)


def test_the_crate_carries_the_whole_package():
    packaged = set(cargo("package", "--list", "--allow-dirty").splitlines())
    files = {str(path.relative_to(ROOT)) for path in (ROOT / "gap").rglob("*") if path.is_file()}
    assert files | {"LICENSE-MIT", "LICENSE-APACHE"} <= packaged


@pytest.mark.full
@pytest.mark.parametrize("source", ["git", "crate"])
def test_cargo_install(system_gap, tmp_path, source):
    # The dev profile, in one folder for both sources, spares builds and installs the same files.
    builds = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "install"
    if source == "git":
        origin = ["--git", ROOT.as_uri(), "normalizer-se"]
    else:
        cargo("package", "--no-verify", "--allow-dirty", "--target-dir", tmp_path)
        (crate,) = (tmp_path / "package").glob("*.crate")
        with tarfile.open(crate) as archive:
            archive.extractall(tmp_path, filter="data")
        origin = ["--path", tmp_path / crate.stem]
    cargo("install", "--locked", "--debug", "--root", tmp_path / "root", "--target-dir", builds, *origin)
    assert_installs(system_gap, tmp_path / "root/bin/normalizer-se")
