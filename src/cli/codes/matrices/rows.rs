//! Rows: entries between commas, semicolons or blanks, and digits that run together.

use super::entries::{Entries, Known, Spelling};
use super::paulis;
use super::source::{Fault, excerpt, fault};
use crate::notation::is_error_cell;

pub enum Content {
    Entries(Vec<u8>),
    /// A Pauli string.
    Letters(String),
    /// A product of Pauli letters, each with the number of its qubit.
    Factors(Vec<(usize, char)>),
}

pub struct Row<'t> {
    pub at: &'t str,
    /// The cause of a fault goes on from "row 3".
    pub content: Result<Content, Fault<'t>>,
    /// Its first number outside the prime field, and its name for the field's generator.
    pub numbered: Option<&'t str>,
    pub named: Option<&'t str>,
}

impl<'t> Row<'t> {
    pub fn new(at: &'t str, content: Result<Content, Fault<'t>>) -> Self {
        Self { at, content, numbered: None, named: None }
    }

    pub fn entries(&mut self) -> Option<&mut Vec<u8>> {
        if let Ok(Content::Entries(entries)) = &mut self.content { Some(entries) } else { None }
    }

    pub fn fail(&mut self, at: &'t str, cause: String) {
        if self.content.is_ok() {
            self.content = Err(fault(at, cause));
        }
    }
}

