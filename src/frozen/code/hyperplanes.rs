//! The light words of a linear code over a large field, at a cost that does not grow with the field.
//!
//! A word outside the span of the lighter words has a minimal support. So it is, up to a scalar, the only word that is
//! zero at some `k - 1` positions: the hyperplane that their columns span.

use crate::control::spend;
use crate::linear::arithmetic::binomial;
use crate::linear::{Field, Span, Subspace, digits, vector};

/// About how many entries [`light_words`] computes.
pub(crate) fn cost(field: &Field, code: &Subspace) -> u64 {
    let (length, dimension) = (code.length() / field.degree, code.dimension() / field.degree);
    binomial(length, dimension.saturating_sub(1)).saturating_mul(length as u64)
}

/// For each weight from 1 up, all words of that weight outside the span of the lighter words, by their digits. The list
/// ends before the first weight that brings the words of minimal support over `max_words`.
pub(crate) fn light_words(field: &Field, code: &Subspace, max_words: usize) -> Vec<Vec<u8>> {
    let prime = usize::from(field.prime);
    let entries = |row: &Vec<u8>| row.chunks(field.degree).map(|digits| vector(digits, prime) as u8).collect();
    let basis: Vec<Vec<u8>> = code.basis.to_rows().iter().step_by(field.degree).map(entries).collect();
    let lines = vec![Vec::new(); code.length() / field.degree + 1];
    let mut search = Search { field, passed: Vec::new(), lines, room: max_words / (field.size - 1), count: 0 };
    search.shorten(&basis, 0);

    let multiple = |line: &[u8], scalar: u8| -> Vec<u8> {
        spend(code.length());
        line.iter().flat_map(|&x| digits(field.product(scalar, x).into(), field.size, prime)).collect()
    };
    let (mut words, mut lighter) = (Vec::new(), Span::default());
    for mut lines in search.lines {
        lines
            .retain(|line| lighter.rows.len() < code.dimension() && !lighter.contains(&multiple(line, 1), field.prime));
        for line in &lines {
            words.extend((1..field.size).map(|scalar| multiple(line, scalar as u8)));
            if lighter.rows.len() < code.dimension() {
                field.basis().for_each(|unit| lighter.add(&multiple(line, unit), field.prime));
            }
        }
    }
    words
}

struct Search<'a> {
    field: &'a Field,
    /// The positions at which the word is not to be zero. So each word is found once, by its first zeros.
    passed: Vec<usize>,
    /// By weight, one word of each line. Only the weights that may still fit in `room` have a place.
    lines: Vec<Vec<Vec<u8>>>,
    room: usize,
    count: usize,
}

impl Search<'_> {
    /// Finds the words in the span of `rows` that further zeros, from position `from` on, pin down.
    fn shorten(&mut self, rows: &[Vec<u8>], from: usize) {
        let (field, mark) = (self.field, self.passed.len());
        let length = match rows {
            [] => return,
            [word] => return self.keep(word),
            _ => rows[0].len(),
        };
        for position in from..length + 2 - rows.len() {
            let Some(found) = rows.iter().position(|row| row[position] != 0) else { continue };
            spend(4 * rows.len() * length);
            let (pivot, scale) = (&rows[found], field.negative(field.inverse(rows[found][position])));
            let cleared = |(_, row): (usize, &Vec<u8>)| {
                let factor = field.product(scale, row[position]);
                row.iter().zip(pivot).map(|(&x, &y)| field.sum(x, field.product(factor, y))).collect()
            };
            let rest: Vec<Vec<u8>> = rows.iter().enumerate().filter(|&(i, _)| i != found).map(cleared).collect();
            if self.passed.iter().all(|&passed| rest.iter().any(|row| row[passed] != 0)) {
                self.shorten(&rest, position + 1);
            }
            self.passed.push(position);
        }
        self.passed.truncate(mark);
    }

    fn keep(&mut self, word: &[u8]) {
        let weight = word.iter().filter(|&&x| x != 0).count();
        let Some(lines) = self.lines.get_mut(weight) else { return };
        lines.push(word.to_vec());
        self.count += 1;
        while self.count > self.room {
            self.count -= self.lines.pop().map_or(0, |heaviest| heaviest.len());
        }
    }
}
