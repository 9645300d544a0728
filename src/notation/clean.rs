//! Takes out what pasting brings along: prompts, comments, line continuations and typography.

use std::borrow::Cow;

use super::{Error, Reader};

/// Prompts that can be nothing else. A lone `>` can also close a list of generators.
const PROMPTS: [&str; 7] = ["gap>", "brk>", "julia>", "sage:", "....:", ">>>", "... "];

/// How a comment opens and closes. One without a closing mark ends with its line.
const COMMENTS: [(&str, Option<&str>); 4] = [("#", None), ("//", None), ("/*", Some("*/")), ("(*", Some("*)"))];

/// Typeset and TeX spellings, each with its plain one.
const TYPOGRAPHY: [(&str, &str); 19] = [
    ("\\langle", "<"),
    ("\\rangle", ">"),
    ("\\left", ""),
    ("\\right", ""),
    ("\\cdot", "*"),
    ("\\,", ""),
    ("\\;", ""),
    ("\\ ", ""),
    ("\\[", "["),
    ("\\{", "{"),
    ("\\}", "}"),
    ("$", ""),
    ("~", ""),
    ("⟨", "<"),
    ("⟩", ">"),
    ("\u{2329}", "<"),
    ("\u{232a}", ">"),
    ("·", "*"),
    ("−", "-"),
];

/// The text that the parsers see. Continuations are cut out; all else keeps its length in bytes.
pub(super) fn clean<'t>(text: &'t str, reader: &Reader) -> Result<Cow<'t, str>, Error> {
    let special = |byte: u8| matches!(byte, b'\\' | b'#' | b'>' | b':' | b'$' | b'~' | b'/' | b'*' | b'=' | 0x80..);
    if !text.as_bytes().chunks(256).any(|chunk| chunk.iter().fold(false, |any, &byte| any | special(byte))) {
        return Ok(Cow::Borrowed(text));
    }
    reader.afford(text.len())?;
    let start = text.trim_start();
    let lone_prompts = start.starts_with('>')
        || PROMPTS.iter().any(|prompt| start.starts_with(prompt))
        || !["<", "⟨", "\u{2329}", "\\langle"].iter().any(|bracket| text.contains(bracket));
    let mut cleaned = String::with_capacity(text.len());
    let (mut rest, mut line_start) = (text, true);
    while let Some(next) = rest.chars().next() {
        reader.spend(1)?;
        if let length @ 1.. = continued_length(rest) {
            rest = &rest[length..];
            continue;
        }
        let prompt = || prompt_length(rest).or((lone_prompts && next == '>').then_some(1));
        let (length, plain) = if let Some(length) = line_start.then(prompt).flatten() {
            (length, "")
        } else if let Some((inside, close)) = comment(rest) {
            let end = match close {
                Some(close) => inside.find(close).map(|end| end + close.len()),
                None => Some(inside.find(['\n', '\r']).unwrap_or(inside.len())),
            };
            let unclosed = || Error::Syntax(format!("this comment has no end, at {}", place(text, cleaned.len())));
            let comment = &rest[..rest.len() - inside.len() + end.ok_or_else(unclosed)?];
            let continued: usize = comment.match_indices('\\').map(|(at, _)| continued_length(&comment[at..])).sum();
            cleaned.extend(std::iter::repeat_n(' ', comment.len() - continued));
            rest = &rest[comment.len()..];
            continue;
        } else if next == '#' {
            let cause = "this is a spreadsheet's error, where a generator or a point should be";
            return Err(Error::Syntax(format!("{cause}, at {}", place(text, cleaned.len()))));
        } else if next == '~' && rest[1..].trim_start_matches('(').starts_with(char::is_alphabetic) {
            // Before a name it is Python's inverse, and elsewhere TeX's space.
            (1, "~")
        } else if !special(rest.as_bytes()[0]) {
            (1, &rest[..1])
        } else if next.is_whitespace() || next == '\u{feff}' {
            (next.len_utf8(), "")
        } else {
            let known = TYPOGRAPHY.iter().find(|(fancy, _)| rest.starts_with(fancy));
            known.map_or((next.len_utf8(), &rest[..next.len_utf8()]), |(fancy, plain)| (fancy.len(), *plain))
        };
        cleaned.push_str(plain);
        cleaned.extend(std::iter::repeat_n(' ', length - plain.len()));
        line_start = matches!(next, '\n' | '\r') || (line_start && (next.is_whitespace() || next == '\u{feff}'));
        rest = &rest[length..];
    }
    Ok(Cow::Owned(cleaned))
}

