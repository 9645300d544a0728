//! Tables: a row on each line, as spreadsheets, data frames and most systems write them, with their labels.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{self, char, digit1, one_of, space0, space1};
use nom::combinator::{all_consuming, opt, recognize};
use nom::sequence::{delimited, terminated};

use super::entries::{Token, name};
use super::headings::Heading;
use super::paulis;
use super::rows::{Cells, Node, Row, split, unquoted};
use super::source::{fault, first_of_count};
use crate::notation::is_error_cell;

/// What a line of a table holds.
pub struct Line<'t> {
    pub node: Node<'t>,
    /// It has a name that is no row's, as in `hx = 1111`.
    pub starts_matrix: bool,
    /// It has several rows, and does not say that more follow.
    pub ends_matrix: bool,
}

/// `g1 =`, `row 2:` or `3)`.
pub fn label(line: &str) -> Token<'_, &str> {
    let index = take_while(|c: char| c.is_ascii_digit() || "{}()^".contains(c));
    let named =
        terminated(recognize((name, index, opt((space1, digit1)))), (space0, alt((tag(":="), tag("="), tag(":")))));
    let mut numbered = terminated(digit1, (one_of(":)."), space1));
    let start = line.trim_start();
    match numbered.parse(start) {
        // `1. 0.` are entries.
        Ok((rest, number)) if !start[number.len()..].starts_with('.') || paulis::occur_in(rest) => Ok((rest, number)),
        Ok(_) | Err::<_, nom::Err<()>>(_) => delimited(space0, named, space0).parse(start),
    }
}

pub fn is_numbered(label: &str) -> bool {
    label.trim_end_matches(['}', ')']).ends_with(|c: char| c.is_ascii_digit())
}

/// Reads `lines`, and adds to `heading` what their first one says of the matrix.
pub fn read<'t>(mut lines: &[&'t str], mut cells: Cells, heading: &mut Heading<'t>) -> Vec<Line<'t>> {
    cells.is_comma_decimal = has_decimal_commas(lines);
    let mut has_index = are_named(lines, cells);
    if let [first, second, ..] = lines {
        let width = words(second, cells).count();
        if let Some(indexed) = numbering(lines, cells, heading.is_wrapped) {
            let first_column = first_of_count(words(first, cells).filter(|word| !["", "\\"].contains(word)));
            // Only pandas wraps, and it counts from 0.
            heading.columns_before = first_column.filter(|_| heading.is_wrapped).unwrap_or(0);
            heading.is_wrapped = first.ends_with('\\');
            heading.width = Some(words(first, cells).filter(|word| !["", "\\"].contains(word)).count());
            (lines, has_index) = (&lines[1..], indexed);
        } else if let Some([height, length]) = shape(first)
            && (heading.is_by_columns
                || !words(first, cells).all(|word| cells.is_entry(word)) && height == lines.len() - 1)
            && (heading.is_by_columns || length == if width > 1 { width } else { second.trim().len() })
        {
            (heading.height, heading.width, lines) = (Some(height), Some(length), &lines[1..]);
        }
    }
    if let (Some(names), [first, ..]) = (heading.text, lines) {
        has_index |= names_an_index(names, first, cells);
    }
    let mut padding = None;
    let mut read = |line: &'t str| {
        let (text, name) = label(line).map_or((line, None), |(rest, name)| (rest, Some(name)));
        let separator = separator(text, cells);
        let text = if has_index { after_first_cell(text, separator) } else { text };
        let core = text.trim_matches(|c: char| c.is_ascii_whitespace() || c == ',' || c == ';');
        let mut node = cells.read(core, if separator == b'\t' { 0 } else { separator });
        let ends_matrix =
            matches!(&node, Node::Matrix(_, rows) if rows.len() > 1) && !line.trim_end().ends_with([',', ';']);
        if let (Node::Row(row), true) = (&mut node, separator != 0 && name.is_none()) {
            check_padding(row, text, separator, lines.len() == 1, &mut padding);
        }
        let starts_matrix =
            name.is_some_and(|name| !is_numbered(name)) && !(cells.has_paulis && paulis::occur_in(core));
        Line { node, starts_matrix, ends_matrix }
    };
    lines.iter().map(|line| read(line)).collect()
}

/// What stands between the cells of `line`, or 0 for blanks.
fn separator(line: &str, cells: Cells) -> u8 {
    let core = line.trim_matches(|c: char| c.is_ascii_whitespace() || c == ',' || c == ';');
    let has_commas = !cells.is_comma_decimal || line.contains("\",");
    let find = |text: &str| {
        [b';', b',', b'\t']
            .into_iter()
            .find(|&mark| (mark != b',' || has_commas) && memchr::memchr(mark, text.as_bytes()).is_some())
    };
    // A tab before entries with spaces is an indentation.
    find(core).or_else(|| find(line).filter(|_| core.len() == 1)).unwrap_or(0)
}

/// The cells of `line`, without quotes.
fn words<'t>(line: &'t str, cells: Cells) -> Box<dyn Iterator<Item = &'t str> + 't> {
    match separator(line, cells) {
        0 => Box::new(line.split_ascii_whitespace().map(unquoted)),
        separator => Box::new(split(line, separator).map(unquoted)),
    }
}

fn after_first_cell(line: &str, separator: u8) -> &str {
    let parts = if separator == 0 { line.trim_start().split_once(' ') } else { line.split_once(char::from(separator)) };
    parts.map_or(&line[line.len()..], |(_, rest)| rest)
}

