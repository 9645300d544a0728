//! Cuts a text into statements, without its prompts, comments and line wraps. Every character keeps its place.

use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, digit1, space0};
use nom::combinator::{opt, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::refusal;
use crate::notation::is_error_cell;
use crate::protocol::Failure;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// An empty line, or an empty row of a spreadsheet.
    Blank,
    /// A line of dashes or of equals signs alone.
    Divider,
    /// A whole line of comment, with its mark.
    Comment,
    /// What follows a prompt.
    Typed,
    Plain,
    /// A comment that is never closed.
    Endless,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Prompt {
    Input,
    /// Python's, whose statements go on after `...`.
    Python,
    More,
    Output,
    /// Mathematica's before a `MatrixForm`, which has blank lines between its rows.
    Form,
}

/// What is wrong, and the part of a [`Source`] where it is.
#[derive(Clone)]
pub struct Fault<'t> {
    pub at: &'t str,
    pub cause: String,
}

pub fn fault(at: &str, cause: impl Into<String>) -> Fault<'_> {
    Fault { at, cause: cause.into() }
}

/// The start of `text`, short enough for a message.
pub fn excerpt(text: &str) -> String {
    text.trim().chars().take(24).take_while(|&c| c != '\n').collect()
}

#[derive(Default)]
pub struct Source {
    text: String,
    /// Where each line of the original starts in `text`.
    lines: Vec<usize>,
    statements: Vec<(Range<usize>, Sort)>,
}

/// What carries over from one line to the next.
#[derive(Default)]
struct State {
    /// The last prompt.
    prompt: Option<Prompt>,
    depth: usize,
    /// The last statement goes on in the next line.
    goes_on: bool,
    /// The mark that will close the comment, and where that began.
    comment: Option<(&'static str, usize)>,
}

impl Source {
    pub fn new(original: &str) -> Self {
        let mut source = Self { text: String::with_capacity(original.len() + 1), ..Self::default() };
        let mut state = State::default();
        for line in original.lines() {
            source.add(line, &mut state);
        }
        if let Some((_, start)) = state.comment {
            source.statements.push((start..start, Sort::Endless));
        }
        source
    }

    /// A statement is a line, or the lines up to the end of its brackets.
    pub fn statements(&self) -> impl Iterator<Item = (&str, Sort)> {
        self.statements.iter().map(|(range, sort)| (&self.text[range.clone()], *sort))
    }

    pub fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn line(&self, part: &str) -> usize {
        let offset = self.offset(part);
        self.lines.partition_point(|&start| start <= offset)
    }

    /// The text of the line of `part`, up to it.
    pub fn before(&self, part: &str) -> &str {
        &self.text[self.lines[self.line(part) - 1]..self.offset(part)]
    }

    /// The text after `first`, up to `second`.
    pub fn between(&self, first: &str, second: &str) -> &str {
        self.text.get(self.offset(first) + first.len()..self.offset(second)).unwrap_or("")
    }

    pub fn failure(&self, Fault { at, cause }: &Fault) -> Failure {
        let at = &at[if at.trim().is_empty() { 0 } else { at.len() - at.trim_start().len() }..];
        // One line may hold many bad matrices, so a long one is measured in bytes.
        let before = self.before(at);
        let column = 1 + if before.len() > 4096 { before.len() } else { before.chars().count() };
        refusal(format!("{cause}, at line {}, column {column}", self.line(at)))
    }

    fn add(&mut self, line: &str, state: &mut State) {
        let start = self.text.len();
        self.lines.push(start);
        let is_wrapped = state.goes_on && !self.text.ends_with('\n');
        let (rest, prompt) = if is_wrapped || state.comment.is_some() { (line, None) } else { prompt(line, state) };
        if prompt.is_some_and(|prompt| prompt != Prompt::More) {
            (state.prompt, state.depth, state.goes_on) = (prompt, 0, false);
        }
        self.text.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
        let has_comment = self.copy(rest, state);
        let code = &self.text[start..];
        state.depth = depth_after(code, state.depth);
        let is_empty = code.bytes().all(|byte| byte.is_ascii_whitespace() || b",;\"".contains(&byte));
        let is_factor = code.trim_start().starts_with('*') && self.text[..start].ends_with([']', ')', '\n']);
        let is_joined =
            state.goes_on || is_factor && self.statements.last().is_some_and(|last| last.1 != Sort::Comment);
        let sort = match prompt {
            _ if is_divider(code) => Some(Sort::Divider),
            _ if is_rule(code) || is_empty && state.prompt == Some(Prompt::Form) => None,
            _ if is_empty && has_comment => Some(Sort::Comment),
            _ if is_empty => Some(Sort::Blank),
            Some(Prompt::Input | Prompt::Python | Prompt::More) => Some(Sort::Typed),
            _ => Some(Sort::Plain),
        };
        // GAP wraps anywhere, even inside a word. The backslash of pandas ends a line of column numbers.
        let wrap = if code.ends_with('\\') && !is_numbering(code) {
            Some(1)
        } else {
            let dots =
                code.trim_end().strip_suffix("...").filter(|before| state.depth > 0 && !before.trim().is_empty());
            dots.map(|before| code.len() - before.len())
        };
        state.goes_on = wrap.is_some() || state.depth > 0 || code.trim_end().ends_with('*');
        if is_rule(code) || sort == Some(Sort::Comment) && !is_joined {
            self.text.truncate(start);
            self.text.push_str(if sort == Some(Sort::Comment) { line } else { "" });
        } else {
            self.text.truncate(self.text.len() - wrap.unwrap_or(0));
        }
        match (self.statements.last_mut(), sort) {
            (Some((last, _)), _) if is_joined => last.end = self.text.len(),
            (_, Some(sort)) => self.statements.push((start..self.text.len(), sort)),
            (_, None) => {}
        }
        if wrap.is_none() {
            self.text.push('\n');
        }
    }

