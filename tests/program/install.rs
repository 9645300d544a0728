//! `install-gap`, with an empty home directory.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::support::{BINARY, Outcome, finish, program};

/// The SHA-256 of "abc".
const OLD_HASH: &str = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

fn install(root: &Path) -> (Outcome, PathBuf) {
    (finish(program(&["install-gap", "--gap-root"]).arg(root), ""), root.join("pkg/NormalizerSE"))
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn gap_finds_the_package_and_the_binary_with_no_setting() {
    let home = tempfile::tempdir().unwrap();
    assert_eq!(finish(program(&["install-gap"]).env("HOME", home.path()), "").code, 0);
    let mut gap = Command::new("gap");
    gap.args(["-q", "-T"]).env("HOME", home.path()).env_remove("NORMALIZER_SE").current_dir(&home);
    let outcome = finish(&mut gap, r#"LoadPackage("NormalizerSE", false);; Size(NormalizerSE(Group((1,2,3,4,5))));"#);
    assert_eq!(outcome.stdout.trim(), "20", "{outcome:?}");
}

#[test]
fn an_upgrade_replaces_and_removes_only_its_own_files() {
    let root = tempfile::tempdir().unwrap();
    let (_, package) = install(root.path());
    assert_eq!(read(package.join("binary-path")), format!("{}\n", fs::canonicalize(BINARY).unwrap().display()));
    let manifest = read(package.join(".installed-files"));
    let older = ["init.g", "lib/gone.gi", "lib/changed.gi", "../outside"];
    let entries: String = older.iter().map(|name| format!("{OLD_HASH}  {name}\n")).collect();
    fs::write(package.join(".installed-files"), manifest.clone() + &entries).unwrap();
    for name in older.iter().chain(&["notes.txt"]) {
        fs::write(package.join(name), if name.contains("changed") { "mine" } else { "abc" }).unwrap();
    }
    fs::remove_file(package.join("read.g")).unwrap();

    assert_eq!(install(root.path()).0.code, 0);
    for name in ["init.g", "read.g"] {
        assert_eq!(read(package.join(name)), read(Path::new(env!("CARGO_MANIFEST_DIR")).join("gap").join(name)));
    }
    assert!(!package.join("lib/gone.gi").exists());
    assert_eq!(
        ["lib/changed.gi", "notes.txt", "../outside"].map(|name| read(package.join(name))),
        ["mine", "abc", "abc"]
    );
    assert_eq!(read(package.join(".installed-files")), manifest);
}

#[test]
fn a_changed_file_or_a_foreign_package_stops_it_before_any_write() {
    let root = tempfile::tempdir().unwrap();
    let (_, package) = install(root.path());
    fs::write(package.join("read.g"), "mine").unwrap();
    fs::remove_file(package.join("init.g")).unwrap();
    for says in ["read.g", "is not from install-gap"] {
        let (outcome, _) = install(root.path());
        assert!(outcome.code == 2 && outcome.stderr.contains(says), "{outcome:?}");
        assert!(read(package.join("read.g")) == "mine" && !package.join("init.g").exists());
        fs::remove_file(package.join(".installed-files")).ok();
    }
}
