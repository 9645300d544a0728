//! The files that people have: lists of groups, scripts, and the ATLAS's formats.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::support::{finish, json_lines, program, run};

/// The field `key` of each class, and the places that were refused.
fn classes(key: &str, input: &str) -> (Value, Vec<String>) {
    let outcome = run(&["classify", "--json"], input);
    let place = |line: &str| {
        line.split(": ").skip(1).take_while(|part| part.ends_with(char::is_numeric)).collect::<Vec<_>>().join(" ")
    };
    let mut refused: Vec<String> = outcome.stderr.lines().map(place).collect();
    refused.sort();
    assert_eq!(outcome.code == 0, refused.is_empty());
    (json_lines(&outcome.stdout).iter_mut().map(|class| class[key].take()).collect(), refused)
}

/// GAP writes the 30 subgroups of S4, with its own line wraps, and says which are conjugate.
#[test]
fn classify_reads_lists_as_gap_prints_them() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        S := SymmetricGroup([97..100]);;
        groups := Concatenation(List(ConjugacyClassesSubgroups(S), AsList));;
        generators := List(groups, GeneratorsOfGroup);;
        PrintTo("bare.g", groups);
        PrintTo("assigned.g", "groups := ", groups, ";\nreturn groups;\n");
        PrintTo("returned.g", "return ", generators, ";\n");
        PrintTo("string.g", "L :=\n", String(generators), ";;\n");
        PrintTo("one-a-line.g", "[\n", JoinStringsWithSeparator(List(groups, String), ",\n"), "\n]\n");
        Print(Set(groups, G -> Filtered([1..Length(groups)], i -> IsConjugate(S, G, groups[i]))), "\n");
    "#;
    let outcome = finish(Command::new("gap").args(["-q", "-T"]).current_dir(&folder), script);
    let expected: Value = serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:?}"));
    assert_eq!(expected.as_array().unwrap().len(), 11);
    for file in ["bare.g", "assigned.g", "returned.g", "string.g", "one-a-line.g"] {
        let text = fs::read_to_string(folder.path().join(file)).unwrap();
        assert_eq!(classes("members", &text), (expected.clone(), vec![]), "{text}");
    }
}

#[test]
fn a_bad_member_is_reported_by_its_place_and_the_rest_goes_on() {
    for bad in ["Group((1,1))", "PSL(2,7)", "Group([(1,2])", "Group([(1,2))", "Group([(1,2)]", "Group((1,2)])", "5.5"] {
        let text = format!("[ Group((1,2)),\n  {bad}, Group((1,2,3)), # a comment ]\n  , Group((5,6)) ];");
        assert_eq!(classes("members", &text), (json!([[1, 5], [3]]), vec!["line 2 member 2".into()]), "{bad}");
    }
    assert_eq!(
        classes("lines", "[ [(1,2)],\n [(3,4)], [(1,2"),
        (json!([[1, 2]]), vec!["line 2".into(), "line 2 member 3".into()])
    );
}

#[test]
fn a_list_of_generators_stays_one_group() {
    for one in
        ["[ (1,2), (3,4) ]", "[[2,1],[1,2,4,3]]", "[[],[2,1]]", "[\nPermList([2,1]), (3,4)]", "[Sym(4)!(1,2), (3,4)]"]
    {
        assert_eq!(classes("members", one), (json!([null]), vec![]), "{one}");
    }
    for two in [
        "[[[2,1]], [[1,3,2]]]",
        r#"[["(1,2)"], ["(3,4)"]]"#,
        r#"[{"set":[1,2]}, {"set":[1,3]}]"#,
        "[ PermutationGroup<3 | (1,2), (1,2)>, sub<Sym(3) | (2,3)> ]",
        "{PermutationGroup[{Cycles[{{1, 2}}]}], SymmetricGroup[2]}",
        "[ [ ], [ () ] ]",
        "[Permutation Group with generators [(1,2)],\n Permutation Group with generators [(2,3)]]",
        "[\n    Permutation group acting on a set of cardinality 3\n    Order = 2\n        (2, 3),\n    \
         Permutation group H acting on a set of cardinality 3\n        (1, 2)\n        (1, 2)\n]",
    ] {
        assert_eq!(classes("members", two), (json!([[1, 2]]), vec![]), "{two}");
    }
}