    /// Appends `line` in plain characters, with blanks for its comments, and tells whether it has one.
    fn copy(&mut self, line: &str, state: &mut State) -> bool {
        let mut has_comment = state.comment.is_some();
        if !has_comment && !line.bytes().any(|byte| matches!(byte, b'#' | b'%' | b'/' | b'*' | 0x80..)) {
            self.text.push_str(line);
            return false;
        }
        let mut rest = line;
        while let Some(next) = rest.chars().next() {
            let before = &line[..line.len() - rest.len()];
            let opening = [("/*", "*/"), ("(*", "*)")].into_iter().find(|(open, _)| rest.starts_with(open));
            let blanks = match (state.comment, opening) {
                (Some((close, _)), _) if rest.starts_with(close) => {
                    state.comment = None;
                    close
                }
                (Some(_), _) => &rest[..next.len_utf8()],
                (None, Some((open, close))) => {
                    (state.comment, has_comment) = (Some((close, self.lines[self.lines.len() - 1])), true);
                    open
                }
                (None, None) if is_comment(before, rest) => return true,
                (None, None) => {
                    // Magma's lists are `[* … *]`.
                    let is_star = next == '*' && (before.ends_with('[') || rest.starts_with("*]"));
                    self.text.push(if is_star { ' ' } else { plain(next) });
                    rest = &rest[next.len_utf8()..];
                    continue;
                }
            };
            self.text.extend(blanks.chars().map(|_| ' '));
            rest = &rest[blanks.len()..];
        }
        has_comment
    }
}

fn plain(c: char) -> char {
    match c {
        '−' | '–' => '-',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '⟨' => '<',
        '⟩' => '>',
        '·' | '⊗' => '*',
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '⎡'..='⎦' => '|',
        '\u{feff}' | '\u{200b}' => ' ',
        _ if !c.is_ascii() && c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Whether `rest` is a comment, and not a spreadsheet's error, a percentage, or a function that Mathematica applies.
fn is_comment(before: &str, rest: &str) -> bool {
    match rest.as_bytes() {
        [b'#', ..] => !is_error_cell(rest),
        [b'%', after @ ..] => {
            let is_word = after.trim_ascii_start().iter().take_while(|byte| byte.is_ascii_alphabetic()).count() > 2;
            is_word || !before.ends_with(|c: char| c.is_ascii_digit())
        }
        [b'/', b'/', ..] => {
            let function = rest[2..].trim().trim_end_matches(';');
            !before.trim_end().ends_with('}') || function.contains(' ') || function.ends_with("Form")
        }
        _ => false,
    }
}

fn is_divider(line: &str) -> bool {
    let line = line.trim_ascii();
    line.len() > 2 && [b'-', b'='].iter().any(|&mark| line.bytes().all(|byte| byte == mark))
}

/// A line that only parts rows, as in a block matrix or a drawn table.
fn is_rule(line: &str) -> bool {
    let line = line.trim();
    let inside = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    inside.len() > 2 && inside.bytes().all(|byte| b"-+| ".contains(&byte))
}

fn is_numbering(line: &str) -> bool {
    line.starts_with(' ')
        && line.strip_suffix("  \\").is_some_and(|line| first_of_count(line.split_whitespace()).is_some())
}

/// The first of `words`, if they count upwards by one.
pub fn first_of_count<'t>(mut words: impl Iterator<Item = &'t str>) -> Option<usize> {
    let first: usize = words.next()?.parse().ok()?;
    words.zip(1..).all(|(word, step)| word.parse().ok() == first.checked_add(step)).then_some(first)
}

pub fn depth_after(code: &str, mut depth: usize) -> usize {
    let bytes = code.as_bytes();
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b'<' if !matches!(bytes.get(at + 1), Some(b' ' | b'=' | b'-')) => depth += 1,
            b')' | b']' | b'}' | b'>' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth
}

/// The line after its prompt.
fn prompt<'t>(line: &'t str, state: &State) -> (&'t str, Option<Prompt>) {
    let start = line.trim_start_matches(' ');
    if start.starts_with(|c: char| c.is_ascii_digit() || c == '[') {
        return (line, None);
    }
    let inputs = alt((tag("gap>"), tag("brk>"), tag("sage:"), tag("julia>"), tag(">>")));
    let mut known = alt((
        value(Prompt::Python, tag(">>>")),
        value(Prompt::Input, inputs),
        value(Prompt::Input, (tag("octave"), opt((tag(":"), digit1)), tag(">"))),
        value(Prompt::Input, (tag("In"), space0, tag("["), digit1, tag("]:"), opt(tag("=")))),
        value(Prompt::More, alt((tag("....:"), tag("...:")))),
        (tag("Out["), digit1, tag("]"), opt(preceded(tag("//"), alpha1)), alt((tag("="), tag(":"))))
            .map(|(_, _, _, form, _)| if form.is_some() { Prompt::Form } else { Prompt::Output }),
    ));
    let parsed: IResult<&str, Prompt, ()> = known.parse(start);
    if let Ok((rest, prompt)) = parsed {
        return (rest, Some(prompt));
    }
    match (line.strip_prefix("... "), start.strip_prefix('>')) {
        (Some(rest), _) if state.prompt == Some(Prompt::Python) => (rest, Some(Prompt::More)),
        // Magma's prompt, GAP's second one, and Mathematica's mark of a wrapped line. Alone, it closes a bracket.
        (_, Some(rest)) if !matches!(rest.trim(), "" | ";") || state.depth == 0 => (rest, Some(Prompt::More)),
        _ => (line, None),
    }
}
