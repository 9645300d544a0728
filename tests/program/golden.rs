//! Stored forms and fingerprints. A row of golden.jsonl is never changed once it is released.

use serde_json::{Value, json};

use super::support::{finish, json_lines, program, with};

fn rows() -> Vec<Value> {
    json_lines(include_str!("golden.jsonl"))
}

fn results(requests: &[Value], vector: &str, workers: &str) -> Vec<Value> {
    let lines: String = requests.iter().map(|request| format!("{request}\n")).collect();
    let outcome = finish(program(&["serve", "--workers", workers]).env("NORMALIZER_SE_VECTOR", vector), lines);
    let replies = json_lines(&outcome.stdout);
    assert_eq!(replies.len(), requests.len());
    replies.iter().map(|reply| reply.get("result").unwrap_or_else(|| panic!("{reply}")).clone()).collect()
}

fn requests() -> Vec<Value> {
    rows().iter().map(|row| row["request"].clone()).collect()
}

#[test]
fn each_scheme_gives_its_stored_forms_and_fingerprints() {
    let rows = rows();
    let scheme = |row: &Value| row["fingerprint"].as_str().unwrap().split(':').next().unwrap().to_owned();
    let by_name: Vec<_> = rows.iter().map(|row| with(row["request"].clone(), json!({"scheme": scheme(row)}))).collect();
    // A row that names no scheme also pins the default.
    for (row, result) in rows.iter().cycle().zip(results(&[requests(), by_name].concat(), "", "2")) {
        assert_eq!(result["fingerprint"], row["fingerprint"], "{}", row["name"]);
        assert_eq!(result["form"], row["form"], "{}", row["name"]);
    }
    for default in results(&[json!({"op": "info"})], "", "1")[0]["schemes"].as_object().unwrap().values() {
        assert!(rows.iter().any(|row| *default == scheme(row)), "{default} has no golden rows");
    }
}

/// This is the way from a stored form of any scheme to today's fingerprint.
#[test]
fn a_stored_form_gives_the_fingerprint_of_its_input() {
    let of_form = |row: &Value| {
        let mut request = row["request"].clone();
        let fields = request.as_object_mut().unwrap();
        fields.retain(|key, _| !["group", "coset", "object"].contains(&key.as_str()));
        let labels = fields.get_mut("colors").into_iter().flat_map(|classes| classes.as_array_mut().unwrap());
        labels
            .flat_map(|class| class.as_array_mut().unwrap())
            .zip(1..)
            .for_each(|(point, label)| *point = json!(label));
        let field = match (fields.contains_key("code"), row["form"].is_array()) {
            (true, _) => "code",
            (false, true) => "group",
            (false, false) => "object",
        };
        with(request, json!({field: row["form"]}))
    };
    let from_forms = results(&rows().iter().map(of_form).collect::<Vec<_>>(), "", "2");
    for ((row, from_input), from_form) in rows().iter().zip(results(&requests(), "", "2")).zip(from_forms) {
        assert_eq!(from_form["fingerprint"], from_input["fingerprint"], "{}", row["name"]);
    }
}

#[test]
fn replies_do_not_depend_on_the_vector_instructions_or_the_cores() {
    let best = results(&requests(), "", "3");
    for vector in ["scalar", "ssse3", "avx2"] {
        assert!(results(&requests(), vector, "1") == best, "{vector}");
    }
}
