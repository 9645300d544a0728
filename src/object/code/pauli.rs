//! Pauli strings. An entry has a bit for X and a bit for Z, so I, X, Z and Y are 0, 1, 2 and 3.

use crate::Error;

pub(crate) const LETTERS: [char; 4] = ['I', 'X', 'Z', 'Y'];

pub(crate) fn unsigned(row: &str) -> &str {
    let row = row.strip_prefix(['+', '-']).unwrap_or(row);
    let is_in_capitals = |rest: &&str| rest.contains(char::is_uppercase) && !rest.contains(char::is_lowercase);
    row.strip_prefix('i').filter(is_in_capitals).unwrap_or(row)
}

pub(crate) fn entry(letter: char) -> Option<u8> {
    let letter = if letter == '_' { 'I' } else { letter.to_ascii_uppercase() };
    LETTERS.iter().position(|&own| own == letter).map(|entry| entry as u8)
}

/// `number` is the row's, for the error.
pub(crate) fn entries(row: &str, number: usize) -> Result<Vec<u8>, Error> {
    let refusal =
        |letter| Error::Invalid(format!("stabilizers: row {number} has {letter:?}, which is not I, X, Y or Z"));
    unsigned(row).chars().map(|letter| entry(letter).ok_or_else(|| refusal(letter))).collect()
}

pub(crate) fn string(entries: &[u8]) -> String {
    entries.iter().map(|&entry| LETTERS[usize::from(entry)]).collect()
}

/// The rows with two bits for each qubit.
pub(crate) fn bits(rows: &[Vec<u8>]) -> Vec<Vec<u8>> {
    rows.iter().map(|row| row.iter().flat_map(|entry| [entry & 1, entry >> 1]).collect()).collect()
}

/// For each row, the linear form in those bits that is zero on the strings which commute with it.
pub(crate) fn forms(rows: &[Vec<u8>]) -> Vec<Vec<u8>> {
    rows.iter().map(|row| row.iter().flat_map(|entry| [entry >> 1, entry & 1]).collect()).collect()
}
