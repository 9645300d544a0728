//! Matrix Market files, with the extensions of QDistRnd (Pryadko, Shabashov and Kozin) for fields and quantum codes.

use normalizer_se::{Code, Equivalence};

use super::entries::Entries;
use super::headings::field;
use super::{Matrix, Reading, Row, afford, pauli_string, refusal};
use crate::cli::codes::Kind;
use crate::protocol::Failure;

const BANNER: &str = "%%MatrixMarket";

type Dense = Vec<Vec<u8>>;

/// What the numbers of a file stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    /// Entries as requests have them. The file does not come from QDistRnd.
    Plain,
    /// Multiples of 1.
    Additive,
    /// Exponents of the primitive element, with -1 for zero.
    Power,
    /// Digits in the base of the prime, which are the coefficients of a polynomial in the primitive element.
    Vector,
}

pub fn is_matrix_market(text: &str) -> bool {
    text.trim_start().starts_with(BANNER)
}

/// Files that were joined hold several matrices.
pub fn read(text: &str, reading: &Reading) -> Vec<Matrix> {
    let (mut matrices, mut line) = (Vec::new(), 1);
    for (index, piece) in text.split(BANNER).enumerate() {
        if index > 0 {
            let at_line = |rows| Matrix { line, is_after_blank: false, rows };
            match one_file(piece, reading) {
                Ok(parts) => matrices.extend(parts.into_iter().map(|rows| at_line(Ok(rows)))),
                Err(failure) => matrices.push(at_line(Err(failure))),
            }
        }
        line += piece.matches('\n').count();
    }
    matrices
}

/// One matrix, or the two of a CSS code.
fn one_file(text: &str, reading: &Reading) -> Result<Vec<Vec<Row>>, Failure> {
    let (header, body) = text.split_once('\n').unwrap_or((text, ""));
    let header = header.to_ascii_lowercase();
    let [
        "matrix",
        layout @ ("coordinate" | "array"),
        values @ ("integer" | "unsigned-integer" | "real" | "pattern" | "complex"),
        symmetry @ ("general" | "symmetric"),
    ] = header.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(refusal(
            "a Matrix Market file must be integer, real, pattern or complex, and general or symmetric",
        ));
    };
    let is_comment = |line: &&str| line.trim_start().starts_with('%');
    let comments = body.lines().filter(is_comment).collect::<Vec<_>>().join("\n");
    let mut entries = reading.entries.clone();
    let format = format(&comments, &mut entries)?;
    let mut words = body.lines().filter(|line| !is_comment(line)).flat_map(str::split_whitespace);
    let (height, width) = (number(&mut words)?, number(&mut words)?);
    let is_symmetric = symmetry == "symmetric";
    if is_symmetric && height != width {
        return Err(refusal("a symmetric matrix must be square"));
    }
    let mut parts =
        (0..if values == "complex" { 2 } else { 1 }).map(|_| zeros(height, width)).collect::<Result<Vec<_>, _>>()?;
    let mut put = |i: usize, j: usize, words: &mut dyn Iterator<Item = &str>| {
        if !(1..=height).contains(&i) || !(1..=width).contains(&j) {
            return Err(refusal(format!("row {i}, column {j} lies outside the {height} by {width} matrix")));
        }
        if parts.iter().any(|rows| rows[i - 1][j - 1] != 0) {
            return Err(refusal(format!("row {i} has two entries in column {j}")));
        }
        for rows in &mut parts {
            let word = if values == "pattern" { "1" } else { words.next().ok_or_else(cut_short)? };
            let unfit = || refusal(format!("row {i} has the entry {word:.20}, which is not in GF({})", entries.size));
            rows[i - 1][j - 1] = entry(word, format, &entries).ok_or_else(unfit)?;
            if is_symmetric {
                rows[j - 1][i - 1] = rows[i - 1][j - 1];
            }
        }
        Ok(())
    };
    if layout == "coordinate" {
        for _ in 0..number(&mut words)? {
            put(number(&mut words)?, number(&mut words)?, &mut words)?;
        }
    } else {
        for j in 1..=width {
            (if is_symmetric { j } else { 1 }..=height).try_for_each(|i| put(i, j, &mut words))?;
        }
    }
    finish(words)?;
    let rows = |rows: Dense| rows.into_iter().map(Row::Entries).collect();
    let strings = |strings: Vec<String>| vec![strings.into_iter().map(Row::Text).collect()];
    let mut pairs = parts[0].iter().zip(&parts[parts.len() - 1]);
    match reading.kind {
        Kind::Stabilizers if parts.len() == 2 => {
            Ok(strings(pairs.map(|(x, z)| pauli_string(x.iter().zip(z))).collect()))
        }
        Kind::Stabilizers if width % 2 == 0 => {
            // QDistRnd writes no other kind, and SciPy leaves an empty comment.
            let is_foreign =
                (layout, values, symmetry) != ("coordinate", "integer", "general") || comments.trim() == "%";
            let writer =
                if format != Format::Plain { Some(Order::Interleaved) } else { is_foreign.then_some(Order::Halves) };
            Ok(strings(stabilizers(&parts[0], &comments.to_lowercase(), writer)?))
        }
        Kind::Css if parts.len() == 2 => match pairs.position(|(x, z)| x.contains(&1) && z.contains(&1)) {
            Some(row) => Err(refusal(format!("row {} has both X and Z; use --code stabilizers", row + 1))),
            None => Ok(parts.into_iter().map(rows).collect()),
        },
        _ if parts.len() == 2 => Err(refusal("a complex matrix holds X and Z; use --code stabilizers or css")),
        _ => Ok(parts.into_iter().map(rows).collect()),
    }
}

