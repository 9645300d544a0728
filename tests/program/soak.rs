//! A long stream of mixed requests, a tenth of them bad: every reply is right and in order.

use std::io::{BufRead, BufReader, BufWriter, Write};
use std::time::Instant;
use std::{fs, thread};

use fastrand::Rng;
use serde_json::{Value, json};

use super::support::{Process, program};

#[test]
fn twenty_thousand_requests() {
    soak(20_000);
}

#[test]
#[ignore = "takes minutes, and reads the server's memory from Linux's /proc"]
fn a_million_requests_with_flat_memory() {
    let started = Instant::now();
    let resident: Vec<usize> = soak(1_000_000).into_iter().map(|kib| kib.expect("/proc tells the memory")).collect();
    println!("{:.1?}; resident KiB after each tenth: {resident:?}", started.elapsed());
    // Memory rises and falls with the unread replies, so a leak shows in its floor. The last tenth
    // does not count, since the queue is empty by then.
    let floor = |tenths: &[usize]| *tenths.iter().min().unwrap();
    assert!(floor(&resident[6..9]) < floor(&resident[..3]) + 8 * 1024);
    assert!(resident.iter().all(|&kib| kib < 128 * 1024));
}

/// The request with this id, a place in its reply, and what must stand there.
fn case(id: usize) -> (String, &'static str, Value) {
    let mut rng = Rng::with_seed(id as u64);
    let mut points: Vec<usize> = (1..=rng.usize(3..=12)).collect();
    rng.shuffle(&mut points);
    let n = points.len();
    let cycle = format!("{points:?}").replace('[', "(").replace(']', ")");
    let edges: Vec<_> = (0..n).map(|i| json!({"set": [points[i], points[(i + 1) % n]]})).collect();
    let units = (1..n).filter(|a| (1..n).any(|b| a * b % n == 1)).count();
    let (holomorph, dihedral) = (json!((n * units).to_string()), json!((2 * n).to_string()));
    let (fields, place, value) = match (id % 10, rng.u8(..5)) {
        (0, 0) => (format!(r#""op":"normalizer","group":["{cycle}""#), "/error/code", json!("json")),
        (0, 1) => (format!(r#""op":"normalizer","group":"{cycle}(1,2)""#), "/error/code", json!("parse")),
        (0, 2) => (format!(r#""op":"canonical","group":"{cycle}","order":2"#), "/error/code", json!("request")),
        (0, 3) => (r#""op":"canonical","object":10000001"#.into(), "/error/code", json!("limit")),
        (0, _) => (format!(r#""op":"canonical","group":"{cycle}","timeout_ms":0"#), "/error/code", json!("timeout")),
        (1, 0) => (r#""op":"info""#.into(), "/result/protocol", json!(1)),
        (1, _) => (r#""op":"cancel","target":"nobody""#.into(), "/result/cancelled", json!(false)),
        (2 | 3, _) => (format!(r#""op":"normalizer","object":{}"#, json!({"set": edges})), "/result/order", dihedral),
        (4 | 5, _) => (format!(r#""op":"canonical","group":["{cycle}"]"#), "/result/normalizer/order", holomorph),
        (6, _) => {
            let fields = format!(r#""op":"conjugate","group":"{cycle}","other":"{cycle}^(1,20)""#);
            (fields, "/result/conjugate", json!(true))
        }
        _ => (format!(r#""op":"normalizer","group":"Group({cycle})","timeout_ms":1e7"#), "/result/order", holomorph),
    };
    (format!(r#"{{"id":{id},{fields}}}"#), place, value)
}

/// Returns the server's resident memory in KiB after each tenth of the replies, where the system tells.
fn soak(count: usize) -> Vec<Option<usize>> {
    let mut server = Process(program(&["serve"]).spawn().unwrap());
    let mut requests = BufWriter::new(server.0.stdin.take().unwrap());
    let writer = thread::spawn(move || {
        (0..count).for_each(|id| writeln!(requests, "{}", case(id).0).unwrap());
        requests.into_inner().unwrap()
    });
    let (mut replies, mut resident) = (BufReader::new(server.0.stdout.take().unwrap()).lines(), Vec::new());
    for id in 0..count {
        let reply: Value = serde_json::from_str(&replies.next().unwrap().unwrap()).unwrap();
        let (request, place, value) = case(id);
        assert!(reply["id"] == id && reply.pointer(place) == Some(&value), "{request} gave {reply}");
        if (id + 1).is_multiple_of(count / 10) {
            let status = fs::read_to_string(format!("/proc/{}/status", server.0.id())).unwrap_or_default();
            resident.push(
                status.split_whitespace().skip_while(|word| *word != "VmRSS:").nth(1).and_then(|n| n.parse().ok()),
            );
        }
    }
    drop(writer.join().unwrap());
    assert!(replies.next().is_none() && server.exit_code() == Some(0));
    resident
}
