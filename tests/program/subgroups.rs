//! The op and the command `subgroups`: however the job is cut up, the classes are those of one unbroken run.

use std::fs;
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::support::{Outcome, PATIENCE, Process, Server, assert_error, json_lines, program, run, with};

const PERFECT_IN_S6: [&str; 3] = ["Alt(5)", "(1,2,3,4,5), (1,6)(2,5)", "Alt(6)"];

fn s6(fields: Value) -> Value {
    with(json!({"op": "subgroups", "group": "Sym(6)", "perfect": PERFECT_IN_S6}), fields)
}

fn classes(result: &Value) -> Vec<Value> {
    result["classes"].as_array().unwrap().clone()
}

#[test]
fn the_scope_says_what_is_listed() {
    let mut server = Server::start(&[]);
    for (fields, scope, count) in [
        (json!({}), "above_perfect", 56),
        (json!({"perfect": null}), "solvable", 50),
        (json!({"perfect": ["Alt(6)", "Alt(6)", []]}), "above_perfect", 52),
        (json!({"group": "Sym([0,5,7,9])", "perfect": [], "zero_based": true}), "all", 11),
        (json!({"group": [], "perfect": []}), "all", 1),
    ] {
        let result = server.result(s6(fields));
        assert_eq!((&result["scope"], classes(&result).len(), &result["next"]), (&json!(scope), count, &Value::Null));
    }
}

#[test]
fn pages_and_subtrees_add_up_to_the_list_on_any_number_of_cores() {
    let all = classes(&Server::start(&["--workers", "1"]).result(s6(json!({"normalizers": true}))));
    let mut server = Server::start(&["--workers", "4"]);
    let (mut paged, mut start) = (Vec::new(), Value::Null);
    while paged.is_empty() || !start.is_null() {
        let page = server.result(s6(json!({"normalizers": true, "limit": 8, "start": start})));
        paged.extend(classes(&page));
        start = page["next"].clone();
    }
    assert_eq!(paged, all);
    let mut joined = Vec::new();
    for class in classes(&server.result(s6(json!({"normalizers": true, "depth": 2})))) {
        let depth = if class["path"].as_str().unwrap().matches('.').count() == 2 { Value::Null } else { json!(0) };
        joined
            .extend(classes(&server.result(s6(json!({"normalizers": true, "below": class["path"], "depth": depth})))));
    }
    assert_eq!(joined, all);
}

#[test]
fn bad_requests_name_their_field() {
    let mut server = Server::start(&[]);
    let path = server.result(s6(json!({"limit": 3})))["next"].clone();
    for (fields, says) in [
        (json!({"start": path, "perfect": []}), "start: the path"),
        (json!({"below": "0.1"}), "below: expected the path"),
        (json!({"limit": 0}), "limit: expected a whole number from 1"),
        (json!({"perfect": ["Sym(3)"]}), "perfect[0]: this group is not perfect"),
        (json!({"perfect": [[], "Alt(7)"]}), "perfect[1]: this is not a subgroup"),
        (json!({"perfect": "Alt(5)"}), "perfect: expected a list of groups"),
        (json!({"order": 360}), "order: 360 was stated"),
        (json!({"within": "Sym(7)"}), "does not go with"),
    ] {
        assert_error(&server.ask(s6(fields)), "request", says);
    }
}

/// S20 has many millions of classes.
#[test]
fn a_long_list_reports_its_classes_and_stops() {
    let mut server = Server::start(&[]);
    let endless = json!({"id": 1, "op": "subgroups", "group": "Sym(20)"});
    assert_error(&server.ask(with(endless.clone(), json!({"timeout_ms": 200}))), "timeout", "");
    server.send(with(endless, json!({"progress": true})));
    while server.reply()["classes"].as_u64().is_none() {}
    server.send(json!({"op": "cancel", "target": 1}));
    let reply = std::iter::repeat_with(|| server.reply()).find(|line| line["event"].is_null()).unwrap();
    assert_error(&reply, "cancelled", "");
    assert_eq!(server.reply()["result"]["cancelled"], true);
    server.assert_working();
}

#[test]
fn a_file_that_is_cut_anywhere_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let [perfect, file] = ["perfect.txt", "s6.jsonl"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&perfect, PERFECT_IN_S6.join("\n")).unwrap();
    let job = ["subgroups", "Sym(6)", "--perfect", &perfect];
    let whole = run(&[&job[..], &["--json"]].concat(), "").stdout;
    let lines = json_lines(&whole);
    assert_eq!(lines[1..57], classes(&Server::start(&[]).result(s6(json!({})))));
    assert_eq!(lines[57], json!({"classes": 56, "subgroups": "1455"}));
    let line_ends = whole.match_indices('\n').map(|(at, _)| at + 1).step_by(19);
    for cut in (0..whole.len()).step_by(397).chain(line_ends).chain([9, whole.len() - 1, whole.len()]) {
        fs::write(&file, &whole[..cut]).unwrap();
        let outcome = run(&[&job[..], &["--output", &file]].concat(), "");
        assert!(outcome.code == 0 && outcome.stdout.contains("56 classes, 1455 subgroups"), "{outcome:?}");
        assert_eq!(fs::read_to_string(&file).unwrap(), whole);
    }
}

#[test]
fn a_file_of_another_job_is_refused_and_left_whole() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("classes.jsonl").display().to_string();
    let whole = run(&["subgroups", "Sym(5)", "--json"], "").stdout;
    let without_a_line: String = whole.split_inclusive('\n').filter(|line| !line.contains("\"0.0-")).collect();
    for (text, job, says) in [
        (&*whole, &["Sym(6)"][..], "another group"),
        (&whole, &["Sym(5)", "--normalizers"], "these options"),
        (&whole, &["Sym(5)", "--perfect", "Alt(5)"], "these options"),
        ("a thesis", &["Sym(5)"], "not begun by this command"),
        (&without_a_line, &["Sym(5)"], "line 3 is damaged"),
    ] {
        fs::write(&file, text).unwrap();
        let Outcome { code, stderr, .. } = run(&[&["subgroups", "--output", &file], job].concat(), "");
        assert!(code == 2 && stderr.contains(says), "{stderr}");
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

/// S16 has 686,165 classes, so the run is still going when it is killed.
#[test]
fn a_killed_run_goes_on_with_nothing_lost_or_repeated() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("s16.jsonl").display().to_string();
    let job = ["subgroups", "Sym(16)", "--output", &file];
    let whole_lines = || {
        let text = fs::read_to_string(&file).unwrap_or_default();
        text.split_inclusive('\n').filter(|line| line.ends_with('\n')).skip(1).collect::<String>()
    };
    for _ in 0..3 {
        let (before, started) = (whole_lines().lines().count(), Instant::now());
        let _running = Process(program(&job).spawn().unwrap());
        while whole_lines().lines().count() < before + 100 {
            assert!(started.elapsed() < PATIENCE, "the file does not grow");
            sleep(Duration::from_millis(5));
        }
        assert!(run(&job, "").stderr.contains("another run is writing"));
    }
    let kept = json_lines(&whole_lines());
    let unbroken = Server::start(&[]).result(json!({"op": "subgroups", "group": "Sym(16)", "limit": kept.len()}));
    assert!(kept == classes(&unbroken));
}
