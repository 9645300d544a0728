//! From the arguments to codes. Together they hold a sequence of matrices, and each code takes one or two.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use normalizer_se::Code;

use super::Kind;
use super::matrices::{self, Matrix, Reading, Row, pauli_string, refusal};
use crate::cli::{Error, input};
use crate::protocol::{Draft, Failure, code_json};

/// Where a code or matrix starts. One that is an argument itself has no file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: Option<Arc<str>>,
    pub line: usize,
}

impl Place {
    pub fn blame(&self, failure: &Failure) -> Failure {
        if self.file.is_some() { failure.code.because(format!("{self}: {failure}")) } else { failure.clone() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = self.file.as_deref().filter(|&file| file != "-") {
            write!(formatter, "{file}: ")?;
        }
        write!(formatter, "line {}", self.line)
    }
}

/// A code as it was written.
pub struct Written {
    pub place: Place,
    pub is_after_blank: bool,
    matrices: Vec<Result<Vec<Row>, Failure>>,
}

/// Whether `argument` is a matrix or a row itself, and not the name of a file.
pub fn is_literal(argument: &str) -> bool {
    let is_row = argument.chars().all(|c| c.is_ascii_digit() || "IXYZixyz_+-,;|".contains(c));
    argument != "-" && !Path::new(argument).exists() && (is_row || !input::is_file(argument))
}

/// The codes in `inputs`. One file at a time is held in memory.
pub fn codes<'a>(inputs: &'a [String], reading: &'a Reading) -> impl Iterator<Item = Result<Written, Error>> + 'a {
    let mut matrices = inputs.iter().flat_map(|input| {
        let (matrices, error) =
            matrices(input, reading).map_or_else(|error| (None, Some(error)), |all| (Some(all), None));
        matrices.into_iter().flatten().map(Ok).chain(error.map(Err))
    });
    std::iter::from_fn(move || {
        let code = matrices.next()?.and_then(|mut code| {
            if reading.kind == Kind::Css {
                let missing = || vec![Err(refusal("a CSS code takes two matrices, and this is the last one"))];
                code.matrices.extend(matrices.next().transpose()?.map_or_else(missing, |second| second.matrices));
            }
            Ok(code)
        });
        Some(code)
    })
}

fn matrices(argument: &str, reading: &Reading) -> Result<impl Iterator<Item = Written> + use<>, Error> {
    let file: Option<Arc<str>> = (!is_literal(argument)).then(|| argument.into());
    let text = if file.is_some() { input::text(argument)? } else { argument.to_owned() };
    let matrices = matrices::read(&text, argument, reading);
    // An empty file would put the X checks of one code with the Z checks of another.
    if matrices.is_empty() && reading.kind == Kind::Css {
        return Err(Error::Usage(format!("{argument}: there is no matrix; write [] for one without rows")));
    }
    let written = move |Matrix { line, is_after_blank, rows }| Written {
        place: Place { file: file.clone(), line },
        is_after_blank,
        matrices: vec![rows],
    };
    Ok(matrices.into_iter().map(written))
}

impl Written {
    /// The first fault in its text.
    pub fn fault(&self) -> Option<Failure> {
        self.matrices.iter().find_map(|rows| rows.as_ref().err()).map(|failure| self.place.blame(failure))
    }

    /// Makes the code the field `name` of a request.
    pub fn add_to(&self, draft: Draft, name: &str, reading: &Reading) -> Result<Draft, Failure> {
        let rows = |index: usize| self.matrices[index].as_deref().map_err(Failure::clone);
        let (field, equivalence) = (reading.entries.size, reading.equivalence);
        let code = match reading.kind {
            Kind::Json => return draft.json_field(name, &strings(rows(0)?)?.concat()),
            Kind::Generator | Kind::Check => {
                let new = if reading.kind == Kind::Check { Code::from_check } else { Code::from_generator };
                let rows = entries(rows(0)?);
                new(field, length(rows.first().map(Vec::len))?, rows, equivalence)
            }
            Kind::Css => {
                let part = |index, name| rows(index).map_err(|bad| bad.code.because(format!("{name}: {bad}")));
                let (x, z) = (entries(part(0, "x")?), entries(part(1, "z")?));
                Code::css(length(x.first().or(z.first()).map(Vec::len))?, x, z)
            }
            Kind::Stabilizers => {
                let rows = strings(rows(0)?)?;
                Code::stabilizer(length(rows.first().map(|row| Code::pauli_length(row)))?, &rows, equivalence)
            }
        };
        draft.json_field(name, &code_json(&code?))
    }
}

fn length(shown: Option<usize>) -> Result<usize, Failure> {
    shown.ok_or_else(|| refusal("no row shows the length; give a row of zeros"))
}

fn entries(rows: &[Row]) -> Vec<Vec<u8>> {
    rows.iter().map(|row| row.entries().to_vec()).collect()
}

/// A row of bits has those of X in its first half, and those of Z in the second.
fn strings(rows: &[Row]) -> Result<Vec<String>, Failure> {
    let string = |(row, number): (&Row, usize)| match row {
        Row::Text(text) => Ok(text.clone()),
        Row::Entries(bits) if bits.len() % 2 == 0 => Ok(pauli_string(bits.iter().zip(&bits[bits.len() / 2..]))),
        Row::Entries(bits) => {
            Err(refusal(format!("row {number} has {} entries, but (X|Z) has two halves", bits.len())))
        }
    };
    rows.iter().zip(1..).map(string).collect()
}
