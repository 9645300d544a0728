//! JSON values that borrow from the line.
//!
//! The line is checked once as a whole. After that a list or a map is only its text, and yields its members as they
//! are asked for. No tree is built, which would take many times the memory of the line. The members are found by a
//! scan that trusts that check. With serde in its place, a request that is mostly numbers takes up to a third longer.

use std::borrow::Cow;

use super::failure::quoted;
use super::wellformed::check;
use super::{Code, Failure, Limits};
use crate::notation::Reader;

/// Fields whose text matters: an id is echoed as it came, and an order may be a number of any size.
pub(super) const VERBATIM: [&str; 3] = ["id", "target", "order"];
/// No map has this many known fields, so so many entries are enough to show what is wrong with a longer one.
const MOST_ENTRIES: usize = 128;

pub(super) type Entries<'l> = Vec<(Cow<'l, str>, Json<'l>)>;

#[derive(Clone, Debug)]
pub(super) enum Json<'l> {
    Null,
    Bool(bool),
    /// A whole number that is not negative. Those past `u64::MAX` are read as that.
    Natural(u64),
    Number(f64),
    Text(Cow<'l, str>),
    List(Members<'l>),
    Map(Map<'l>),
    Verbatim(&'l str),
}

/// The members of a list that have not been taken yet.
#[derive(Clone, Debug)]
pub(super) struct Members<'l> {
    /// From the bracket or comma before the next member.
    rest: &'l str,
    count: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Map<'l>(Members<'l>);

impl<'l> Json<'l> {
    /// The failure for finding this value in the place of `wanted`.
    pub fn instead_of(&self, wanted: &str) -> Failure {
        let found = match self {
            Self::Null => "null".into(),
            Self::Bool(value) => value.to_string(),
            Self::Natural(value) => value.to_string(),
            Self::Number(value) => format!("{value:?}"),
            Self::Text(text) => format!("the string {}", quoted(text)),
            Self::List(_) => "a list".into(),
            Self::Map(_) => "a JSON object".into(),
            Self::Verbatim(json) => quoted(json.trim_matches('"')),
        };
        Code::Request.because(format!("expected {wanted}, found {found}"))
    }

    /// A count, which a shell script may have put in quotes.
    pub fn count(&self) -> Option<u64> {
        match self {
            Self::Natural(count) => Some(*count),
            Self::Text(digits) if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit()) => {
                Some(digits.parse().unwrap_or(u64::MAX))
            }
            _ => None,
        }
    }

    /// The members of a list, which an error calls `wanted`.
    pub fn list(self, wanted: &str) -> Result<Members<'l>, Failure> {
        if let Self::List(members) = self { Ok(members) } else { Err(self.instead_of(wanted)) }
    }

    /// The value that `text` is, where a list or a map has `count` members.
    fn new(text: &'l str, count: usize) -> Self {
        match text.as_bytes()[0] {
            b'n' => Self::Null,
            b't' | b'f' => Self::Bool(text == "true"),
            b'"' => Self::Text(string(text)),
            b'[' => Self::List(Members { rest: text, count }),
            b'{' => Self::Map(Map(Members { rest: text, count })),
            _ => text.parse().map(Self::Natural).unwrap_or_else(|_| {
                let value: f64 = text.parse().expect("the line was checked");
                if value >= 0.0 && value.fract() == 0.0 { Self::Natural(value as u64) } else { Self::Number(value) }
            }),
        }
    }
}

impl<'l> Members<'l> {
    /// The text of the next value, and the number of its own members.
    fn take(&mut self) -> (&'l str, usize) {
        let text = self.rest[1..].trim_ascii_start();
        let (length, count) = measure(text.as_bytes());
        self.rest = text[length..].trim_ascii_start();
        (&text[..length], count)
    }
}

impl<'l> Iterator for Members<'l> {
    type Item = Json<'l>;

    fn next(&mut self) -> Option<Json<'l>> {
        self.count = self.count.checked_sub(1)?;
        let (text, count) = Members::take(self);
        Some(Json::new(text, count))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.count, Some(self.count))
    }
}

impl ExactSizeIterator for Members<'_> {}

impl<'l> Map<'l> {
    pub fn len(&self) -> usize {
        self.0.count
    }

    pub fn into_vec(self) -> Entries<'l> {
        self.entries(&[])
    }

    fn entries(mut self, verbatim: &[&str]) -> Entries<'l> {
        let count = self.len().min(MOST_ENTRIES);
        let entry = |_| {
            let key = string(Members::take(&mut self.0).0);
            let (text, count) = Members::take(&mut self.0);
            let value = if verbatim.contains(&&*key) { Json::Verbatim(text) } else { Json::new(text, count) };
            (key, value)
        };
        (0..count).map(entry).collect()
    }
}

/// The fields of the request on `line`.
pub(super) fn read<'l>(line: &'l [u8], limits: &Limits, reader: &Reader) -> Result<Entries<'l>, Failure> {
    let text = check(line, limits, reader)?.trim_ascii();
    match Json::new(text, measure(text.as_bytes()).1) {
        Json::Map(map) => Ok(map.entries(&VERBATIM)),
        Json::List(members) if matches!(members.clone().next(), Some(Json::Map(_))) => {
            Err(Code::Request.because("this is a list of requests; send one a line, as jq -c '.[]' prints them"))
        }
        other => Err(other.instead_of("a request such as {\"op\":\"info\"}")),
    }
}

fn string(text: &str) -> Cow<'_, str> {
    match memchr::memchr(b'\\', text.as_bytes()) {
        None => Cow::Borrowed(&text[1..text.len() - 1]),
        Some(_) => Cow::Owned(serde_json::from_str(text).expect("the line was checked")),
    }
}

/// The length of the value that `text` starts with, and the number of its members.
fn measure(text: &[u8]) -> (usize, usize) {
    match text[0] {
        b'"' => return (string_end(text, 1), 0),
        b'[' | b'{' => {}
        _ => {
            return (
                text.iter().position(|byte| matches!(byte, b',' | b']' | b'}' | ..=b' ')).unwrap_or(text.len()),
                0,
            );
        }
    }
    let (mut at, mut depth, mut commas) = (1, 1usize, 0);
    while depth > 0 {
        at += 1;
        match text[at - 1] {
            b',' => commas += usize::from(depth == 1),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            b'"' => at = string_end(text, at),
            _ => {}
        }
    }
    (at, commas + usize::from(!text[1..at - 1].trim_ascii_start().is_empty()))
}

/// The offset after the closing quote of the string that `at` lies in.
fn string_end(text: &[u8], mut at: usize) -> usize {
    loop {
        at += memchr::memchr2(b'"', b'\\', &text[at..]).expect("the line was checked");
        if text[at] == b'"' {
            return at + 1;
        }
        at += 2;
    }
}
