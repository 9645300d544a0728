use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::Value;

use super::*;

type Dense = Vec<Vec<u8>>;

fn reading(kind: Kind, field: usize) -> Reading {
    let (entries, equivalence) = (Entries::new(field).unwrap(), Equivalence::Permutation);
    Reading { kind, entries, equivalence, is_zero_based: false, is_collection: true }
}

/// The matrices with `/` between their rows and ` ` between them, or the first fault.
fn shown(text: &str, reading: &Reading) -> Result<String, String> {
    let row = |row: &Row| match row {
        Row::Entries(entries) => entries.iter().map(|entry| format!("{entry:x}")).collect(),
        Row::Text(letters) => letters.clone(),
    };
    let matrix = |matrix: Matrix| Ok(matrix.rows?.iter().map(row).collect::<Vec<String>>().join("/"));
    let matrices: Result<Vec<String>, Failure> = read(text, "", reading).into_iter().map(matrix).collect();
    matrices.map(|matrices| matrices.join(" ")).map_err(|failure| failure.to_string())
}

fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(25)].join("\n"));
}

#[test]
fn what_real_programs_print_and_save() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for folder in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples")).unwrap() {
        let folder = folder.unwrap().path();
        let code: Value = serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
        let (rows, reading) = match code["field"].as_u64() {
            Some(field) => (&code["check"], reading(Kind::Check, field as usize)),
            None => (&code["stabilizers"], reading(Kind::Stabilizers, 2)),
        };
        let rows: Vec<&str> = rows.as_array().unwrap().iter().map(|row| row.as_str().unwrap()).collect();
        for file in fs::read_dir(&folder).unwrap().map(|file| file.unwrap().path()) {
            let value = shown(&fs::read_to_string(&file).unwrap(), &reading);
            if !file.ends_with("expected.json") && value != Ok(rows.join("/")) {
                faults.push(format!("{}: {value:?}", file.display()));
            }
            count += 1;
        }
    }
    assert_none(&faults);
    assert!(count > 80);
}

/// Each line has a `text`, and either the matrices that it `means` or what the refusal `says`.
#[test]
fn spellings() {
    let mut faults = Vec::new();
    for line in include_str!("spellings.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let kind = clap::ValueEnum::from_str(case["code"].as_str().unwrap_or("generator"), false).unwrap();
        let value = shown(case["text"].as_str().unwrap(), &reading(kind, case["field"].as_u64().unwrap_or(2) as usize));
        let is_right = match &value {
            Ok(matrices) => case["means"] == *matrices,
            Err(message) => case["says"].as_str().is_some_and(|says| message.contains(says)),
        };
        if !is_right {
            faults.push(format!("{line}\n    {value:?}"));
        }
    }
    assert_none(&faults);
}

