//! What stands above a matrix: titles, the lines that systems print, and declarations of the field.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{self, char, one_of, space0, space1};
use nom::combinator::{opt, recognize};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};

use super::entries::{Entries, Token, field_size, name};
use super::rows::Cells;
use super::source::{Fault, fault};
use super::table::{is_numbered, label};
use crate::notation::is_error_cell;

/// What has been said of the next matrix.
#[derive(Default)]
pub struct Heading<'t> {
    /// The last line above it, which may name its columns.
    pub text: Option<&'t str>,
    pub height: Option<usize>,
    pub width: Option<usize>,
    /// It goes on with the last matrix, which has so many columns.
    pub columns_before: usize,
    /// The last table ended its first line with a backslash.
    pub is_wrapped: bool,
    /// Its entries come column by column, as Octave saves integers.
    pub is_by_columns: bool,
    pub fault: Option<Fault<'t>>,
}

/// `GF(4)`, `GF(2^2, 'a')`, `FiniteField(2, 2)` or `Finite Field in a of size 2^2`.
pub fn field(text: &str) -> Token<'_, usize> {
    let function = (alt((tag("GF"), tag("FiniteField"), tag("GaloisField"))), space0, char('('));
    let named =
        (char(','), space0, opt((alt((tag("names"), tag("name"))), char('='))), one_of("'\""), name, one_of("'\""));
    let words = (alt((tag("Finite Field"), tag("Finite field"))), opt((tag(" in "), name)), tag(" of size"));
    alt((delimited(function, field_size, (opt(named), char(')'))), preceded(words, field_size))).parse(text)
}

/// `3x7`, `3×7` or `3 x 7`.
pub fn shape(text: &str) -> Token<'_, (usize, usize)> {
    (terminated(complete::usize, (space0, one_of("x×"), space0)), complete::usize).parse(text)
}

/// `[7, 4, 3]` or `[[5,1,3]]`.
fn parameters(text: &str) -> Token<'_, &str> {
    let numbers = separated_list1(char(','), delimited(space0, complete::u32, space0));
    recognize((one_of("[("), opt(char('[')), numbers, one_of("])"), opt(char(']')))).parse(text)
}

/// The first value of `parser` at the start of a word of `text`, and where that is.
fn find<'t, T>(text: &'t str, mut parser: impl FnMut(&'t str) -> Token<'t, T>) -> Option<(&'t str, T)> {
    let is_start = |&(at, _): &(usize, char)| !text[..at].ends_with(char::is_alphanumeric);
    text.char_indices().take(500).filter(is_start).find_map(|(at, _)| Some((&text[at..], parser(&text[at..]).ok()?.1)))
}

fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;\"|".contains(c)).filter(|word| !word.is_empty())
}

/// Whether `line` says something about a matrix, and cannot be a row of the one in which `next` is.
pub fn is_heading(line: &str, next: &str, cells: Cells) -> bool {
    let line = line.trim().trim_end_matches([',', ';']).trim_matches('"');
    let is_text = |word: &str| word.contains(char::is_alphabetic) && !cells.is_part_of_row(word);
    if line.contains('\n') || line.starts_with('<') || words(line).any(is_error_cell) {
        return false;
    }
    if line.ends_with('=')
        || line == "return"
        || line.starts_with("import ")
        || line.starts_with("from ")
        || declares(line)
    {
        return true;
    }
    if let Ok((rest, name)) = label(line) {
        let (texts, count) = (words(rest).filter(|word| is_text(word)).count(), words(rest).count());
        let after_number = rest.trim_start_matches(char::is_numeric);
        let is_date = after_number.starts_with(['-', '/']) && after_number.len() + 2 <= rest.len();
        // `n = 7, k = 4`. A longer number may be a row of digits.
        let is_setting =
            |part: &str| label(part).is_ok_and(|(value, _)| value.len() < 3 && value.parse::<u8>().is_ok());
        let are_settings = !is_numbered(name) && line.split(',').all(is_setting);
        let is_sentence = !line.contains('=') && texts * 2 > count && rest.contains(char::is_lowercase);
        return rest.is_empty() || is_date || are_settings || is_sentence;
    }
    if shape(line).is_ok_and(|(rest, _)| words(rest).any(is_text)) || columns(line).is_ok() {
        return true;
    }
    // The parameters of a code are no row.
    let about_code = line.contains("ode").then(|| find(line, parameters)).flatten();
    let (before, after) =
        about_code.map_or((line, ""), |(at, found)| (&line[..line.len() - at.len()], &at[found.len()..]));
    let all = || words(before).chain(words(after));
    let is_call = |word: &str| word.trim_start_matches('(').contains(['[', '{', '(']) && find(word, field).is_none();
    let (texts, count) = (all().filter(|word| is_text(word)).count(), all().count());
    let like_next = |word: &str| {
        word.len() > 2 && Some(word.len()) == words(next).next_back().map(str::len) && cells.is_part_of_row(word)
    };
    let is_long = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let is_title = all().any(|word| is_text(word) && is_long(word))
        && texts * 2 >= count
        && (about_code.is_some() || all().next().is_some_and(is_text));
    let are_names = texts > 0
        && all().all(|word| word.starts_with(char::is_alphabetic))
        && texts * 2 > count
        && (count > 1 || !line.contains(char::is_numeric));
    !all().any(is_call) && !all().any(like_next) && (is_title || are_names)
}