#[test]
fn classify_counts_each_group_of_a_script_once() {
    let script = "\
        LoadPackage(\"atlasrep\");
a := (1,2,3,4);; b := (1,3);;
G := Group(
a, b);;
H := Subgroup(G, [G.1]);;
K := Group(a^b);;
b := (5,6);;
groups := [ K, Group(b) ];
c := (7,8);
/* Magma */ G<x,y> := PermutationGroup<4|\\[
2,3,4,1]
,\\[
3,2,1,4]
>;
print \"done\";
sub<G | y>;
";
    assert_eq!(classes("lines", script), (json!([[3, 10], [5, 8], [8, 9, 16]]), vec![]));
}

#[test]
fn the_atlas_formats_give_m11() {
    let folder = tempfile::tempdir().unwrap();
    let cycles = ["b11 := (1,2,3,4,5,6,7,8,\n9,10,11);\n", "b21 := (3,7,11,8)\n(4,10,5,6);\n"];
    let images = ["2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n1\n", "1\n2\n7\n10\n6\n4\n11\n3\n9\n5\n8\n"];
    let meataxe = images.map(|images| format!("12     1    11     1\n{images}"));
    let files = [cycles.map(str::to_owned), meataxe.clone()];
    let in_one = [cycles.concat(), meataxe.concat(), format!("12 1 11 2\n{}", images.concat())];
    for contents in files.iter().map(|pair| &pair[..]).chain(in_one.chunks(1)) {
        let mut command = program(&["normalizer"]);
        for (name, text) in ["first", "second"].iter().zip(contents) {
            fs::write(folder.path().join(name), text).unwrap();
            command.arg(name);
        }
        let outcome = finish(command.current_dir(&folder), "");
        assert!(outcome.stdout.starts_with("# order 7920\n"), "{contents:?}: {outcome:?}");
    }
    assert_eq!(classes("lines", &in_one[2]), (json!([[1]]), vec![]));
}

#[test]
fn classify_keeps_meataxe_files_and_rows_of_a_sheet_apart() {
    let files = "12 1 3 1\n2\n3\n1\n12 1 3 1\n2\n1\n3\npermutation degree=3\n1\n3\n2\n";
    assert_eq!(classes("lines", files), (json!([[1], [5, 9]]), vec![]));
    assert!(run(&["normalizer", "--zero-based"], "12 1 3 1\n2\n3\n1\n").stdout.contains("(0,1,2)"));
    let sheet = "\"(1,2,3)\",\n\"(1,2)\",\"(3,4)\"\n\"(2,3,4)\",\n";
    assert_eq!(classes("lines", sheet), (json!([[1, 3], [2]]), vec![]));
    assert_eq!(classes("lines", "(1,2);(3,4)\n(1,2,3)"), (json!([[2]]), vec!["line 1".into()]));
    assert_eq!(classes("lines", "\"(1,2)\",#REF!\n(1,2,3)"), (json!([[2]]), vec!["line 1".into()]));
    assert_eq!(classes("lines", "2 1 3\n1 3 2\n\n2 3 1\n3 1 2\n"), (json!([[1], [4]]), vec![]));
}

#[test]
fn graphs_come_in_graph6_and_sparse6() {
    assert!(run(&["normalizer", "IheA@GUAo"], "").stdout.starts_with("# order 120\n"));
    // The path, the triangle, and the path again in both formats.
    assert_eq!(classes("lines", "Bg\nBw\nBW\n:Bd\n"), (json!([[1, 3, 4], [2]]), vec![]));
    assert!(run(&["classify"], "Bg\nB\n").stderr.contains("line 2: this is not graph6"));
}
