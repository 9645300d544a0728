//! Encodings, line ends, and clients that are slow, gone or unusual.

use std::io::{BufRead, BufReader, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use serde_json::json;

use super::support::*;

/// `text` as other systems save it.
pub fn variants(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut variants = vec![utf_16(&format!("\u{feff}{windows}"), u16::to_le_bytes), utf_16(&marked, u16::to_be_bytes)];
    variants.extend([utf_16(text, u16::to_le_bytes), utf_16(text, u16::to_be_bytes)]);
    let joined = text.replace('\n', "\n\u{feff}");
    let others = [marked, windows, joined, text.replace('\n', "\r"), text.trim_end().into(), format!("{text}\x1a")];
    variants.extend(others.map(String::into_bytes));
    variants
}

#[test]
fn any_encoding_and_line_end_gives_the_same_replies() {
    let clean =
        "{\"id\":\"π𝔖\",\"op\":\"normalizer\",\"group\":\"⟨(1,2,3)⟩\"}\n{\"id\":2,\"op\":\"\n{\"op\":\"info\"}\n";
    let expected = run(&["serve"], clean);
    let replies = json_lines(&expected.stdout);
    assert_eq!((replies.len(), &replies[0]["id"], &replies[0]["result"]["order"]), (3, &json!("π𝔖"), &json!("6")));
    for variant in variants(clean).into_iter().chain([format!("\n{}", clean.replace('\n', "\n \t\n\n")).into_bytes()]) {
        assert_eq!(run(&["serve"], &variant), expected, "{variant:?}");
    }
    for empty in [&b""[..], b"\n", b"\xef\xbb\xbf", b"\xff\xfe"] {
        assert_eq!(run(&["serve"], empty), Outcome { code: 0, stdout: "".into(), stderr: "".into() });
    }
    let utf_32 = run(&["serve"], b"\xff\xfe\0\0{\0\0\0");
    assert!(utf_32.code == 2 && utf_32.stderr.contains("UTF-32"), "{utf_32:?}");
}

#[test]
fn bad_bytes_cost_one_line() {
    for bad in [&b"\xff\xfe bad"[..], b"\0\x01\x02", b"{\"op\":\"\xe9\"}", b"\xc3"] {
        let replies = json_lines(&run(&["serve"], [bad, b"\n{\"op\":\"info\"}\n"].concat()).stdout);
        assert_error(&replies[0], "json", "the line is not");
        assert_eq!((replies.len(), &replies[1]["ok"]), (2, &json!(true)));
    }
}

#[test]
fn non_blocking_streams_are_waited_on() {
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let (input, output) = (OwnedFd::from(theirs.try_clone().unwrap()), OwnedFd::from(theirs));
    let _server = Process(program(&["serve"]).stdin(input).stdout(output).spawn().unwrap());
    let (lines, id) = (lines_of(ours.try_clone().unwrap()), "x".repeat(4 << 20));
    for _ in 0..3 {
        writeln!(ours, r#"{{"id":"{id}","op":"info"}}"#).unwrap();
        assert!(json_lines(&lines.recv_timeout(PATIENCE).unwrap())[0]["id"] == id);
    }
}

#[test]
fn a_client_that_does_not_read_is_held_back_and_loses_nothing() {
    const COUNT: usize = 20_000;
    let mut server = Process(program(&["serve"]).spawn().unwrap());
    let (mut stdin, stdout) = (server.0.stdin.take().unwrap(), server.0.stdout.take().unwrap());
    let (sent, padding) = (&AtomicUsize::new(0), &"x".repeat(8000));
    thread::scope(|scope| {
        scope.spawn(move || {
            for count in 0..COUNT {
                let op = if count % 2 == 0 { r#""info""# } else { r#""normalizer","group":[]"# };
                stdin.write_all(format!("{{\"id\":[{count},\"{padding}\"],\"op\":{op}}}\n").as_bytes()).unwrap();
                sent.fetch_add(1, Relaxed);
            }
        });
        let mut seen = 0;
        while seen == 0 || seen != sent.load(Relaxed) {
            seen = sent.load(Relaxed);
            thread::sleep(Duration::from_millis(500));
        }
        let replies = BufReader::new(stdout).lines().enumerate();
        let in_order =
            replies.filter(|(count, line)| line.as_ref().unwrap().starts_with(&format!("{{\"id\":[{count},")));
        assert_eq!(in_order.count(), COUNT);
        assert!(seen * padding.len() < 80 << 20, "the server took {seen} requests");
    });
    assert_eq!(server.exit_code(), Some(0));
}

#[test]
fn a_closed_stdout_ends_the_server_idle_or_busy() {
    for request in [String::new(), json!({"op": "info"}).to_string(), endless(1).to_string()] {
        let mut server = Process(program(&["serve"]).spawn().unwrap());
        writeln!(server.0.stdin.as_ref().unwrap(), "{request}").unwrap();
        server.0.stdout = None;
        assert_eq!(server.exit_code(), Some(0));
    }
}

/// A server whose parent has just been killed, though both its streams are still open.
fn orphan(flags: &str) -> Server {
    let script = format!(r#"exec 3<&0; "$0" serve --unordered {flags} <&3 & wait"#);
    let mut server = Server::of(Command::new("sh").args(["-c", &script, BINARY]));
    server.send(endless(1));
    server.result(json!({"op": "info"}));
    server.process.0.kill().unwrap();
    server
}

#[test]
fn a_dead_parent_ends_the_server_unless_it_is_told_to_go_on() {
    let mut survivor = orphan("--outlive-parent");
    assert_eq!(orphan("").line(), None);
    survivor.send(json!({"op": "cancel", "target": 1}));
    assert_error(&survivor.reply(), "cancelled", "");
}