/// `F<w> := GF(4)`, `z = Z(4)`, or MATLAB's `H = GF(2^2) array. Primitive polynomial = …`.
pub fn declares(line: &str) -> bool {
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    ["GF(", "galois.GF(", "FiniteField(", "GaloisField(", "Z("].iter().any(|start| value.starts_with(start))
        && !value.contains(['[', '{'])
        && !(value.starts_with('Z') && words(value).count() > 1)
}

/// MATLAB's `Columns 14 through 20`.
fn columns(line: &str) -> Token<'_, (usize, Option<usize>)> {
    let last = preceded((space1, alt((tag("through"), tag("and"))), space1), complete::usize);
    preceded((tag("Column"), opt(char('s')), space1), (complete::usize, opt(last))).parse(line)
}

impl<'t> Heading<'t> {
    pub fn add(&mut self, line: &'t str) {
        self.text = Some(line);
        let line = line.trim();
        if let Ok((_, (height, width))) = shape(line) {
            (self.height, self.width) = (Some(height), Some(width));
        }
        if let Ok((_, (first, last))) = columns(line)
            && first > 0
        {
            (self.columns_before, self.width) =
                (first - 1, (last.unwrap_or(first).checked_sub(first)).map(|more| more + 1));
        }
    }

    /// Octave saves the type and the shape in comments.
    pub fn add_comment(&mut self, line: &'t str) {
        let Some((key, value)) = line.strip_prefix("# ").and_then(|rest| rest.split_once(": ")) else { return };
        match key {
            "rows" => self.height = value.parse().ok(),
            "columns" => self.width = value.parse().ok(),
            "ndims" => self.is_by_columns = true,
            "nnz" => self.fault = Some(fault(line, "Octave's sparse matrices are not read; save full(H)")),
            _ => {}
        }
    }
}

/// Takes over what `line` says of the field, if it names one, and gives the name of the field itself.
pub fn read_field<'t>(line: &'t str, entries: &mut Entries) -> Option<Result<Option<&'t str>, Fault<'t>>> {
    let target = line.split_once('=').map_or("", |(target, _)| target.trim().trim_end_matches([':', ' ']));
    if line.contains("ext<") || line.contains(".extension(") {
        return Some(Err(fault(line, "a field given as an extension is not read; declare it as GF(q)")));
    }
    let root = |text| delimited(tag("Z("), field_size, char(')')).parse(text);
    if let (Some((at, size)), true) = (
        find(line, root),
        declares(line) && !line.contains('^')
            || line.contains("= Z(") && line.trim_end_matches([';', ' ']).ends_with(')'),
    ) {
        let index = entries.index_of(size).ok_or_else(|| fault(at, entries.mismatch(&format!("Z({size})"))));
        return Some(index.map(|index| entries.declare(target, index)).map(|()| None));
    }
    let start = |text| preceded(alt((tag("GF("), tag("FiniteField("), tag("GaloisField("))), field_size).parse(text);
    let (at, size) = find(line, field).or_else(|| find(line, start))?;
    if size != entries.size {
        return Some(Err(fault(at, entries.mismatch(&format!("GF({size})")))));
    }
    let key = || alt((tag("modulus"), tag("irreducible_poly"), tag("Primitive polynomial")));
    let polynomial = |text| {
        preceded((key(), space0, char('='), space0, opt(one_of("'\""))), take_till(|c| "'\",()".contains(c)))
            .parse(text)
    };
    let polynomial = find(line, polynomial).map(|(_, polynomial)| polynomial);
    if (polynomial.is_some() || declares(line))
        && let Err(cause) = entries.count_by(polynomial.filter(|&name| name != "conway"))
    {
        return Some(Err(fault(at, cause)));
    }
    let quoted = |text| delimited(one_of("'\""), name, one_of("'\"")).parse(text);
    let in_words = |text| preceded(tag("Field in "), name).parse(text);
    let in_brackets = target.split_once('<').map(|(_, rest)| rest.trim_end_matches('>'));
    let generator = in_brackets.or_else(|| find(at, in_words).or_else(|| find(at, quoted)).map(|(_, name)| name));
    generator.into_iter().for_each(|name| entries.declare(name, 1));
    Some(Ok(name(target).ok().filter(|_| declares(line) && !line.contains("array")).map(|(_, name)| name)))
}
