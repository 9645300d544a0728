//! `normalizer`, `canonical`, `conjugate` and `classify`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::streams::variants;
use super::support::{BINARY, finish, hard_group, json_lines, program, run};

#[test]
fn a_group_comes_from_arguments_a_file_or_stdin() {
    let (folder, text) = (tempfile::tempdir().unwrap(), "# the square\nG := Group([ (1,2,3,4),\n  (1,3) ]);\n");
    let file = folder.path().join("my group (1).g");
    let expected = run(&["normalizer", "(1,2,3,4), (1,3)"], "");
    assert!(expected.code == 0 && expected.stdout.starts_with("# order 8\nGroup([ "), "{expected:?}");
    assert_eq!(run(&["normalizer", "(1,2,3,4)", "(1,3)"], ""), expected);
    assert_eq!(run(&["normalizer"], text), expected);
    assert_eq!(run(&["normalizer", "-"], &expected.stdout).code, 0);
    for variant in variants(text).into_iter().chain([b"(1,2,3,4), (1,3) # carr\xe9".to_vec()]) {
        fs::write(&file, variant).unwrap();
        assert_eq!(run(&["normalizer", file.to_str().unwrap()], ""), expected);
    }
}

#[test]
fn flags_reach_the_question() {
    for (flags, order) in [
        (&["--degree=5"][..], "12"),
        (&["--within=Alt(5)", "--method=halving"], "6"),
        (&["--colors=[[1],[2,3],[4,5,6]]"], "12"),
        (&["--coset=(4,5)", "--degree=6", "--order=3"], "12"),
        (&["--zero-based", "--degree=6", "--timeout=1000"], "36"),
    ] {
        let outcome = finish(program(&["normalizer", "--json", "(1,2,3)"]).args(flags), "");
        assert_eq!(json_lines(&outcome.stdout)[0]["result"]["order"], order, "{flags:?}");
    }
}

