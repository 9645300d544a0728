//! Pins the forest of `subgroups`: users store its paths and its unfinished files. The release at 88f1670 wrote
//! `forests.jsonl` and `unfinished.jsonl`, and no row of them ever changes.

use std::fs;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::support::{Server, json_lines, run};

/// A row has a request, some of which go on from a stored path, and a digest of the lines of its classes.
#[test]
fn stored_paths_lead_to_the_released_classes() {
    let (mut server, rows) = (Server::start(&[]), json_lines(include_str!("forests.jsonl")));
    assert!(rows.len() > 20);
    for row in rows {
        let result = server.result(row["request"].clone());
        let fields = |class: &Value| json!([class["path"], class["generators"], class["length"]]).to_string();
        let lines = result["classes"].as_array().unwrap().iter().map(fields);
        let hash = lines.fold(Sha256::new(), |hasher, line| hasher.chain_update(line + "\n")).finalize();
        let digest: String = hash[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!((&json!(digest), &result["next"]), (&row["digest"], &row["next"]), "{}", row["request"]);
    }
}

#[test]
fn a_stored_file_goes_on_to_the_complete_list() {
    let folder = tempfile::tempdir().unwrap();
    let (file, stored) = (folder.path().join("s9.jsonl").display().to_string(), include_str!("unfinished.jsonl"));
    fs::write(&file, stored).unwrap();
    let outcome = run(&["subgroups", "Sym(9)", "--output", &file], "");
    assert_eq!(outcome.code, 0, "{outcome:?}");
    let finished = fs::read_to_string(&file).unwrap();
    assert!(finished.starts_with(stored) && finished.len() > 2 * stored.len());
    assert_eq!(finished, run(&["subgroups", "Sym(9)", "--json"], "").stdout);
}
