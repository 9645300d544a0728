//! Matrices in the files that people keep.

use std::fs;

use serde_json::{Value, json};

use super::support::{Server, finish, json_lines, program, run};

const HAMMING: [&str; 3] = ["0001111", "0110011", "1010101"];

fn fingerprint_of(code: Value) -> Value {
    Server::start(&[]).result(json!({"op": "canonical", "code": code}))["fingerprint"].take()
}

/// Each of `texts`, read with `flags`, is the code of that request.
fn assert_read(flags: &str, code: Value, texts: &[&str]) {
    let expected = fingerprint_of(code);
    let arguments: Vec<&str> = ["canonical", "--json", "--code"].into_iter().chain(flags.split(' ')).collect();
    for text in texts {
        let outcome = run(&arguments, text);
        assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""), "{text}");
        assert_eq!(json_lines(&outcome.stdout)[0]["result"]["fingerprint"], expected, "{text}");
    }
}

#[test]
fn binary_matrices() {
    let dense = [
        "0001111\n0110011\n1010101",
        "# checks\r\n0,0,0,1,1,1,1\r\n0,1,1,0,0,1,1\r\n1,0,1,0,1,0,1\r\n",
        "0;0;0;1;1;1;1\n0;1;1;0;0;1;1\n1;0;1;0;1;0;1\n",
        "0\t0\t0\t1\t1\t1\t1\n0 1 1 0 0 1 1\n1.0 0.0 1.0 0.0 1.0 0.0 1.0e+00\n",
        " . . . 1 1 1 1\n . 1 1 . . 1 1\n 1 . 1 . 1 . 1\n",
        "H := [ [0,0,0,1,1,1,1], [0,1,1,0,0,1,1],\n\n  [1,0,1,0,1,0,1] ] * Z(2)^0;;",
        "[0 0 0 1 1 1 1]\n[0 1 1 0 0 1 1]\n[1 0 1 0 1 0 1]",
        "[[0 0 0 1 1 1 1]\n [0 1 1 0 0 1 1]\n [1 0 1 0 1 0 1]]",
        "array([[0,0,0,1,1,1,1], [0,1,1,0,0,1,1], [1,0,1,0,1,0,1]], dtype=uint8)",
        "H = [0 0 0 1 1 1 1; 0 1 1 0 0 1 1; 1 0 1 0 1 0 1];",
    ];
    let sparse = [
        "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n3 0 0\n2 0 0\n2 3 0\n1 0 0\n1 3 0\n1 2 0\n1 2 3\n4 5 6 7\n2 3 6 7\n1 3 5 7\n",
        "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n3\n2\n2 3\n1\n1 3\n1 2\n1 2 3\n4 5 6 7\n2 3 6 7\n1 3 5 7\n",
        "%%MatrixMarket matrix coordinate pattern general\n% Field: GF(2)\n3 7 12\n\
         1 4\n1 5\n1 6\n1 7\n2 2\n2 3\n2 6\n2 7\n3 1\n3 3\n3 5\n3 7\n",
        "%%MatrixMarket matrix array integer general\n3 7\n0\n0\n1\n0\n1\n0\n0\n1\n1\n1\n0\n0\n1\n0\n1\n1\n1\n0\n1\n1\n1\n",
    ];
    assert_read("check", json!({"check": HAMMING}), &[&dense[..], &sparse].concat());
    assert_read("generator", json!({"generator": HAMMING}), &dense[..1]);
    assert_read("json", json!({"check": HAMMING}), &[&json!({"check": HAMMING}).to_string()]);
}

#[test]
fn larger_fields() {
    let code = |field: u32, rows: Value| json!({"field": field, "generator": rows, "equivalence": "permutation"});
    let flags = |field: u32| format!("generator --equivalence permutation --field {field}");
    let ternary =
        ["[[1,0,-1],[0,1,1]]", "%%MatrixMarket matrix coordinate integer general\n2 3 4\n1 1 1\n1 3 -1\n2 2 1\n2 3 1"];
    assert_read(&flags(3), code(3, json!(["102", "011"])), &ternary);
    assert_read(&flags(4), code(4, json!(["10223"])), &["[ [ Z(2)^0, 0*Z(2), Z(2^2), Z(4), Z(2^2)^2 ] ]"]);
    // The Conway polynomial is x² + 2x + 2, so the root's square is 1 + the root.
    assert_read(&flags(9), code(9, json!(["12344"])), &["[[Z(3)^0, Z(3), Z(9), Z(3^2)^2, Z(9)^10]]"]);
    assert_read(&flags(16), code(16, json!([[1, 10, 15]])), &["1 10 15", "1,10,15"]);
}

