//! The server as a guest on a machine with limits, and the memory that reading takes.

#![cfg(target_os = "linux")]

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::support::{BINARY, Server, assert_error, endless, finish, json_lines, with};

/// The program under the shell's `ulimit`.
fn limited(limit: &str, arguments: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"ulimit {limit} && exec "$0" {arguments}"#), BINARY]);
    shell
}

/// A line of the kernel's report on the server. Sizes are in KiB.
fn status(server: &Server, key: &str) -> usize {
    let status = fs::read_to_string(format!("/proc/{}/status", server.process.0.id())).unwrap();
    status.split_whitespace().skip_while(|word| *word != key).nth(1).unwrap().parse().unwrap()
}

/// Waits until every thread sleeps. One maps the allocator's first region at the start, and then ends.
fn wait_for_rest(server: &Server) {
    let is_busy = |task: fs::DirEntry| {
        fs::read_to_string(task.path().join("status")).is_ok_and(|status| !status.contains("State:\tS"))
    };
    while fs::read_dir(format!("/proc/{}/task", server.process.0.id())).unwrap().flatten().any(is_busy) {
        assert!(status(server, "VmRSS:") > 0, "the server has ended");
        std::thread::yield_now();
    }
}

fn join(members: impl Iterator<Item = String>) -> String {
    members.collect::<Vec<_>>().join(",")
}

fn numbers(points: impl Iterator<Item = usize>) -> String {
    join(points.map(|point| point.to_string()))
}

#[test]
fn sixty_four_workers_are_asked_for_and_those_that_fit_do_the_work() {
    for limit in ["-v 300000", "-v 1100000", "-v 2000000", "-v 16000000", "-d 1000000"] {
        let mut server = Server::of(&mut limited(limit, "serve --workers=64"));
        let info = server.result(json!({"op": "info"}));
        let bytes = limit[3..].parse::<u64>().unwrap() * 1024;
        assert!(info["limits"]["memory_bytes"].as_u64().unwrap() < bytes / 2, "{info}");
        let busy = json!({"op": "normalizer", "group": "(1,2,3,4,5,6,7)"});
        (0..500).for_each(|_| server.send(&busy));
        assert!((0..500).all(|_| server.reply()["result"]["order"] == "42"), "{limit}");
        server.close();
        let outcome = finish(&mut limited(limit, "classify --workers=64"), "(1,2)\n(3,4)\n");
        assert!(outcome.stdout.starts_with("# 2 groups in 1 class"), "{limit}: {outcome:?}");
    }
}

#[test]
fn threads_start_as_requests_need_them() {
    let mut server = Server::start(&["--workers=64", "--unordered"]);
    server.result(json!({"op": "info"}));
    assert!(status(&server, "Threads:") <= 5);
    (0..3).for_each(|id| server.send(with(endless(id), json!({"timeout_ms": 60_000}))));
    server.assert_working();
}

/// Reading it takes `count` times 8 MB. It is refused after that, for its `degree`, so that nothing is computed.
fn heavy(count: usize) -> Value {
    let generators = format!("c := Group(PermList([1000000,999999..1])); Group({})", vec!["c.1"; count].join(","));
    json!({"op": "normalizer", "group": generators, "degree": 5})
}

#[test]
fn requests_share_the_memory_and_each_gets_the_reply_that_it_would_alone() {
    let mut server = Server::of(&mut limited("-v 1000000", "serve --workers=4"));
    let budget = server.result(json!({"op": "info"}))["limits"]["memory_bytes"].as_u64().unwrap() as usize;
    let (fitting, too_many) = (budget / 8_000_000 * 2 / 3, budget / 8_000_000 * 4);
    let counts = [fitting, fitting, too_many, fitting, fitting, too_many, fitting];
    counts.iter().for_each(|&count| server.send(heavy(count)));
    for count in counts {
        let (code, says) =
            if count == fitting { ("request", "outside the degree") } else { ("limit", "memory budget") };
        assert_error(&server.reply(), code, says);
    }
    server.assert_working();
    server.close();
}

#[test]
fn a_group_too_large_for_the_machine_does_not_cost_the_next_request() {
    let swaps = (1..=1500).map(|point| json!(format!("({point},{})", point + 500_000)));
    let generators: Value = swaps.chain([json!(format!("({})", numbers(1..=1_000_000)))]).collect();
    let large = json!({"op": "normalizer", "group": generators, "timeout_ms": 20_000});
    let lines = format!("{large}\n{}\n", json!({"op": "normalizer", "group": "(1,2,3,4)"}));
    let outcome = finish(&mut limited("-v 1000000", "serve"), lines);
    let replies = json_lines(&outcome.stdout);
    assert!(outcome.code == 0 && replies.len() == 2, "{}", outcome.stderr);
    assert_ne!(replies[0]["error"]["code"], "internal");
    assert_eq!(replies[1]["result"]["order"], "8");
}

#[test]
fn reading_takes_at_most_ten_times_the_input() {
    const N: usize = 1_000_000;
    let pairs = |write: fn(usize, usize) -> String| join((1..N / 2).map(|point| write(point, point + N / 2)));
    for (kind, field) in [
        ("a cycle", format!(r#""group":"({})""#, numbers(1..=N))),
        ("images", format!(r#""group":[[{}]]"#, numbers((1..=N).rev()))),
        ("images in a string", format!(r#""group":"PermList([{}])""#, numbers((1..=N).rev()))),
        ("the MeatAxe", format!(r#""group":"12 1 {N} 1\n{}""#, numbers((1..=N).rev()).replace(',', "\\n"))),
        ("short generators", format!(r#""group":"Group({})""#, pairs(|a, b| format!("({a},{b})")))),
        ("short strings", format!(r#""group":[{}]"#, pairs(|a, b| format!(r#""({a},{b})""#)))),
        ("short images", format!(r#""group":[{}]"#, pairs(|_, _| "[2,3,4,5,6,7,8,9,1]".into()))),
        ("a set", format!(r#""object":{{"set":[{}]}}"#, numbers(1..=N))),
        (
            "a graph",
            format!(
                r#""object":{{"set":[{}]}}"#,
                pairs(|a, b| format!(r#"{{"set":[{},{}]}}"#, a % 99 + 1, b % 97 + 1))
            ),
        ),
    ] {
        let mut server = Server::start(&[]);
        server.assert_working();
        wait_for_rest(&server);
        let before = status(&server, "VmRSS:");
        // The method is read last, when all else is in memory.
        assert_error(&server.ask(format!(r#"{{"op":"normalizer",{field},"method":0}}"#)), "request", "method: ");
        let factor = (status(&server, "VmHWM:") - before) as f64 * 1024.0 / field.len() as f64;
        println!("{kind}: {factor:.1} times {} bytes", field.len());
        assert!(factor <= 10.0, "{kind}: {factor:.1}");
    }
}
