//! Matrices, from whatever systems print and save. Nothing is dropped unread: what cannot be read is a fault.

mod alist;
mod entries;
mod headings;
mod lists;
mod market;
mod paulis;
mod rows;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use entries::Entries;
use normalizer_se::Equivalence;

use super::Kind;
use crate::protocol::{Code, Failure};
use crate::server::budget;

/// What the command line says about the codes.
pub struct Reading {
    pub kind: Kind,
    pub entries: Entries,
    pub equivalence: Equivalence,
    pub is_zero_based: bool,
    /// Any number of codes may come, so their number does not confirm how a text was read.
    pub is_collection: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    Entries(Vec<u8>),
    /// A Pauli string, or a whole code in JSON.
    Text(String),
}

impl Row {
    pub fn entries(&self) -> &[u8] {
        if let Self::Entries(entries) = self { entries } else { &[] }
    }
}

pub struct Matrix {
    /// Where it starts.
    pub line: usize,
    pub is_after_blank: bool,
    pub rows: Result<Vec<Row>, Failure>,
}

/// The matrices in `text`, which comes from a file with this name.
pub fn read(text: &str, name: &str, reading: &Reading) -> Vec<Matrix> {
    let matrix = |line, rows| Matrix { line, is_after_blank: false, rows };
    if reading.kind == Kind::Json {
        let lines = text.lines().zip(1..).filter(|(text, _)| !text.trim().is_empty());
        lines.map(|(text, line)| matrix(line, Ok(vec![Row::Text(text.into())]))).collect()
    } else if market::is_matrix_market(text) {
        market::read(text, reading)
    } else if name.ends_with(".alist") || alist::is_alist(text) {
        vec![matrix(1, alist::read(text))]
    } else {
        text::matrices(text, reading)
    }
}

pub fn refusal(cause: impl Into<String>) -> Failure {
    Code::Parse.because(cause)
}

/// The letters for pairs of the bits of X and of Z.
pub fn pauli_string<'a>(bits: impl Iterator<Item = (&'a u8, &'a u8)>) -> String {
    bits.map(|(x, z)| ['I', 'X', 'Z', 'Y'][usize::from(x + 2 * z)]).collect()
}

/// The request will spell out all entries of a sparse matrix, so the limit on its length holds here too.
fn afford(height: usize, width: usize) -> Result<(), Failure> {
    let most = budget::get().limits.line_bytes;
    if height.max(1).saturating_mul(width.saturating_add(size_of::<Vec<u8>>())) > most {
        return Err(Failure::too_long("matrix", most));
    }
    Ok(())
}
