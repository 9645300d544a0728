//! Tokens and located errors, shared by the parsers.

use nom::bytes::complete::take_while1;
use nom::character::complete::{char, digit1};
use nom::combinator::{opt, verify};
use nom::error::{ErrorKind, ParseError};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::Error;

pub(super) type Parsed<'t, T> = IResult<&'t str, T, Fault>;
pub(super) type Located<T> = Result<T, nom::Err<Fault>>;

/// An error, placed by the number of bytes from it to the end of the text.
#[derive(Debug)]
pub(super) struct Fault {
    pub remaining: usize,
    /// `None` when a token is merely absent, so that another alternative may be tried.
    pub error: Option<Box<Error>>,
}

impl ParseError<&str> for Fault {
    fn from_error_kind(input: &str, _: ErrorKind) -> Self {
        Self { remaining: input.len(), error: None }
    }

    fn append(_: &str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) trait Locate<T> {
    /// Places an error at the start of `input`, and makes it final.
    fn at(self, input: &str) -> Located<T>;
}

impl<T, E: Into<Error>> Locate<T> for Result<T, E> {
    #[inline]
    fn at(self, input: &str) -> Located<T> {
        self.map_err(|error| nom::Err::Failure(Fault { remaining: input.len(), error: Some(Box::new(error.into())) }))
    }
}

pub(super) fn refuse<T>(input: &str, cause: impl Into<String>) -> Located<T> {
    Err(Error::Syntax(cause.into())).at(skip_blanks(input))
}

/// Says what should have come at the start of `input`, and what did.
pub(super) fn expected<T>(input: &str, wanted: &str) -> Located<T> {
    let input = skip_blanks(input);
    let unwrapped = input.trim_start_matches(['[', ' ']);
    if unwrapped.starts_with("...") || unwrapped.starts_with('…') {
        return refuse(input, "GAP or a writer shortened this with \"...\"; use Print to get all of it");
    }
    match input.chars().next() {
        Some(found) => refuse(input, format!("expected {wanted}, found {found:?}")),
        None => refuse(input, format!("the text ends where {wanted} is missing")),
    }
}

#[inline]
pub(super) fn skip_blanks(input: &str) -> &str {
    input.trim_ascii_start()
}

pub(super) fn symbol<'t>(symbol: char) -> impl Fn(&'t str) -> Parsed<'t, char> {
    move |input| char(symbol)(skip_blanks(input))
}

/// Like [`symbol`], where nothing else may come.
pub(super) fn require(input: &str, wanted: char) -> Parsed<'_, char> {
    symbol(wanted)(input).or_else(|_| expected(input, &format!("{wanted:?}")))
}

pub(super) fn name(input: &str) -> Parsed<'_, &str> {
    let word = take_while1(|c: char| c.is_alphanumeric() || c == '_');
    verify(word, |word: &str| word.starts_with(|c: char| c.is_alphabetic() || c == '_')).parse(skip_blanks(input))
}

/// The words of `words`, with any blanks between them.
pub(super) fn phrase<'t>(words: &'static str) -> impl Fn(&'t str) -> Parsed<'t, ()> {
    move |input| {
        let rest = words.split(' ').try_fold(input, |rest, word| skip_blanks(rest).strip_prefix(word));
        rest.map(|rest| (rest, ())).ok_or(nom::Err::Error(Fault { remaining: input.len(), error: None }))
    }
}

/// A natural number. One too large for `u64` is read as `u64::MAX`, which is past every limit.
#[inline]
pub(super) fn number(input: &str) -> Parsed<'_, u64> {
    let input = skip_blanks(input);
    let (mut value, mut length) = (0u64, 0);
    for digit in input.bytes().take_while(u8::is_ascii_digit) {
        value = value.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
        length += 1;
    }
    if length == 0 {
        return Err(nom::Err::Error(Fault { remaining: input.len(), error: None }));
    }
    Ok((&input[length..], value))
}

/// Like [`number`], where nothing else may come.
#[inline]
pub(super) fn require_number(input: &str) -> Parsed<'_, u64> {
    number(input).or_else(|_| expected(input, "a point"))
}

pub(super) fn integer(input: &str) -> Parsed<'_, i128> {
    let digits = |input| digit1(skip_blanks(input));
    let (rest, (minus, digits)) = (opt(symbol('-')), preceded(opt(symbol('+')), digits)).parse(input)?;
    let too_long = |_| Error::Limit("an exponent is past the limit of 38 digits".into());
    let size: i128 = digits.parse().map_err(too_long).at(skip_blanks(input))?;
    Ok((rest, if minus.is_some() { -size } else { size }))
}

/// The start of `text`, short enough for a message.
pub(super) fn excerpt(text: &str) -> &str {
    text.char_indices().nth(40).map_or(text, |(end, _)| &text[..end])
}
