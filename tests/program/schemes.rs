//! Choosing a scheme, the advice on s2, and moving stored forms to another scheme.

use serde_json::{Value, json};

use super::support::{Server, assert_error, endless, finish, json_lines, program, run, with};

#[test]
fn a_request_names_its_scheme_and_the_server_has_no_other_default() {
    let mut server = Server::of(program(&["serve"]).env("NORMALIZER_SE_SCHEME", "s2"));
    let request = json!({"op": "canonical", "group": ["(1,3,2,5)"]});
    for (fields, tag) in [
        (json!({}), "s1:"),
        (json!({"method": "halving"}), "h1:"),
        (json!({"scheme": "s2"}), "s2:"),
        (json!({"scheme": "h1"}), "h1:"),
        (json!({"scheme": "s1", "method": "halving"}), "s1:"),
    ] {
        assert!(server.result(with(request.clone(), fields))["fingerprint"].as_str().unwrap().starts_with(tag));
    }
    assert_error(&server.ask(with(request, json!({"scheme": "s9"}))), "request", "scheme: expected one of s1, s2, h1");
    let misplaced = json!({"op": "normalizer", "group": [], "scheme": "s2"});
    assert_error(&server.ask(misplaced), "request", r#""scheme" does not go with"#);
}

#[test]
fn the_environment_replaces_s1_on_the_command_line() {
    for (command, variable, flags, tag) in [
        ("canonical", "", &[][..], "s1:"),
        ("canonical", "s2", &[], "s2:"),
        ("classify", "s2", &[], "s2:"),
        ("canonical", "s2", &["--scheme=s1"], "s1:"),
        ("canonical", "s2", &["--method=halving"], "h1:"),
        ("normalizer", "s2", &[], "# order"),
        ("canonical", "s9", &[], "NORMALIZER_SE_SCHEME is \"s9\""),
    ] {
        let outcome = finish(program(&[command]).args(flags).env("NORMALIZER_SE_SCHEME", variable), "(1,2,3)");
        assert!((outcome.stdout.clone() + &outcome.stderr).contains(tag), "{outcome:?}");
    }
}

#[test]
fn s1_mentions_s2_when_it_is_slow_or_times_out() {
    let request =
        |scheme, timeout| with(endless(1), json!({"scheme": scheme, "timeout_ms": timeout, "progress": true}));
    let outcome = finish(&mut program(&["serve"]), format!("{}\n", request("s1", 6500)));
    let lines = json_lines(&outcome.stdout);
    assert_error(lines.last().unwrap(), "timeout", "the scheme s2");
    assert!(lines.iter().any(|event| event["advice"].is_string()) && outcome.stderr.contains("the scheme s2"));
    assert!(!finish(&mut program(&["serve"]), format!("{}\n", request("h1", 300))).stdout.contains("s2"));
}

fn fingerprints(text: &str) -> Vec<&str> {
    let after = text.split("fingerprint").skip(1);
    after.map(|rest| rest.split('"').find(|word| word.len() > 40 && word.as_bytes()[2] == b':').unwrap()).collect()
}

#[test]
fn convert_gives_stored_forms_the_fingerprints_of_their_inputs() {
    let groups = "(2,5,3), (1,4)(2,3)\n(1,3)\n(4,5)\nRightCoset(Group((2,5)), (1,3,4))\n()\n";
    let objects = format!("{groups}{}\n4\n", r#"{"tuple":[3,{"set":[1,{"perm":"(2,4)"}]}]}"#);
    for ambient in ["--degree=5", "--within=(1,2,3,4,5),(2,3,5,4)", "--colors=[[5,2],[1,3,4]]"] {
        for (format, input) in [("--json", objects.as_str()), ("--workers=3", groups)] {
            for (old, new) in [("--scheme=s1", "--scheme=s2"), ("--scheme=s2", "--scheme=h1")] {
                let stored = run(&["classify", ambient, format, old], input).stdout;
                let converted = run(&["convert", ambient, format, new], &stored);
                let direct = run(&["classify", ambient, format, new], input).stdout;
                assert!(converted.code == 0 && fingerprints(&direct).len() >= 4, "{converted:?}");
                assert_eq!(fingerprints(&converted.stdout), fingerprints(&direct), "{ambient} {format}");
                // What it prints is a file of stored forms again.
                let back = run(&["convert", ambient, format, old], &converted.stdout).stdout;
                assert_eq!(fingerprints(&back), fingerprints(&stored));
            }
        }
    }
}

#[test]
fn convert_reads_replies_and_bare_forms_and_refuses_what_would_mislead() {
    let stored = |flags: &[&str]| finish(program(&["canonical", "(2,3,5)"]).args(flags), "").stdout;
    let input = [
        &stored(&["--json"]),
        "[\"(1,2,3)\"]\n",
        "{\"fingerprint\":\"s1:00\"}\n",
        &stored(&["--json", "--within=(1,2)"]),
        &stored(&[]),
    ];
    let outcome = run(&["convert", "--scheme=s2", "--json"], input.concat());
    let (rows, wanted) = (json_lines(&outcome.stdout), stored(&["--scheme=s2"]));
    assert_eq!(rows.iter().map(|row| row["line"].clone()).collect::<Value>(), json!([1, 2, 5]));
    assert!(rows.iter().all(|row| row["fingerprint"] == fingerprints(&wanted)[0]));
    assert!(rows[0]["old"] == fingerprints(input[0])[0] && rows[1]["old"].is_null());
    assert!(outcome.code == 2 && outcome.stderr.contains("line 3: no form"), "{outcome:?}");
    assert!(outcome.stderr.contains("line 4: the form does not have the fingerprint"), "{outcome:?}");
    assert_eq!(run(&["convert", "--scheme=s2", "--no-check"], input[3]).code, 0);
    assert!(run(&["convert"], "").stderr.contains("needs the new scheme"));
}