#[test]
fn exit_codes_tell_the_outcome() {
    let hard = hard_group().join(",");
    for (arguments, input, code, says) in [
        (&["conjugate"][..], "(1,2)\n(3,4)\n", 0, "("),
        (&["conjugate", r#"{"set":[1,2]}"#, "-"], r#"{"set":[2,3]}"#, 0, "("),
        (&["conjugate", "(1,2)", "(1,2,3)"], "", 1, "fail"),
        (&["conjugate", "(1,2)", "(1,2)", "--other-coset=(3,4)"], "", 1, "fail"),
        (&["conjugate", "(1,2)"], "", 2, "a second group"),
        (&["conjugate"], "(1,2)\n", 2, "exactly two groups"),
        (&["normalizer"], "(1,2)\n(3,4)\n", 2, "put a comma between generators"),
        (&["normalizer", "missing.g"], "", 2, "missing.g: No such file"),
        (&["normalizer", "(0,1)"], "", 2, "set --zero-based"),
        (&["normalizer", "(1,1)", "--json"], "", 2, r#""code":"parse""#),
        (&["normalizer", "(1,2)", "--colors=[[1,2]"], "", 2, "colors: not JSON"),
        (&["normalizer", "(1,2)", "--max-memory=lots"], "", 2, "such as 512MiB"),
        (&["canonical", "(1,20)", "--max-degree=10"], "", 3, "limit of 10"),
        (&["canonical", "--timeout=0.05"], &hard, 3, "time limit"),
        (&["classify", "--within=(1,1)"], "(1,2)\n", 2, "normalizer-se: within: point 1"),
        (&["classify", "--help"], "", 0, "Exit codes"),
        (&[], "", 2, "Usage"),
    ] {
        let outcome = run(arguments, input);
        assert!(outcome.code == code && (outcome.stdout.clone() + &outcome.stderr).contains(says), "{outcome:?}");
    }
}

/// The lines of each class, and the numbers of the lines that were refused.
fn classes(flags: &[&str], input: impl AsRef<[u8]>) -> (Value, Vec<usize>) {
    let outcome = finish(program(&["classify", "--json"]).args(flags), input);
    let number = |line: &str| line.strip_prefix("normalizer-se: line ")?.split(':').next()?.parse().ok();
    let mut refused: Vec<usize> = outcome.stderr.lines().map(|line| number(line).expect(line)).collect();
    refused.sort_unstable();
    assert_eq!(outcome.code == 0, refused.is_empty());
    (json_lines(&outcome.stdout).iter_mut().map(|class| class["lines"].take()).collect(), refused)
}

#[test]
fn classify_joins_wrapped_lines_and_goes_on_after_bad_ones() {
    let lines = [
        "# a comment (",
        "Group([ (1,2)(3,4)",
        "(5,6), (1,",
        "2) ])",
        "Group((1,2),(3,4)",
        "(1,2)",
        "",
        r#"["(7,8)(1,2)", "(3,4)"]"#,
        "Permutation group G acting on a set of cardinality 6",
        "Order = 4 = 2^2",
        "    (1, 2)(3, 4)",
        "    (5, 6)",
        "(1,2,3",
        "(1,1\\",
        "0)",
        "(1,2))",
        "Sym(2)",
        r#"{"set":[1,2]}"#,
    ];
    let expected = (json!([[2, 8, 9], [6, 14, 17], [18]]), vec![5, 13, 16]);
    for variant in variants(&(lines.join("\n") + "\n")) {
        assert_eq!(classes(&[], variant), expected);
    }
    assert_eq!(classes(&["--within=(1,2,3)"], "(1,2)\n(1,4)\n(2,3)"), (json!([[1, 3], [2]]), vec![]));
    assert_eq!(classes(&["--max-line=9"], "(1,2)\n(1,2,3,4,5)\n(2,3)"), (json!([[1, 3]]), vec![2]));
    assert_eq!(classes(&["--timeout=1"], hard_group().join(",") + "\n(1,2)"), (json!([[2]]), vec![1]));
    assert_eq!(classes(&[], ""), (json!([]), vec![]));
}

#[test]
fn classify_shows_progress_on_a_terminal() {
    let terminal = "import pty, sys; pty.spawn(sys.argv[1:])";
    let script = r#"{ echo '(1,2)'; echo '(1,1)'; } | "$0" classify > /dev/null"#;
    let mut python = Command::new("python3");
    let outcome = finish(python.args(["-c", terminal, "sh", "-c", script, BINARY]).env("TERM", "xterm"), "");
    assert!(outcome.stdout.contains("line 2: ") && outcome.stdout.contains("\x1b["), "{outcome:?}");
}

/// GAP writes the subgroups of S5 twice over, with its own line wraps, and evaluates what comes back.
#[test]
fn gap_writes_the_input_and_reads_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        Ours := function(arguments)
            local text; text := "";
            Process(DirectoryCurrent(), "BINARY", InputTextNone(), OutputTextString(text, false), arguments);
            return EvalString(text);
        end;;
        groups := List(ConjugacyClassesSubgroups(SymmetricGroup(5)), Representative);;
        groups := Concatenation(groups, List(groups, G -> Group(Elements(G ^ (1,100,3,20)))));;
        for G in groups do AppendTo("groups.g", G, "\n"); od;
        classes := Ours(["classify", "groups.g"]);;
        G := Group((2,3,4,5), (6,7));; K := G ^ (1,7,2);;
        answer := Ours(["canonical", String(G)]);;
        object := Ours(["canonical", "--within=[]", "{\"tuple\":[{\"set\":[2,1]},{\"coset\":{\"group\":\"(1,2)\",\"rep\":\"(3,4)\"}}]}"]);;
        Print(Length(classes), " ", Set(classes, class -> Length(class.lines)), " ", ForAll([
            List(classes, class -> Size(class.form)) = List(groups{[1..19]}, Size),
            Ours(["normalizer", String(G)]) = Normalizer(SymmetricGroup(7), G),
            G ^ answer.labeling = answer.form, Size(answer.normalizer) = answer.normalizer_order,
            object.form = [[1,2], RightCoset(Group((1,2)), (3,4))],
            G ^ Ours(["conjugate", String(G), String(K)]) = K,
            Ours(["conjugate", String(G), "()"]) = fail], IdFunc), "\n");
    "#;
    let outcome = finish(Command::new("gap").args(["-q", "-T"]).current_dir(&folder), script.replace("BINARY", BINARY));
    assert_eq!(outcome.stdout.trim(), "19 [ 2 ] true", "{outcome:?}");
}
