//! Named groups: they act in the order of the input, and are forgotten rather than wrong.

use serde_json::{Value, json};

use super::support::{Server, assert_error, endless, json_lines, run, with};

/// The order of the reply shows which group was meant.
fn whole(group: Value) -> Value {
    json!({"op": "normalizer", "group": [], "within": group})
}

fn cycle(length: usize) -> String {
    format!("({})", (1..=length).map(|point| point.to_string()).collect::<Vec<_>>().join(","))
}

fn define(name: &str, length: usize) -> Value {
    whole(json!({"name": name, "generators": [cycle(length)]}))
}

fn named(name: &str) -> Value {
    whole(json!({"name": name}))
}

#[test]
fn a_name_stands_wherever_a_group_does() {
    let mut server = Server::start(&[]);
    let (name, generators) = (json!({"name": "g"}), json!(["(1,2,3,4)", "(1,3)"]));
    server.result(whole(json!({"name": "g", "generators": generators})));
    let requests = |group: &Value| {
        [
            json!({"op": "canonical", "group": group, "order": 8}),
            json!({"op": "conjugate", "group": "(1,2,4,3), (1,4)", "other": group}),
            json!({"op": "canonical", "object": {"coset": {"group": group, "rep": "(1,5)"}}, "within": group}),
            json!({"op": "normalizer", "object": {"set": [{"group": group}]}, "degree": 6}),
        ]
    };
    for (by_name, in_full) in requests(&name).into_iter().zip(requests(&generators)) {
        assert_eq!(server.result(by_name), server.result(in_full));
    }
    assert_error(&server.ask(with(named("g"), json!({"degree": 3}))), "request", "within: point 4 lies outside");
    assert_error(&server.ask(named("h")), "forgotten", "within: the name \"h\"");
    assert_error(&server.ask(whole(json!({"name": 5}))), "request", "within.name: expected a string");
    server.ask(r#"{"op":"normalizer","group":{"n\u0061me":"g","g\u0065nerators":"(1,2)"}}"#);
    assert_eq!(server.result(named("g"))["order"], "2");
}

#[test]
fn pipelined_definitions_and_uses_keep_their_order_on_many_workers() {
    let (mut rng, mut lengths) = (fastrand::Rng::with_seed(1), [0; 3]);
    let (mut lines, mut orders) = (String::new(), Vec::new());
    for _ in 0..2000 {
        let index = rng.usize(..3);
        let request = if lengths[index] == 0 || rng.u8(..3) == 0 {
            lengths[index] = rng.usize(2..40);
            define(&index.to_string(), lengths[index])
        } else {
            named(&index.to_string())
        };
        // Some lines take longer to read, so that later ones would overtake them.
        let padding = "()*".repeat(if rng.u8(..20) == 0 { 5000 } else { 0 }) + "()";
        lines += &format!("{}\n", with(request, json!({"group": padding})));
        orders.push(json!(lengths[index].to_string()));
    }
    let replies = json_lines(&run(&["serve", "--workers=6"], lines).stdout);
    assert_eq!(replies.iter().map(|reply| reply["result"]["order"].clone()).collect::<Vec<_>>(), orders);
}

#[test]
fn a_definition_that_fails_leaves_no_older_group_behind() {
    let mut server = Server::start(&["--workers=1", "--unordered", "--max-line=1M"]);
    let long = json!({"group": " ".repeat(1 << 20)});
    for spoiler in [json!({"group": "(1,1)"}), json!({"degre": 1}), long] {
        server.result(define("g", 3));
        assert_eq!(server.ask(with(define("g", 4), spoiler))["ok"], false);
        assert_error(&server.ask(named("g")), "forgotten", "");
    }
    server.result(define("g", 3));
    server.send(endless("busy"));
    server.send(with(define("g", 4), json!({"id": "busy"})));
    server.send(json!({"op": "cancel", "target": "busy"}));
    assert_eq!([(); 3].map(|()| server.reply()["ok"].take()), [false, false, true]);
    assert_error(&server.ask(named("g")), "forgotten", "");
}

#[test]
fn the_names_used_longest_ago_make_room() {
    let mut server = Server::start(&["--max-cache=40KiB"]);
    server.result(define("kept", 5));
    for count in 0..100 {
        server.result(define(&count.to_string(), 100));
        assert_eq!(server.result(named("kept"))["order"], "5");
    }
    assert_eq!(server.result(named("99"))["order"], "100");
    assert_error(&server.ask(named("0")), "forgotten", "");
    assert_eq!(server.result(define("kept", 2000))["order"], "2000");
    assert_error(&server.ask(named("kept")), "forgotten", "");
}
