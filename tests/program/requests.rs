//! The fields of a request: what they mean, and what is said when they are wrong.

use serde_json::{Value, json};

use super::support::{Server, assert_error, with};

#[test]
fn a_wrong_request_is_told_what_and_where() {
    let mut server = Server::start(&[]);
    for (line, code, says) in [
        ("normalizer (1,2)", "json", "not JSON"),
        (r#"{"op":"info"} {"op":"info"}"#, "json", "trailing characters, at column 15"),
        ("[1]", "request", "found a list"),
        (r#"[{"op":"info"},{"op":"info"}]"#, "request", "send one a line"),
        ("{", "json", "each request on one line"),
        (r#"  "op": "info","#, "json", "each request on one line"),
        ("}", "json", "each request on one line"),
        ("{}", "request", r#""op" is missing"#),
        (r#"{"op":"normaliser"}"#, "request", "op: expected one of normalizer, canonical"),
        (r#"{"op":"info","op":"info"}"#, "request", r#""op" is given twice"#),
        (r#"{"op":"info","group":[]}"#, "request", r#""group" does not go with the op "info""#),
        (r#"{"op":"cancel"}"#, "request", r#""target" is missing"#),
        (r#"{"op":"canonical"}"#, "request", r#""group" or "object" is missing"#),
        (r#"{"op":"conjugate","group":[]}"#, "request", r#""other" is missing"#),
    ] {
        assert_error(&server.ask(line), code, says);
    }
    for (fields, code, says) in [
        (json!({"other": []}), "request", r#""other" does not go with"#),
        (json!({"object": 1}), "request", "exclude each other"),
        (json!({"within": [], "colors": []}), "request", "exclude each other"),
        (json!({"degree": 2}), "request", "group[0]: point 3 lies outside the degree 2"),
        (json!({"degree": 3, "zero_based": true}), "request", "group[0]: point 3 lies outside the degree 3"),
        (json!({"degree": 3, "within": "(1,4)"}), "request", "within: point 4 lies outside"),
        (json!({"degree": "five"}), "request", "degree: expected a number of points"),
        (json!({"degree": -1}), "request", "degree: expected a number of points"),
        (json!({"colors": [[1, 2], [2, 3]]}), "request", "colors[1]: point 2 is listed twice"),
        (json!({"colors": [[1, 2, 3], [5]]}), "request", "colors: point 4 is in no class"),
        (json!({"colors": [[0, 1, 2, 3]]}), "request", "colors[0][0]: points start at 1"),
        (json!({"group": [2, 3, 1]}), "request", "group[0]: expected a permutation"),
        (json!({"group": ["()", [2, 1.5]]}), "request", "group[1][1]: expected a point, found 1.5"),
        (json!({"group": [[2, 2, 1]]}), "parse", "group[0]: the image 2 repeats"),
        (json!({"coset": "(1,2), (2,3)"}), "parse", "coset: expected one permutation"),
        (json!({"order": 4}), "request", "4 was stated"),
        (json!({"order": "0"}), "request", "order: expected a positive"),
        (json!({"order": "3!"}), "request", "order: expected a positive"),
        (json!({"order": "9".repeat(1000)}), "request", "order: no group on 3 points"),
        (json!({"method": "fast"}), "request", "method: expected one of auto, halving"),
        (json!({"timeout_ms": "1"}), "request", "timeout_ms: expected a number"),
        (json!({"progress": 1}), "request", "progress: expected true or false"),
    ] {
        assert_error(&server.ask(with(json!({"op": "normalizer", "group": ["(1,2,3)"]}), fields)), code, says);
    }
    for (object, code, says) in [
        (json!([1, 2]), "request", r#"object: expected {"set""#),
        (json!({"set": [], "tuple": []}), "request", "object: expected exactly one of"),
        (json!({"tuple": [1, {"list": []}]}), "request", r#"object.tuple[1]: unknown field "list""#),
        (json!({"set": [{"set": 1}]}), "request", "object.set[0].set: expected a list"),
        (json!({"set": [{"coset": {"group": []}}]}), "request", r#"object.set[0].coset: the field "rep" is missing"#),
        (
            json!({"labeling_coset": {"group": ["(1,1)"], "rep": "()"}}),
            "parse",
            "object.labeling_coset.group[0]: point 1",
        ),
    ] {
        assert_error(&server.ask(json!({"op": "canonical", "object": object})), code, says);
    }
    server.close();
}

#[test]
fn an_id_comes_back_as_it_was_written() {
    let mut server = Server::start(&[]);
    for (sent, echoed) in [
        ("null", "null"),
        ("123456789012345678901234567890", "123456789012345678901234567890"),
        ("1.50e999", "1.50e999"),
        (r#""a \"},\\""#, r#""a \"},\\""#),
        (r#" { "b" : [ 1 , "é ]" ] , "id" : 2 } "#, r#"{"b":[1,"é ]"],"id":2}"#),
    ] {
        for line in [r#"{"id":ID,"op":"info"}"#, r#"{"object":{"id":0},"\u0069d":ID}"#, r#"{"id":ID,"op":"#] {
            server.send(line.replace("ID", sent));
            let reply = server.line().unwrap();
            assert!(reply.starts_with(&format!(r#"{{"id":{echoed},"ok":"#)), "{reply}");
        }
    }
    server.close();
}

#[test]
fn defaults_follow_the_request() {
    let mut server = Server::start(&[]);
    for (fields, order) in [
        (json!({"group": []}), "1"),
        (json!({"group": ["(1,2)(9)"], "within": null, "order": null, "other": null}), "2"),
        (json!({"group": ["(1,2)"], "coset": "(4,5)"}), "4"),
        (json!({"group": ["(1,2)"], "colors": [[1, 2], [], [3, 4, 5]]}), "12"),
        (json!({"group": ["(1,2)"], "zero_based": true, "degree": 5}), "12"),
        (json!({"object": 5}), "24"),
        (json!({"group": ["(1,2)"], "degree": "5"}), "12"),
        (json!({"group": "Sym(25)", "order": "15511210043330985984000000"}), "15511210043330985984000000"),
    ] {
        assert_eq!(server.result(with(json!({"op": "normalizer"}), fields))["order"], order);
    }
    assert_eq!(server.ask(r#"{"op":"normalizer","group":"Sym(25)","order":15511210043330985984000000}"#)["ok"], true);
    for (cosets, conjugate) in [
        (json!({"coset": "(1,2)"}), true),
        (json!({"other_coset": "(1,3)"}), false),
        (json!({"coset": "(3,4)", "other_coset": "(1,2)"}), true),
    ] {
        let request = with(json!({"op": "conjugate", "group": ["(1,2)"], "other": ["(3,4)"]}), cosets);
        assert_eq!(server.result(request)["conjugate"], conjugate);
    }
}

#[test]
fn a_stored_form_gives_its_fingerprint_again() {
    let coset = json!({"group": ["(2,5)"], "rep": "(1,3,4)"});
    let atoms = json!([3, {"perm": "(1,4)"}, {"group": "(1,2,3)"}, {"coset": coset}, {"labeling_coset": coset}]);
    let subjects = [
        json!({"group": ["(2,5,3)", "(1,4)(2,3)"]}),
        json!({"group": ["(2,5)"], "coset": "(1,3,4)"}),
        json!({"group": ["(2,5)"], "coset": "(2,5)"}),
        json!({"object": {"set": [{"tuple": atoms}, {"set": [1, 5]}]}}),
    ];
    let ambients = [
        (json!({}), json!({})),
        (json!({"within": "Alt(5)"}), json!({"within": "Alt(5)"})),
        (json!({"colors": [[5, 2], [1, 3, 4]]}), json!({"colors": [[1, 2], [3, 4, 5]]})),
    ];
    let mut server = Server::start(&[]);
    for method in ["auto", "halving"] {
        for (subject, (ambient, later_ambient)) in subjects.iter().flat_map(|s| ambients.iter().map(move |a| (s, a))) {
            let request =
                |ambient: &Value| with(json!({"op": "canonical", "method": method, "degree": 5}), ambient.clone());
            let first = server.result(with(request(ambient), subject.clone()));
            assert_eq!(first["form"].is_array(), subject.as_object().unwrap().keys().eq(["group"]));
            let field = if first["form"].is_array() { "group" } else { "object" };
            let again = server.result(with(request(later_ambient), json!({field: first["form"]})));
            assert_eq!(first["fingerprint"], again["fingerprint"], "{subject} in {ambient} by {method}");
        }
    }
}

#[test]
fn a_right_coset_is_read_as_gap_prints_it() {
    let mut server = Server::start(&[]);
    let written = json!({"op": "canonical", "group": "RightCoset(Group( [ (1,2)(3,4) ] ),(1,3,5))"});
    let in_fields = json!({"op": "canonical", "group": ["(1,2)(3,4)"], "coset": "(1,3,5)"});
    assert_eq!(server.result(written.clone()), server.result(in_fields.clone()));
    let product = json!({"op": "canonical", "group": "Group((1,2)(3,4)) * (1,3) * (1,5)"});
    assert_eq!(server.result(product), server.result(in_fields));
    assert_error(&server.ask(with(written.clone(), json!({"coset": "()"}))), "request", "exclude each other");
    assert_error(&server.ask(with(written.clone(), json!({"degree": 4}))), "request", "point 5 lies outside");
    for (other, conjugate) in [("RightCoset(Group((1,2)(3,4)), (2,4,5))", true), ("Group((1,2)(3,4))", false)] {
        let request = with(written.clone(), json!({"op": "conjugate", "other": other}));
        assert_eq!(server.result(request)["conjugate"], conjugate);
    }
}

#[test]
fn a_minimal_image_comes_with_an_element_whatever_was_asked_before() {
    let request = |object| json!({"op": "minimal_image", "object": object, "within": "(1,2,3,4,5,6)"});
    let [mut server, mut forgetful] = [&[][..], &["--max-cache=0"]].map(Server::start);
    for (object, image, element) in [
        (json!({"set": [6, 4, 3]}), json!({"set": [1, 2, 4]}), "(1,5,3)(2,6,4)"),
        (json!({"tuple": [6, 4]}), json!({"tuple": [1, 5]}), "(1,2,3,4,5,6)"),
    ] {
        for server in [&mut server, &mut forgetful] {
            assert_eq!(server.result(request(object.clone())), json!({"image": image, "element": element}));
        }
    }
    assert_error(&server.ask(request(json!({"perm": "(1,2)"}))), "request", "points");
}

#[test]
fn counting_from_zero_changes_the_numbers_and_not_the_fingerprint() {
    let mut server = Server::start(&[]);
    let from_one = server.result(json!({"op": "canonical", "object": {"tuple": [3, {"perm": "(1,2)"}]}}));
    let from_zero = json!({"op": "canonical", "object": {"tuple": [2, {"perm": [1, 0]}]}, "zero_based": true});
    let from_zero = server.result(from_zero);
    assert_eq!(from_one["fingerprint"], from_zero["fingerprint"]);
    assert_eq!(from_one["form"]["tuple"][0], from_zero["form"]["tuple"][0].as_u64().unwrap() + 1);
    assert_eq!(from_zero["normalizer"]["generators"], json!(["(0,1)"]));
}

#[test]
fn a_verified_request_searches_again_and_gets_the_usual_result() {
    let (mut server, group) = (Server::start(&[]), ["(1,2,3,4,5,6,7)", "(2,3)(4,7)"]);
    for request in [
        json!({"op": "normalizer", "group": group}),
        json!({"op": "canonical", "group": group}),
        json!({"op": "conjugate", "group": group, "other": group}),
        json!({"op": "normalizer", "code": {"generator": ["1101000", "0110100", "0011010", "0001101"]}}),
    ] {
        let [once, twice] =
            [false, true].map(|verify| server.ask(with(request.clone(), json!({"verify": verify, "stats": true}))));
        assert!(once["ok"] == true && twice["result"] == once["result"], "{twice}");
        assert!(twice["stats"]["search_nodes"].as_u64() > once["stats"]["search_nodes"].as_u64(), "{once} {twice}");
    }
}
