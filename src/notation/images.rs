//! Permutations as bare images: a row for each, or the MeatAxe's text files.
//!
//! Those have a header, `12 1 degree count` or `permutation degree=…`, and then the images of 1, 2, … for each
//! permutation. Several files may follow each other.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::Reader;
use super::expression::single_or_list;
use super::syntax::{Locate, Located, Parsed, expected, number, phrase, refuse, skip_blanks, symbol};
use super::value::Value;

const OF_MATRICES: &str = "this is a MeatAxe file of matrices; only permutations are read";

/// Whether the text starts as rows of images do, or a file of the MeatAxe, be it of permutations or of matrices.
pub fn starts_images(text: &str) -> bool {
    (number, opt(symbol(',')), number).parse(text).is_ok()
        || phrase("permutation degree =")(text).is_ok()
        || phrase("matrix field =")(text).is_ok()
}

pub fn is_meataxe_header(line: &str) -> bool {
    header(line).is_ok()
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',']).filter(|cell| !cell.is_empty())
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).filter(|line| cells(line).next().is_some())
}

/// The degree and the number of permutations.
fn header(input: &str) -> Parsed<'_, (u64, u64)> {
    if let Ok((rest, degree)) = preceded(phrase("permutation degree ="), number).parse(input) {
        return Ok((rest, (degree, 1)));
    }
    let input = skip_blanks(input);
    let (line, rest) = input.split_at(input.find(['\n', '\r']).unwrap_or(input.len()));
    let value = |digits: &str| number(digits).ok().filter(|(rest, _)| rest.is_empty()).map(|(_, value)| value);
    let sizes = match line.split_ascii_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["12", "1", degree, count] => value(degree).zip(value(count)),
        // In columns of six characters, a degree of six digits or more touches the 1 before it.
        ["12", touching, count] if touching.len() > 6 => touching.strip_prefix('1').and_then(value).zip(value(count)),
        ["1" | "2" | "3" | "4" | "5" | "6" | "8", _, _, _] if !skip_blanks(rest).is_empty() => {
            return refuse(input, OF_MATRICES);
        }
        ["matrix", ..] => return refuse(input, OF_MATRICES),
        _ => None,
    };
    match sizes.filter(|&(degree, _)| degree > 0) {
        Some(sizes) => Ok((rest, sizes)),
        None => refuse(
            input,
            "expected a cycle such as (1,2,3), images such as [[2,3,1]] or in several rows, or a MeatAxe header such as 12 1 24 2",
        ),
    }
}

impl Reader<'_> {
    pub(super) fn images_in_lines(&self, text: &str) -> Located<Value> {
        let mut widths = lines(text).map(|line| cells(line).count());
        let (first, second) = (widths.next(), widths.next());
        // One row alone may be a cycle. The MeatAxe's matrices have a header of four numbers, and then digits.
        let are_rows = first > Some(1) && second.is_some() && (first != Some(4) || second != Some(1));
        if are_rows && number(text).is_ok() && !is_meataxe_header(text) {
            self.rows(text)
        } else {
            Reader::new(self.max_degree, self.max_nesting, self.control).meataxe(text)
        }
    }

    fn rows(&self, text: &str) -> Located<Value> {
        let from = |part: &str| &text[part.as_ptr().addr() - text.as_ptr().addr()..];
        let (mut permutations, mut degree) = (Vec::new(), None);
        for line in lines(text) {
            let mut images = Vec::new();
            for cell in cells(line) {
                match number(cell) {
                    Ok(("", image)) => self.push(&mut images, image).at(from(cell))?,
                    Ok((rest, _)) => return expected(from(rest), "a point"),
                    Err(_) => return expected(from(cell), "a point"),
                }
            }
            let (length, degree) = (images.len(), *degree.get_or_insert(images.len()));
            if length != degree {
                return refuse(from(line), format!("this row has {length} images, but the first has {degree}"));
            }
            self.images(&images).and_then(|read| self.push(&mut permutations, Value::Perm(read))).at(from(line))?;
        }
        Ok(Value::List(permutations))
    }

    /// The reader must count from 1, as these files always do.
    fn meataxe(&self, mut rest: &str) -> Located<Value> {
        let mut permutations = Vec::new();
        while !skip_blanks(rest).is_empty() {
            let (after, (degree, count)) = header(rest)?;
            if degree > self.max_degree as u64 {
                return Err(self.past_degree()).at(skip_blanks(rest));
            }
            rest = after;
            for _ in 0..count {
                let (start, mut images) = (skip_blanks(rest), Vec::new());
                for _ in 0..degree {
                    let Ok((after, image)) = number(rest) else {
                        return refuse(rest, format!("the MeatAxe header promises {count} times {degree} images"));
                    };
                    if image == 0 {
                        return refuse(rest, "a MeatAxe file counts its points from 1");
                    }
                    self.push(&mut images, image).at(rest)?;
                    rest = after;
                }
                self.images(&images).and_then(|read| self.push(&mut permutations, Value::Perm(read))).at(start)?;
            }
        }
        Ok(single_or_list(permutations))
    }
}
