//! Timeouts, cancellation, progress, ordering and panics.

use serde_json::{Value, json};

use super::support::{Server, assert_error, endless, with};

fn cancel(target: impl Into<Value>) -> Value {
    json!({"id": "cancel", "op": "cancel", "target": target.into()})
}

#[test]
fn stopped_work_frees_its_worker() {
    let mut server = Server::start(&["--workers=1"]);
    for method in ["auto", "halving"] {
        for timeout in [0, 10, 200] {
            let request = with(endless(1), json!({"method": method, "timeout_ms": timeout}));
            assert_error(&server.ask(request), "timeout", "");
            server.assert_working();
        }
        let event = server.ask(with(endless(2), json!({"method": method, "progress": true})));
        assert!(event["id"] == 2 && event["event"] == "progress" && event["elapsed_ms"].is_u64(), "{event}");
        server.send(cancel(2));
        assert_error(
            &std::iter::repeat_with(|| server.reply()).find(|line| line["event"].is_null()).unwrap(),
            "cancelled",
            "",
        );
        assert_eq!(server.reply()["result"], json!({"cancelled": true}));
        server.assert_working();
    }
    server.close();
}

#[test]
fn waiting_requests_time_out_and_are_cancelled_while_all_workers_are_busy() {
    let mut server = Server::start(&["--workers=1", "--unordered"]);
    server.send(endless("busy"));
    server.send(endless(json!({"a": 1, "b": "é"})));
    let reply = server.ask(json!({"id": 3, "op": "normalizer", "group": [], "timeout_ms": 20}));
    assert_error(&reply, "timeout", "");
    assert_eq!(reply["id"], 3);
    assert_eq!(server.result(json!({"op": "info"}))["workers"], 1);
    for request in [r#"{"op":"cancel","target":{"b":"\u00e9", "a":1}}"#, r#"{"op":"cancel","target":"busy"}"#] {
        assert_error(&server.ask(request), "cancelled", "");
        assert_eq!(server.reply()["result"]["cancelled"], true);
    }
    for target in ["busy", "unknown", "cancel"] {
        assert_eq!(server.result(cancel(target))["cancelled"], false);
    }
    server.assert_working();
    server.close();
}

#[test]
fn a_huge_line_is_cancelled_by_an_id_at_its_end() {
    let mut server = Server::start(&["--workers=1"]);
    let product = "PermList([99999,99998..1])*".repeat(400_000);
    server.send(format!(r#"{{"op":"normalizer","group":"{product}()","id":1}}"#));
    assert_error(&server.ask(cancel(1)), "cancelled", "");
    assert_eq!(server.reply()["id"], "cancel");
    server.assert_working();
}

#[test]
fn replies_keep_their_order_unless_unordered() {
    let quick = json!({"id": 2, "op": "normalizer", "group": ["(1,2)"]});
    let mut ordered = Server::start(&["--workers=2"]);
    ordered.send(with(endless(1), json!({"timeout_ms": 200})));
    ordered.send(&quick);
    assert_eq!([ordered.reply()["id"].take(), ordered.reply()["id"].take()], [1, 2]);
    let mut unordered = Server::start(&["--workers=2", "--unordered"]);
    unordered.send(endless(1));
    assert_eq!(unordered.ask(&quick)["id"], 2);
}

#[test]
fn a_race_of_answer_timeout_and_cancel_gives_one_reply() {
    let mut server = Server::start(&[]);
    for id in 0..2000 {
        server.send(json!({"id": id, "op": "canonical", "group": "(1,2,3,4,5,6)", "timeout_ms": id % 3}));
        server.send(cancel(id));
    }
    for id in 0..2000 {
        let (reply, cancellation) = (server.reply(), server.reply());
        assert_eq!(reply["id"], id);
        assert_eq!(cancellation["result"]["cancelled"], reply["error"]["code"] == "cancelled", "{reply}");
    }
    server.close();
}

/// Only a debug build has the id that makes a worker panic.
#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_request() {
    let mut server = Server::of(super::support::program(&["serve", "--workers=1"]).stderr(std::process::Stdio::null()));
    for _ in 0..3 {
        let reply = server.ask(json!({"id": "panic in a debug build", "op": "normalizer", "group": []}));
        assert_error(&reply, "internal", "asked for by a test");
        server.assert_working();
    }
    server.close();
}

#[cfg(debug_assertions)]
#[test]
fn a_block_that_cannot_be_had_costs_one_request() {
    let mut server = Server::start(&["--workers=1"]);
    for _ in 0..3 {
        let reply = server.ask(json!({"id": "exhaust memory in a debug build", "op": "normalizer", "group": []}));
        assert_error(&reply, "limit", "memory budget");
        server.assert_working();
    }
    server.close();
}