/// Empty cells around a matrix are its place in a sheet, if all its rows agree on them. Any other is a fault.
fn check_padding<'t>(
    row: &mut Row<'t>,
    line: &'t str,
    separator: u8,
    is_alone: bool,
    first: &mut Option<(usize, usize)>,
) {
    let is_empty = |cell: &&str| unquoted(cell).is_empty();
    let before = split(line, separator).take_while(is_empty).count();
    let is_padded = before > 0 || line.trim_end_matches(' ').ends_with(char::from(separator));
    let width = row.entries().map_or(0, |entries| entries.len());
    let (first_before, first_width) = *first.get_or_insert((before, width));
    let empty = if before != first_before || before > 0 && is_alone && separator != b'\t' {
        Some(if before < first_before { None } else { Some(&line[..0]) })
    } else if separator == b'\t' && line.trim().contains("\t\t") {
        Some(split(line.trim(), separator).find(is_empty))
    } else {
        (is_padded && width < first_width)
            .then(|| split(line, separator).skip(before).find(is_empty))
            .filter(Option::is_some)
    };
    match empty {
        Some(Some(cell)) => row.fail(cell, "has an empty cell; write 0 for zero".into()),
        Some(None) => {
            row.content = Err(fault(line, "has an entry where the first row has an empty cell; write 0 for zero"))
        }
        None => {}
    }
}

/// Whether every comma lies inside a number, as in `1,0`, with something else between the numbers.
fn has_decimal_commas(lines: &[&str]) -> bool {
    fn fraction(word: &str) -> Token<'_, &str> {
        all_consuming(delimited((complete::i64, char(',')), digit1, opt((one_of("eE"), complete::i32)))).parse(word)
    }
    let is_decimal = |line: &&str| {
        let (is_quoted, has_semicolons) = (line.contains('"'), line.contains(';'));
        let pieces = line.split('"').enumerate().filter(|(index, _)| !is_quoted || index % 2 == 1);
        let words = pieces.flat_map(|(_, piece)| piece.split([' ', '\t', ';'])).filter(|word| !word.is_empty());
        let mut count = 0;
        let fits = |word: &str| match fraction(word) {
            // Else `1,0;0,1` are two rows.
            Ok((_, digits)) => digits.bytes().all(|digit| digit == b'0') || !(has_semicolons || is_quoted),
            Err(_) => !word.contains(',') && (has_semicolons || is_quoted || line.contains('\t')),
        };
        words.inspect(|_| count += 1).all(fits) && count > if lines.len() == 1 && has_semicolons { 2 } else { 1 }
    };
    let mut with_commas = lines.iter().filter(|line| line.contains(',')).peekable();
    with_commas.peek().is_some() && with_commas.all(is_decimal)
}

/// If the first line numbers the columns, whether the first column numbers the rows.
fn numbering(lines: &[&str], cells: Cells, is_wrapped: bool) -> Option<bool> {
    let numbers = || words(lines[0], cells).filter(|word| !["", "\\"].contains(word));
    let first = first_of_count(numbers())?;
    let (count, below) = (numbers().count(), words(lines[1], cells).filter(|word| !word.is_empty()).count());
    let is_row = numbers().all(|word| cells.is_entry(word));
    let has_corner = lines[0].starts_with([' ', ',', ';', '\t']) || lines[0].starts_with("\"\"");
    let index = lines[1..].iter().map(|line| words(line, cells).next().unwrap_or(""));
    // Before numbers from 1, the corner may be a 0 that was lost, so the first column must confirm it.
    let is_index = match first_of_count(index) {
        Some(start) => start == 0 || !is_row,
        None => !is_row && (first == 0 || is_wrapped) || are_named(&lines[1..], cells),
    };
    if has_corner && below == count + 1 && is_index {
        return Some(true);
    }
    (below == count && count > 2 && !is_row && first <= 1).then_some(false)
}

/// Whether each line starts with a name of its own.
fn are_named(lines: &[&str], cells: Cells) -> bool {
    fn is_name(word: &str, cells: Cells) -> bool {
        word.starts_with(char::is_alphabetic)
            && !cells.is_part_of_row(word)
            && !is_error_cell(word)
            && !word.contains(['(', '^', '+'])
    }
    let mut names = rustc_hash::FxHashSet::default();
    let mut is_named = |line: &&str| {
        let starts_with_name = line.trim_start_matches([' ', '"']).starts_with(char::is_alphabetic);
        let mut words = starts_with_name.then(|| words(line, cells)).into_iter().flatten();
        words.next().is_some_and(|word| is_name(word, cells) && names.insert(word.to_owned())) && words.next().is_some()
    };
    lines.len() > 1 && lines.iter().all(|line| is_named(line) && label(line).is_err())
}

/// Whether the names of the columns leave the first one to the numbers of the rows.
fn names_an_index(names: &str, row: &str, cells: Cells) -> bool {
    let (first, count) = (words(names, cells).next().unwrap_or(""), words(names, cells).count());
    let (start, width) = (words(row, cells).next().unwrap_or(""), words(row, cells).count());
    let is_index =
        ["", "id", "index", "row", "no", "no.", "unnamed: 0"].iter().any(|name| first.eq_ignore_ascii_case(name));
    let are_names = count > 1 && words(names, cells).skip(1).all(|name| !name.is_empty());
    let has_corner = names.starts_with(' ') && names.len() == row.len() && count + 1 == width;
    are_names && !start.is_empty() && (is_index && count == width || has_corner)
}

fn shape(line: &str) -> Option<[usize; 2]> {
    let parsed: Token<_> = all_consuming((complete::usize, space1, complete::usize)).parse(line.trim());
    parsed.ok().map(|(_, (height, _, width))| [height, width])
}
