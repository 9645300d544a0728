//! Pins the released schemes: users store their fingerprints, so no digest in `digests.txt` ever changes.
//!
//! A row has a scheme, a kind of input, its seeds and a digest of the fingerprints. The single seeds are inputs at the
//! edge of a budget, whose forms move when that budget is one more or less.

mod kinds;

use kinds::inputs::Input;
use kinds::random::Rng;
use kinds::{CODES, KINDS};
use normalizer_se::{Ambient, Method, Solver};
use sha2::{Digest, Sha256};

fn digest(lines: impl IntoIterator<Item = String>) -> String {
    let hash = lines.into_iter().fold(Sha256::new(), |hasher, line| hasher.chain_update(line + "\n")).finalize();
    hash[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn fingerprint(scheme: &str, kind: &str, seed: u64) -> String {
    if let Some((_, draw)) = CODES.iter().find(|(name, _)| *name == kind) {
        let code = draw(&mut Rng(seed));
        return Solver::new(code.length()).canonical_code(&code).unwrap().fingerprint;
    }
    let (_, draw) = KINDS.iter().find(|(name, _)| *name == kind).expect("a kind of input");
    let Input { degree, object, ambient } = draw(&mut Rng(seed));
    let solver = Solver::new(degree).ambient(ambient);
    // The defaults are pinned too.
    let solver = match scheme {
        "s1" => solver,
        "h1" => solver.method(Method::Halving),
        _ => solver.scheme(scheme.parse().unwrap()),
    };
    solver.canonical(&object).unwrap().fingerprint
}

/// The numbers in the files of a scheme's description, without its comments. This catches those that no input reaches.
fn numbers_of(scheme: &str) -> Vec<String> {
    let frozen = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/frozen");
    let folder = std::fs::read_dir(frozen.join("scheme").join(scheme)).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.extend((scheme == "s1").then(|| frozen.join("hash.rs")));
    paths.sort_by_key(|path| path.file_name().map(ToOwned::to_owned));
    let mut numbers = Vec::new();
    for path in paths {
        for line in std::fs::read_to_string(path).unwrap().lines() {
            let words = line.split("//").next().unwrap().split(|c: char| !c.is_alphanumeric() && c != '_');
            let is_value =
                |word: &&str| word.starts_with(|c: char| c.is_ascii_digit()) || ["true", "false"].contains(word);
            numbers.extend(words.filter(is_value).map(String::from));
        }
    }
    numbers
}

fn check(scheme: &str) {
    let (mut rows, mut moved) = (0, Vec::new());
    for row in include_str!("digests.txt").lines().filter(|row| row.starts_with(scheme)) {
        let [_, kind, seeds, expected] = row.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{row}") };
        let seeds: Vec<u64> = match seeds.split_once("..") {
            Some((first, end)) => (first.parse().unwrap()..end.parse().unwrap()).collect(),
            None => seeds.split(',').filter_map(|seed| seed.parse().ok()).collect(),
        };
        let found = match kind {
            "description" => digest(numbers_of(scheme)),
            _ => digest(seeds.into_iter().map(|seed| fingerprint(scheme, kind, seed))),
        };
        moved.extend((found != expected).then(|| format!("{row} is now {found}")));
        rows += 1;
    }
    assert!(rows > 1, "{scheme} is not pinned");
    assert!(moved.is_empty(), "stored fingerprints would no longer match:\n{}", moved.join("\n"));
}

#[test]
fn s1_is_as_released() {
    check("s1");
}

#[test]
fn h1_is_as_released() {
    check("h1");
}

#[test]
fn s2_is_as_released() {
    check("s2");
}

#[test]
fn c1_is_as_released() {
    check("c1");
}

#[test]
fn the_form_of_a_form_is_itself() {
    for seed in 0..12 {
        for (kind, draw) in KINDS {
            let Input { degree, object, ambient } = draw(&mut Rng(seed));
            // A form's colours are those of the labels.
            if !matches!(ambient, Ambient::Colors(_)) {
                let solver = Solver::new(degree).ambient(ambient).scheme("s2".parse().unwrap());
                let first = solver.canonical(&object).unwrap();
                assert_eq!(solver.canonical(&first.form).unwrap().fingerprint, first.fingerprint, "{kind} {seed}");
            }
        }
        for (kind, draw) in CODES {
            let code = draw(&mut Rng(seed));
            let first = Solver::new(code.length()).canonical_code(&code).unwrap();
            let second = Solver::new(code.length()).canonical_code(&first.form).unwrap();
            assert_eq!(second.fingerprint, first.fingerprint, "{kind} {seed}");
        }
    }
}
