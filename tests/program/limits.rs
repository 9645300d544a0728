//! Each limit admits what is at it, refuses what is past it, and leaves the server working.

use serde_json::{Value, json};

use crate::support::{Server, assert_error, with};

fn nested(depth: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn flags_set_the_limits_that_info_states() {
    let mut server = Server::start(&["--max-degree=9", "--max-line=1KiB", "--max-nesting=3", "--max-memory=20M"]);
    let limits = json!({"degree": 9, "line_bytes": 1024, "nesting": 3, "memory_bytes": 20 << 20});
    assert_eq!(server.result(json!({"op": "info"}))["limits"], limits);
    let subjects = |point: usize| {
        let images: Vec<_> = (1..=point).rev().collect();
        let groups = [json!([images]), json!(format!("(1,{point})")), json!(format!("Sym({point})"))];
        let others = [json!({"object": point}), json!({"group": [], "degree": point})];
        let subjects = groups.map(|group| json!({"group": group})).into_iter().chain(others);
        subjects.map(|subject| with(json!({"op": "normalizer"}), subject))
    };
    for (at, past) in subjects(9).zip(subjects(10)) {
        assert_error(&server.ask(past), "limit", "limit of 9");
        server.result(at);
    }
    let line = |length: usize| format!(r#"{{"op":"info",{}"id":5}}"#, " ".repeat(length - 20));
    assert_eq!(server.ask(line(1024))["ok"], true);
    for length in [1025, 1 << 20] {
        let reply = server.ask(line(length));
        assert_error(&reply, "limit", "1024 bytes");
        assert_eq!(reply["id"], 5);
    }
    server.close();
}

#[test]
fn nesting_stops_at_64() {
    let mut server = Server::start(&[]);
    let requests = |depth| {
        let deepest = r#"{"coset":{"group":[[2,1]],"rep":"()"}}"#;
        [
            format!(r#"{{"op":"normalizer","object":{}}}"#, nested(depth, r#"{"tuple":["#, deepest, "]}")),
            format!(r#"{{"op":"normalizer","object":{}}}"#, nested(depth, r#"{"set":["#, "1", "]}")),
            format!(r#"{{"op":"normalizer","group":"{}"}}"#, nested(depth, "(", "(1,2)", ")")),
            format!(r#"{{"op":"info","id":{}}}"#, nested(depth, "[", "1", "]")),
        ]
    };
    for request in requests(64) {
        assert_eq!(server.ask(&request)["ok"], true, "{request}");
    }
    for request in [requests(65), requests(200_000)].concat() {
        assert_error(&server.ask(request), "limit", "limit of 64");
    }
    server.assert_working();
}

#[test]
fn the_memory_budget_stops_reading_and_solving() {
    let mut server = Server::start(&["--max-memory=64MiB", "--workers=1"]);
    let many = |member: Value, count| json!({"tuple": vec![member; count]});
    let shifts: Vec<_> = (1..2000).map(|step| format!("(1,{step}0)*PermList([20000,19999..1])")).collect();
    for fields in [
        json!({"object": many(json!({"group": "Sym(500000)"}), 10_000)}),
        json!({"group": "(),".repeat(5_000_000)}),
        json!({"group": shifts}),
        json!({"object": many(json!({"perm": "(1,2)"}), 3000), "within": "PermList([40000,39999..1])"}),
    ] {
        let reply = server.ask(with(json!({"op": "canonical"}), fields));
        assert_error(&reply, "limit", "memory budget");
        server.assert_working();
    }
}

#[test]
fn a_permutation_of_the_largest_degree_is_read() {
    let points: Vec<String> = (1..=1_000_000).map(|point| point.to_string()).collect();
    let request = json!({"op": "normalizer", "group": [format!("({})", points.join(","))], "degree": 999_999});
    assert_error(&Server::start(&[]).ask(request), "request", "point 1000000 lies outside");
}