/// The text after the mark that opens a comment here, if one does, and the mark that closes it.
pub fn comment(text: &str) -> Option<(&str, Option<&'static str>)> {
    COMMENTS.iter().find_map(|&(open, close)| Some((text.strip_prefix(open)?, close))).filter(|_| !is_failed_cell(text))
}

/// Whether `text` starts with a spreadsheet's error beyond doubt. A script may well have the comment `#TODO!`.
fn is_failed_cell(text: &str) -> bool {
    const ENGLISH: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    let (cell, rest) = text.split_at(text.find([',', ';', '\t', ' ', '"', '\r', '\n']).unwrap_or(text.len()));
    ENGLISH.contains(&cell) && !rest.starts_with(' ')
        || cell.starts_with('#') && rest.starts_with([',', ';', '\t']) && is_error_cell(text)
}

/// Whether `text` starts with what a spreadsheet or a data frame shows for a missing value, in any language.
pub fn is_error_cell(text: &str) -> bool {
    let (cell, rest) = text.split_at(text.find([',', ';', '\t', ' ', '"', ']']).unwrap_or(text.len()));
    let Some(name) = cell.strip_prefix('#') else {
        let names = ["nan", "na", "n/a", "<na>", "none", "null", "inf", "missing"];
        return names.iter().any(|name| cell.eq_ignore_ascii_case(name)) || cell.starts_with("Err:");
    };
    let is_narrow = name.bytes().all(|byte| byte == b'#') && rest.starts_with([',', ';', '\t']);
    is_narrow && rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '#')
        || name.len() > 2 && name.ends_with(['!', '?']) && !name.contains(char::is_lowercase)
        || ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name)
}

/// The text after the prompt that it starts with, if any.
pub fn after_prompt(text: &str) -> &str {
    let text = text.trim_start();
    &text[prompt_length(text).unwrap_or(0)..]
}

/// The length of the prompt that `text` starts with, if any.
fn prompt_length(text: &str) -> Option<usize> {
    if let Some(prompt) = PROMPTS.iter().find(|prompt| text.starts_with(**prompt)) {
        return Some(prompt.len());
    }
    // Mathematica's `In[1]:=` or `Out[1]=`, or IPython's `In [1]:`.
    let inside = ["In[", "Out[", "In ["].iter().find_map(|start| text.strip_prefix(start))?;
    let sign = inside.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(']')?;
    [":=", "=", ":"].iter().find_map(|end| sign.strip_prefix(end)).map(|rest| text.len() - rest.len())
}

/// The length of a backslash and its line end, which GAP puts anywhere, even inside a number. It is 0 without them.
fn continued_length(text: &str) -> usize {
    let Some(rest) = text.strip_prefix('\\') else { return 0 };
    ["\r\n", "\n", "\r"].iter().find(|end| rest.starts_with(**end)).map_or(0, |end| 1 + end.len())
}

/// The line and column in `text` of the byte that has this offset after cleaning.
pub(super) fn place(text: &str, mut offset: usize) -> String {
    for (start, _) in text.match_indices('\\') {
        if start > offset {
            break;
        }
        offset += continued_length(&text[start..]);
    }
    let before = &text.as_bytes()[..offset.min(text.len())];
    let line_start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
    let column = 1 + String::from_utf8_lossy(&before[line_start..]).chars().count();
    if text.trim_end().contains('\n') || line_start > 0 {
        format!("line {}, column {column}", 1 + memchr::memchr_iter(b'\n', before).count())
    } else {
        format!("column {column}")
    }
}
