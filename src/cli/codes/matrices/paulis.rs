//! Pauli strings, with a letter for each qubit, as in `XZZXI`, or as products, as in `X1 Z2 Z3 X4`.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{self, char, one_of, space0};
use nom::combinator::{all_consuming, opt};
use nom::multi::many1;
use nom::sequence::{delimited, preceded, terminated};

use super::entries::Token;
use super::rows::{Content, Node, Row, unquoted};
use super::source::{excerpt, fault};

const LETTERS: &str = "IXYZixyz_.";

/// One string in the usual spelling, which is most lines of a long file.
fn is_plain(text: &str) -> bool {
    let body = text.strip_prefix(['+', '-']).unwrap_or(text);
    body.len() > 1 && body.bytes().all(|byte| matches!(byte, b'I' | b'X' | b'Y' | b'Z' | b'_'))
}

pub fn occur_in(text: &str) -> bool {
    text.contains(['I', 'X', 'Y', 'Z', 'x', 'y', 'z']) && !text.contains("Z(")
        || text.contains(['i', '_']) && !text.contains(|c: char| c.is_ascii_digit() || c == 'e')
}

/// Whether `word` is a Pauli string, or one with a stray letter.
pub fn is_word(word: &str) -> bool {
    let strays = || word.chars().filter(|&c| c.is_alphabetic() && !LETTERS.contains(c)).count();
    is_plain(word) || occur_in(word) && strays() <= usize::from(word.len() > 2)
}

/// Rows stand between commas or blanks, unless single letters do.
pub fn read(text: &str) -> Node<'_> {
    if is_plain(text) {
        let letters = text.trim_start_matches(['+', '-']).into();
        return Node::Matrix(text, vec![Row::new(text, Ok(Content::Letters(letters)))]);
    }
    let cells = || text.split([',', ';', '\n']).map(|cell| unquoted(cell.trim()));
    let is_gap = |c: char| c.is_whitespace() || "\"'".contains(c);
    let is_short = |word: &str| word.trim_start_matches(['+', '-']).len() <= 1;
    if cells().all(|cell| cell.split(is_gap).all(is_short))
        && !cells().any(|cell| cell.contains(' ') && cell != text.trim())
    {
        return Node::Row(match cells().find(|cell| cell.is_empty()) {
            Some(cell) => Row::new(text, Err(fault(cell, "has an empty cell; write I for the identity"))),
            None => letters(text),
        });
    }
    let mut rows = Vec::new();
    for cell in cells() {
        if cell.contains(|c: char| c.is_ascii_digit()) {
            rows.push(product(cell));
        } else if !cell.is_empty() && (cell.contains(" * ") || cell.split(is_gap).all(is_short)) {
            rows.push(letters(cell));
        } else {
            rows.extend(cell.split(is_gap).filter(|word| !["", "+", "-"].contains(word)).map(letters));
        }
    }
    Node::Matrix(text, rows)
}

fn letters(text: &str) -> Row<'_> {
    let kept = |&c: &char| !c.is_whitespace() && !",;|*\"'".contains(c);
    let body = text.trim_start_matches(|c: char| !kept(&c) || "+-".contains(c));
    let content = match body.char_indices().find(|(_, c)| kept(c) && !LETTERS.contains(*c)) {
        Some((at, c)) => Err(fault(&body[at..], format!("has {c:?}, which is not one of I, X, Y and Z"))),
        None if body.contains("...") && body.contains('I') => Err(fault(body, "was shortened with \"...\"")),
        None => Ok(Content::Letters(body.chars().filter(kept).map(|c| if c == '.' { '_' } else { c }).collect())),
    };
    Row::new(text, content)
}

fn product(text: &str) -> Row<'_> {
    let qubit = alt((complete::usize, delimited(one_of("{(["), complete::usize, one_of("})]"))));
    let factor = (one_of("IXYZxyz"), preceded(opt(char('_')), qubit)).map(|(letter, qubit)| (qubit, letter));
    let sign = (opt(one_of("+-")), opt(char('i')), space0);
    let factors = many1(terminated(factor, (space0, opt(char('*')), space0)));
    let parsed: Token<Vec<(usize, char)>> = all_consuming(preceded(sign, factors)).parse(text);
    let Ok((_, mut factors)) = parsed else {
        let cause = format!("is {}, which is neither a string such as XZI nor a product such as X1 Z2", excerpt(text));
        return Row::new(text, Err(fault(text, cause)));
    };
    factors.sort_unstable();
    let twice = factors.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
    let content = match twice {
        Some(qubit) => Err(fault(text, format!("has two letters for qubit {qubit}; put a comma between rows"))),
        None => Ok(Content::Factors(factors)),
    };
    Row::new(text, content)
}
