//! The library in a program that is built with `panic = "abort"`.

use std::fs;
use std::process::Command;

const PROGRAM: &str = r#"
use normalizer_se::{Control, Object, Solver};

fn main() {
    let ask = |control| Solver::new(4).control(control).normalizer(&Object::Point(0));
    println!("{}", ask(Control::new()).unwrap().order().unwrap());
    println!("{}", ask(Control::new().deadline(std::time::Instant::now())).unwrap_err());
    let control = Control::new();
    control.cancel();
    println!("{}", ask(control).unwrap_err());
}
"#;

#[test]
#[ignore = "compiles the library once more"]
fn answers_come_and_a_deadline_is_an_error_that_names_the_cause() {
    let (folder, root) = (tempfile::tempdir().unwrap(), env!("CARGO_MANIFEST_DIR"));
    let manifest = format!(
        r#"package = {{ name = "guest", edition = "2024" }}
        bin = [{{ name = "guest", path = "main.rs" }}]
        dependencies.normalizer-se = {{ path = {root:?}, default-features = false }}
        profile.dev = {{ panic = "abort", debug = false }}
        [workspace]"#
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.path().join("main.rs"), PROGRAM).unwrap();
    fs::copy(format!("{root}/Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output =
        cargo.args(["run", "--quiet", "--offline", "--target-dir=target"]).current_dir(&folder).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let lines: Vec<_> = printed.lines().collect();
    assert!(matches!(lines[..], ["6", error, "cancelled"] if error.contains(r#"panic = "abort""#)), "{output:?}");
}
