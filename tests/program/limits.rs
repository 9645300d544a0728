//! Each limit admits what is at it, refuses what is past it, and leaves the server working.

use serde_json::{Value, json};

use super::support::{Server, assert_error, finish, program, with};

fn nested(depth: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn flags_set_the_limits_that_info_states() {
    let mut server =
        Server::start(&["--max-degree=9", "--max-line=1KiB", "--max-nesting=3", "--max-memory=20M", "--max-cache=0"]);
    let limits = json!({"degree": 9, "line_bytes": 1024, "nesting": 3, "memory_bytes": 20 << 20, "cache_bytes": 0});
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
fn the_environment_sets_the_limits_that_no_flag_does() {
    let settings = [("WORKERS", "3"), ("MAX_DEGREE", "9"), ("MAX_LINE", "2K"), ("MAX_NESTING", "")];
    let settings = settings.into_iter().chain([("MAX_MEMORY", "20MiB"), ("MAX_CACHE", "1M")]);
    let settings = settings.map(|(name, value)| (format!("NORMALIZER_SE_{name}"), value));
    let mut server = Server::of(program(&["serve", "--max-line=1K"]).envs(settings));
    let info = server.result(json!({"op": "info"}));
    let limits =
        json!({"degree": 9, "line_bytes": 1024, "nesting": 64, "memory_bytes": 20 << 20, "cache_bytes": 1 << 20});
    assert_eq!((&info["limits"], &info["workers"]), (&limits, &json!(3)));
    assert_error(&server.ask(json!({"op": "normalizer", "object": 10})), "limit", "NORMALIZER_SE_MAX_DEGREE");
    let refused = finish(program(&["normalizer", "(1,2)"]).env("NORMALIZER_SE_WORKERS", "many"), "");
    assert!(refused.code == 2 && refused.stderr.contains(r#"NORMALIZER_SE_WORKERS is "many""#), "{refused:?}");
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
    let cycle: String = (2..=10_000_000).map(|point| format!(",{point}")).collect();
    let mut server = Server::start(&[]);
    let request = format!(r#"{{"op":"normalizer","group":["(1{cycle})"],"degree":9999999}}"#);
    assert_error(&server.ask(request), "request", "point 10000000 lies outside");
    assert_error(&server.ask(json!({"op": "normalizer", "group": "(1,10000001)"})), "limit", "--max-degree");
}

/// PGL(8,2) on the nonzero vectors, by a transvection and the shift of the coordinates.
#[test]
fn under_a_tight_budget_no_reply_depends_on_the_cache() {
    let acting = |image: &dyn Fn(u8) -> u8| -> Vec<u8> { (1..=255).map(image).collect() };
    let within = [acting(&|v| v ^ (v & 1) << 1), acting(&|v| v.rotate_left(1))];
    let group = [acting(&|v| v ^ (v & 0x55) << 1), acting(&|v| v ^ (v & 0x33) << 2)];
    let request = json!({"op": "normalizer", "group": group, "within": within});
    let mut outcomes = Vec::new();
    for kibibytes in (6..=26).map(|half: u32| (2 + half % 2) << (half / 2)) {
        let budget = format!("--max-memory={kibibytes}KiB");
        let without = Server::start(&[&budget, "--workers=1", "--max-cache=0"]).ask(&request);
        let mut server = Server::start(&[&budget, "--workers=1"]);
        for _ in 0..3 {
            assert_eq!(server.ask(&request), without, "{budget}");
        }
        outcomes.push(without["ok"] == true);
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}