/// Reads QDistRnd's `% Field: GF(9) PrimitiveP(x): x^2-x+2 Format: PowerInt`, and the comments that it writes.
fn format(comments: &str, entries: &mut Entries) -> Result<Format, Failure> {
    let line = comments.lines().find(|line| line.contains("Field:")).unwrap_or("");
    let record = |key: &str| line.split_once(key).and_then(|(_, rest)| rest.split_whitespace().next());
    let powers_of = comments.split_once("Powers of ").and_then(|(_, rest)| field(rest).ok());
    let size = record("Field:").and_then(|name| field(name).ok()).or(powers_of).map(|(_, size)| size);
    if let Some(size) = size.filter(|&size| size != entries.size) {
        return Err(refusal(format!("the matrix is over GF({size}); see --field")));
    }
    let is_extension = entries.size != entries.prime;
    entries.count_by(record("PrimitiveP(x):").filter(|_| is_extension)).map_err(refusal)?;
    match record("Format:") {
        Some("AdditiveInt") => Ok(Format::Additive),
        Some("PowerInt") => Ok(Format::Power),
        Some("VectorInt") => Ok(Format::Vector),
        Some(other) => Err(refusal(format!("the format {other:.20} is not AdditiveInt, PowerInt or VectorInt"))),
        None if size.is_some() && is_extension => Ok(Format::Power),
        None if size.is_some() || comments.contains("Values Z(") => Ok(Format::Additive),
        None => Ok(Format::Plain),
    }
}

fn entry(word: &str, format: Format, entries: &Entries) -> Option<u8> {
    match (format, word.parse::<i64>()) {
        (Format::Power, Ok(-1)) => Some(0),
        (Format::Power, exponent) => Some(entries.power(exponent.ok()?.try_into().ok()?)),
        (Format::Vector, Ok(number @ 0..)) => entries.whole(number),
        (Format::Additive | Format::Vector, Ok(number)) => entries.whole(number.rem_euclid(entries.prime as i64)),
        _ => entries.read(word, false).filter(|(rest, ..)| rest.is_empty()).map(|(_, entry, _)| entry),
    }
}

/// Where the bits of X and of Z stand in a row.
#[derive(Clone, Copy)]
enum Order {
    Interleaved,
    Halves,
}

/// The format has no record for the order. It is told by a comment, by which rows commute, by the file's `writer`, or
/// by which rows are those of a CSS code.
fn stabilizers(rows: &Dense, comments: &str, writer: Option<Order>) -> Result<Vec<String>, Failure> {
    let read = |order| -> Vec<String> {
        let string = |row: &Vec<u8>| match order {
            Order::Interleaved => pauli_string(row.iter().step_by(2).zip(row.iter().skip(1).step_by(2))),
            Order::Halves => pauli_string(row.iter().zip(&row[row.len() / 2..])),
        };
        rows.iter().map(string).collect()
    };
    let (interleaved, halves) = (read(Order::Interleaved), read(Order::Halves));
    let sole = |of_interleaved: bool, of_halves: bool| {
        (of_interleaved != of_halves).then_some(if of_halves { Order::Halves } else { Order::Interleaved })
    };
    let says = |words: [&str; 2]| words.iter().any(|word| comments.contains(word));
    let commute = |rows: &[String]| Code::stabilizer(rows[0].len(), rows, Equivalence::Permutation).is_ok();
    let are_css =
        |rows: &[String]| rows.iter().all(|row| !(row.contains('Y') || row.contains('X') && row.contains('Z')));
    let order = sole(says(["intercalated", "interleaved"]), says(["grouped", "(x|z)"]))
        .or_else(|| sole(commute(&interleaved), commute(&halves)))
        .or(writer)
        .or_else(|| sole(are_css(&interleaved), are_css(&halves)));
    match order {
        Some(Order::Halves) => Ok(halves),
        None if interleaved != halves && commute(&interleaved) => Err(refusal(
            "X and Z may be interleaved here, or in two halves; add the comment \"% interleaved\" or \"% grouped\"",
        )),
        _ => Ok(interleaved),
    }
}

pub fn number<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<usize, Failure> {
    let word = words.next().ok_or_else(cut_short)?;
    word.parse().map_err(|_| refusal(format!("expected a whole number, not {word:.20}")))
}

fn cut_short() -> Failure {
    refusal("the matrix has fewer entries than its header says")
}

pub fn zeros(height: usize, width: usize) -> Result<Dense, Failure> {
    afford(height, width)?;
    // A matrix without rows still shows its length.
    Ok(vec![vec![0; width]; height.max(1)])
}

pub fn finish<'a>(mut rest: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
    rest.next().map_or(Ok(()), |_| Err(refusal("the matrix has more entries than its header says")))
}