pub enum Node<'t> {
    Row(Row<'t>),
    Matrix(&'t str, Vec<Row<'t>>),
    List(Vec<Node<'t>>),
}

impl<'t> Node<'t> {
    pub fn each_row(&mut self, change: &mut impl FnMut(&mut Row<'t>)) {
        match self {
            Self::Row(row) => change(row),
            Self::Matrix(_, rows) => rows.iter_mut().for_each(change),
            Self::List(members) => members.iter_mut().for_each(|member| member.each_row(change)),
        }
    }
}

/// How the rows of a text are read.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub entries: &'a Entries,
    pub known: &'a Known,
    pub has_paulis: bool,
    pub is_comma_decimal: bool,
}

impl Cells<'_> {
    /// One row if `separator` stands between entries, and a matrix if it stands between rows.
    pub fn read<'t>(self, text: &'t str, separator: u8) -> Node<'t> {
        if self.has_paulis && paulis::occur_in(text) {
            return paulis::read(text);
        }
        let mut cells = split(text, separator);
        let first = cells.next().unwrap_or(text);
        let is_list = |cell: &str| self.is_run(cell) && unquoted(cell).contains([',', ' ', '\t']);
        let are_rows = self.is_run(first) && cells.clone().all(|cell| !self.is_entry(cell))
            || separator == b';' && split(text, separator).any(is_list);
        if !are_rows || cells.next().is_none() && unquoted(first) == first {
            return Node::Row(self.row(text, separator));
        }
        Node::Matrix(text, split(text, separator).map(|cell| self.row(unquoted(cell), b',')).collect())
    }

    pub fn is_entry(self, cell: &str) -> bool {
        self.known.entry(self.entries, unquoted(cell), self.is_comma_decimal).is_some()
    }

    /// Whether `word` may stand in a row.
    pub fn is_part_of_row(self, word: &str) -> bool {
        word.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
            || self.has_paulis && paulis::is_word(word)
            || self.is_entry(word)
    }

    /// Whether `cell` has several entries.
    fn is_run(self, cell: &str) -> bool {
        let cell = unquoted(cell);
        let has_digits = self.entries.are_digits() && matches!(cell.as_bytes(), [b'0'..=b'9', b'0'..=b'9', ..]);
        has_digits || cell.len() > 1 && cell.contains([',', ' ', '\t', '\n', '|']) && !self.is_entry(cell)
    }

    pub fn row<'t>(self, text: &'t str, separator: u8) -> Row<'t> {
        let separator = if separator == b',' && self.is_comma_decimal && !text.contains('"') { 0 } else { separator };
        let (mut row, mut entries) = (Row::new(text, Ok(Content::Entries(Vec::new()))), Vec::new());
        let is_whole = split(text, separator).nth(1).is_none();
        for cell in split(text, separator) {
            if unquoted(cell).is_empty() {
                row.fail(cell, format!("has an empty cell as entry {}; write 0 for zero", entries.len() + 1));
            } else if let Err(word) = self.append(cell, is_whole, &mut entries, &mut row) {
                row.fail(word, self.complaint(word));
            }
            if row.content.is_err() {
                return row;
            }
        }
        Row { content: Ok(Content::Entries(entries)), ..row }
    }

    /// Appends the entries of `cell`, or gives the word that is none. Only in a whole row may digits run together.
    fn append<'t>(self, cell: &'t str, is_whole: bool, to: &mut Vec<u8>, row: &mut Row<'t>) -> Result<(), &'t str> {
        let ends_word = |rest: &str| rest.bytes().next().is_none_or(is_gap);
        let mut rest = cell;
        loop {
            rest = &rest[rest.bytes().take_while(|&byte| is_gap(byte)).count()..];
            if rest.is_empty() {
                return Ok(());
            }
            let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
            let are_entries = digits.len() == 1 || digits.len() > 1 && is_whole && self.entries.are_digits();
            if are_entries && ends_word(after) && !after.starts_with(" + ") {
                for (at, digit) in digits.bytes().map(|byte| byte - b'0').enumerate() {
                    to.push(self.entries.whole(digit.into()).ok_or_else(|| &digits[at..=at])?);
                    if usize::from(digit) >= self.entries.prime {
                        row.numbered.get_or_insert(&digits[at..=at]);
                    }
                }
                rest = after;
                continue;
            }
            let word = || &rest[..word_length(rest)];
            let (entry, spelling, after) = self.first_entry(rest).ok_or_else(word)?;
            match spelling {
                Spelling::Plain => {}
                Spelling::Numbered => row.numbered = row.numbered.or(Some(word())),
                Spelling::Named(name) if *row.named.get_or_insert(name) == name => {}
                Spelling::Named(_) => return Err(word()),
            }
            to.push(entry);
            rest = after;
        }
    }

    /// The entry at the start of `text`, which ends with a word, and the rest.
    fn first_entry(self, text: &str) -> Option<(u8, Spelling<&str>, &str)> {
        let mut end = word_length(text);
        while matches!(text.as_bytes()[end..], [b' ', b'+' | b'-', b' ', ..]) {
            end += 3 + word_length(&text[end + 3..]);
        }
        if let Some((entry, spelling)) = self.known.entry(self.entries, &text[..end], self.is_comma_decimal) {
            return Some((entry, spelling, &text[end..]));
        }
        // `Z( 4 )` has blanks inside.
        let (rest, entry, spelling) = self.entries.read(text, self.is_comma_decimal)?;
        (word_length(rest) == 0).then_some((entry, spelling, rest))
    }

    fn complaint(self, word: &str) -> String {
        let (shown, size) = (excerpt(word), self.entries.size);
        if word.contains("..") || word.contains(['…', '⋮', '⋯']) {
            format!("was shortened with \"{shown}\"; print or save the matrix in full")
        } else if is_error_cell(word) || word.starts_with('#') {
            format!("has {shown}, which marks a missing value or a spreadsheet's error")
        } else if word.contains(char::is_alphabetic) && size == self.entries.prime {
            format!("has the entry {shown}, which is not in GF({size}); for a larger field, see --field")
        } else {
            format!("has the entry {shown}, which is not in GF({size})")
        }
    }
}

fn is_gap(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'|' | b'"' | b'\'')
}

fn word_length(text: &str) -> usize {
    text.bytes().position(is_gap).unwrap_or(text.len())
}

pub fn unquoted(cell: &str) -> &str {
    let inside = |quote| cell.strip_prefix(quote)?.strip_suffix(quote).filter(|inside: &&str| !inside.contains(quote));
    inside('"').or_else(|| inside('\'')).map_or(cell, str::trim_ascii)
}

/// The trimmed cells between the separators that are not in double quotes.
pub fn split(text: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (text, mut is_quoted) = (rest?, false);
        let end = text.bytes().position(|byte| {
            is_quoted ^= byte == b'"';
            byte == separator && !is_quoted
        });
        rest = end.map(|end| &text[end + 1..]);
        Some(text[..end.unwrap_or(text.len())].trim_ascii())
    })
}