/// The text before a matrix and before a row, between entries, after a row, between rows, and after the matrix.
/// `@` is the number of the row, from 0.
type Dialect = [&'static str; 6];

const TABLES: [Dialect; 9] = [
    ["", "", ",", "", "\n", "\n"],
    ["", "", ";", "", "\r\n", "\r\n"],
    ["", "", "\t", "", "\n", "\n"],
    ["", "\"", "\",\"", "\"", "\n", "\n"],
    ["", ",", ",", ",,", "\n", "\n,,,,\n"],
    ["Checks of the code\n", "", ", ", "", "\n", "\n"],
    ["gap> Display(H);\n", " ", " ", "", "\n", "\n"],
    ["H =\n\n", "     ", "     ", "", "\n", "\n"],
    ["", "r@ = ", " ", "", "\n", "\n"],
];

const LISTS: [Dialect; 10] = [
    ["gap> H := [ ", "[ ", ", ", " ]", ",\n> ", " ];;\n"],
    ["sage: H\n", "[", " ", "]", "\n", "\n"],
    ["matrix([", "[", ", ", "]", ", ", "])\n"],
    ["> H := Matrix([", "[", ",", "]", ",\n", "]);\n"],
    ["H = [", "", " ", "", "\n     ", "];\n"],
    ["H = [", "", ",", "", "; ...\n", "];\n"],
    ["Out[1]= {", "{", ", ", "}", ", ", "}\n"],
    ["[", "(", ", ", ")", ", ", "]\n"],
    ["[", "[", " ", "]", "\n ", "]\n"],
    [">>> H\narray([", "[", ", ", "]", ",\n       ", "], dtype=uint8)\n"],
];

/// `entry` as a number, a power of GAP's root or of Magma's, or a polynomial.
fn spelled(entry: u8, style: usize, entries: &Entries) -> String {
    let (size, prime) = (entries.size, entries.prime);
    let exponent = (0..size as u64).find(|&exponent| entries.power(exponent) == entry);
    match (style, exponent) {
        (1, _) => format!("{entry}.0"),
        (2, None) => format!("0*Z({prime})"),
        (2, Some(exponent)) => format!("Z({size})^{exponent}"),
        (3, Some(exponent @ 1..)) if size > prime => format!("w^{exponent}"),
        (4, Some(_)) => {
            let digit = |k: u32| usize::from(entry) / prime.pow(k) % prime;
            let term = |k| if k == 0 { digit(0).to_string() } else { format!("{}*a^{k}", digit(k)) };
            (0..size.ilog(prime)).rev().filter(|&k| digit(k) > 0).map(term).collect::<Vec<_>>().join(" + ")
        }
        _ => entry.to_string(),
    }
}

fn printed(cells: &[Vec<String>], [start, open, comma, close, between, end]: Dialect) -> String {
    let row = |(number, row): (usize, &Vec<String>)| open.replace('@', &number.to_string()) + &row.join(comma) + close;
    format!("{start}{}{end}", cells.iter().enumerate().map(row).collect::<Vec<_>>().join(between))
}

#[test]
fn random_matrices_are_read_back_and_damage_gives_no_other_value() {
    let (mut rng, mut faults) = (Rng::with_seed(21), Vec::new());
    for _ in 0..3000 {
        let reading = reading(Kind::Check, rng.choice([2, 2, 3, 4, 5, 8, 9, 11, 16]).unwrap());
        let (size, style, height, width) =
            (reading.entries.size as u8, rng.usize(..5), rng.usize(2..6), rng.usize(3..12));
        let rows: Dense = (0..height).map(|_| (0..width).map(|_| rng.u8(..size)).collect()).collect();
        let each = |show: &dyn Fn(u8) -> String| -> Vec<Vec<String>> {
            rows.iter().map(|row| row.iter().map(|&entry| show(entry)).collect()).collect()
        };
        let cells = each(&|entry| spelled(entry, style, &reading.entries));
        let value = each(&|entry| format!("{entry:x}")).iter().map(|row| row.concat()).collect::<Vec<_>>().join("/");
        let dialect = *rng.choice(TABLES.iter().chain(&LISTS).collect::<Vec<_>>()).unwrap();
        let text = printed(&cells, dialect);
        if shown(&format!("{text}\n{text}"), &reading) != Ok(format!("{value} {value}")) {
            faults.push(format!("{text:?} twice is {:?}", shown(&format!("{text}\n{text}"), &reading)));
        }

        let mut damaged = Vec::new();
        for junk in ["", "#DIV/0!", "#N/A", "NaN", "?", "0.5", "-", "O", "l", "...", "100%", "1 1", "abc", "17"] {
            let mut cells = cells.clone();
            cells[rng.usize(..height)][rng.usize(..width)] = junk.into();
            damaged.push(printed(&cells, dialect));
        }
        let mut ragged = cells.clone();
        ragged[rng.usize(..height)].remove(rng.usize(..width));
        damaged.push(printed(&ragged, dialect));
        let body = dialect[0].rfind('\n').map_or(0, |end| end + 1);
        let marks: Vec<usize> = text.match_indices(['[', ']', '{', '}', '(', ')']).map(|(at, _)| at).collect();
        damaged
            .extend(rng.choice(marks).filter(|&at| at >= body).map(|at| format!("{}{}", &text[..at], &text[at + 1..])));
        let at = rng.usize(body..text.trim_end().len());
        damaged.push(format!("{}{}{}", &text[..at], rng.choice(['?', '@', '[', ']', '&']).unwrap(), &text[at..]));
        if dialect[5].contains([']', '}']) && at > dialect[0].len() {
            damaged.push(text[..at].into());
        }
        // At the end of a line, dots join MATLAB's rows.
        for text in damaged.into_iter().filter(|text| !text.contains(" ...\n     ")) {
            match shown(&text, &reading) {
                Ok(other) if other != value => faults.push(format!("{text:?} over GF({size}) is {other}, not {value}")),
                Err(message) if !message.contains(", column ") => faults.push(format!("{text:?}: {message}")),
                _ => {}
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn scraps_of_all_dialects_cause_no_panic() {
    let scraps = "[ ] ( ) { } < > , ; \" ' \n \n \t \\\n 0 1 10 . ... = := * + - ^ | # % // (* *) Z(2) GF(4) Matrix( H a X1 XZ α ⎡";
    let scraps: Vec<&str> =
        scraps.split(' ').chain([" ", "gap> ", "Column 2", "2x2 of", "# ndims: 2\n", "  \\\n"]).collect();
    let (mut rng, mut read) = (Rng::with_seed(4), 0);
    for _ in 0..100_000 {
        let text: String = (0..rng.usize(1..12)).map(|_| *rng.choice(&scraps).unwrap()).collect();
        let reading = if rng.bool() { reading(Kind::Check, 4) } else { reading(Kind::Stabilizers, 2) };
        read += usize::from(std::panic::catch_unwind(|| shown(&text, &reading)).expect(&text).is_ok());
    }
    assert!(read > 1000);
}