#[test]
fn quantum_codes() {
    let texts = [
        "1111\n\n1100\n0011",
        "[[[1,1,1,1]], [[1,1,0,0],[0,0,1,1]]]",
        "hx := [[1,1,1,1]];\nhz := [[1,1,0,0],[0,0,1,1]];",
    ];
    assert_read("css", json!({"x": ["1111"], "z": ["1100", "0011"]}), &texts);
    assert_read("css", json!({"x": [], "z": ["110"]}), &["[]\n110"]);
    let texts = ["XXY\nZZI", "+XXY, -ZZ_", "[\"XXY\", \"ZZI\"]", "X X Y\nZ Z I", "111|001\n000|110"];
    assert_read("stabilizers", json!({"stabilizers": ["XXY", "ZZI"]}), &texts);
}

#[test]
fn bad_matrices_name_their_row() {
    let market = |body: &str| format!("%%MatrixMarket matrix coordinate integer general\n{body}");
    for (flags, text, says) in [
        ("check", "110\n01".into(), "row 2"),
        ("check", "110\n012".into(), "row 2 has the entry 2"),
        ("check", "[[1,0],[0,1]".into(), "never closed"),
        ("check", "[[1,0]] * Z(3)".into(), "--field"),
        ("check", "11\n\n01".into(), "expected one code"),
        ("check", market("2 2 1\n3 1 1"), "row 3, column 1 lies outside"),
        ("check", market("2 2 2\n1 1 1"), "fewer entries"),
        ("check", market("2 2 1\n1 1 1\n2 2 1"), "more entries"),
        ("check", market("2 2 2\n1 1 1\n1 1 1"), "row 1 has two entries"),
        ("check", "3 1\n1 2\n1 1 0\n2\n1\n1\n0\n1 3\n".into(), "row 1 does not list"),
        ("check --field 4 --equivalence monomial", "[[1,2]] * Z(4)^0".into(), "not in GF(2)"),
        ("check --field 3", "12".into(), "--equivalence"),
        ("check --field 6", "12".into(), "prime power"),
        ("css", "110\n011\n\n111\n100".into(), "row 1 does not commute with row 2"),
        ("css", "110".into(), "two matrices"),
        ("stabilizers", "XX\nZI".into(), "row 2"),
        ("stabilizers", "101".into(), "two halves"),
    ] {
        let arguments: Vec<&str> = ["normalizer", "--code"].into_iter().chain(flags.split(' ')).collect();
        let outcome = run(&arguments, &text);
        assert!(outcome.code == 2 && outcome.stderr.contains(says), "{text}: {outcome:?}");
    }
    let huge = run(&["normalizer", "--code", "check"], market("4000000000 4000000000 0"));
    assert_eq!(huge.code, 3, "{huge:?}");
}

#[test]
fn classify_goes_through_files_and_past_bad_codes() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), "110\n\n111\n\n1x1\n").unwrap();
    fs::write(folder.path().join("b.g"), "return [ [[0,1,1]],\n [[1,1,1],[0,0,0]] ];").unwrap();
    let mut command = program(&["classify", "--code", "generator", "--json", "a.txt", "b.g"]);
    let outcome = finish(command.current_dir(folder.path()), "");
    assert!(outcome.code == 2 && outcome.stderr.contains("a.txt: line 5: code 3: row 1"), "{outcome:?}");
    let classes = json_lines(&outcome.stdout);
    let places: Vec<Value> =
        classes.iter().map(|class| json!([class["files"], class["lines"], class["members"]])).collect();
    assert_eq!(places, [json!([["a.txt", "b.g"], [1, 1], [1, 4]]), json!([["a.txt", "b.g"], [3, 2], [2, 5]])]);
    assert!(classes.iter().all(|class| fingerprint_of(class["form"].clone()) == class["fingerprint"]));
}

#[test]
fn conjugate_tells_by_its_exit_code() {
    let code = |other: &str| run(&["conjugate", "--code", "generator", "1100,0011", other], "").code;
    assert_eq!([code("1010,0101"), code("1110,0011")], [0, 1]);
}

#[test]
fn a_miscount_blames_a_blank_line_only_where_there_is_one() {
    let says = |text: &str| run(&["normalizer", "--code", "check"], text).stderr;
    assert!(says("110\n\n011").contains("code 2 starts at line 3; an empty line"));
    assert!(says("[[1,1,0]]\n[[0,1,1]]").ends_with("code 2 starts at line 2\n"));
    assert_read("check", json!({"check": HAMMING}), &[&HAMMING.join("\r\r\n")]);
}

#[test]
fn among_several_files_comments_join_no_matrices_either() {
    let outcome = run(&["classify", "--code", "check", "-", "110"], "# first\n101\n011\n# second\n110\n001");
    assert!(outcome.code == 2 && outcome.stderr.contains("a comment or a name stands between rows"), "{outcome:?}");
}
