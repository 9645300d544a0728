//! Products of disjoint cycles: `(1,2,3)(4,5)`, `(1 2 3)(4)`. Nearly every byte read passes here.

use normalizer_se::Permutation;
use rustc_hash::FxHashMap;

use super::Reader;
use super::syntax::{Locate, Located, Parsed, excerpt, expected, number, refuse, require_number, skip_blanks};

/// Who wrote the cycles, where that matters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Any,
    /// A lone number is a size.
    SymPy,
    /// A blank ends the permutation.
    Julia,
}

/// Whether a cycle starts here, and not an expression in parentheses.
pub(super) fn starts_cycle(input: &str) -> bool {
    let inside = skip_blanks(input).strip_prefix('(').map(skip_blanks);
    inside.is_some_and(|inside| {
        !inside.starts_with(|c: char| c.is_alphabetic() || "(['\"@~".contains(c)) || elided(inside)
    })
}

/// The text from the first cycle that follows another cycle after a line end or a tab.
pub(super) fn break_between_cycles(text: &str) -> Option<&str> {
    let mut after_cycles = text.match_indices(')').map(|(end, _)| &text[end + 1..]);
    after_cycles.find(|after| {
        let next = skip_blanks(after);
        next.starts_with('(') && after[..after.len() - next.len()].contains(['\n', '\r', '\t'])
    })
}

fn elided(input: &str) -> bool {
    input.starts_with("[...")
}

impl Reader<'_> {
    /// All the cycles that follow each other here.
    pub(super) fn cycles<'t>(&self, input: &'t str, dialect: Dialect) -> Parsed<'t, Permutation> {
        let mut moves: Vec<(u32, u32)> = Vec::new();
        // One-point cycles of several digits, which may be points run together.
        let mut doubtful = Vec::new();
        let mut rest = input;
        while let Some(inside) = skip_blanks(rest).strip_prefix('(') {
            let start = moves.len();
            let lone = lone_number(inside).filter(|digits| digits.len() > 1 && dialect != Dialect::SymPy);
            if let Some(digits) = lone {
                if self.point(number(inside)?.1).is_err() {
                    return run_together(rest, digits);
                }
                self.push(&mut doubtful, (rest, digits)).at(rest)?;
            }
            rest = self.cycle(inside, input, &mut moves)?.0;
            if let Some(&(first, _)) = moves.get(start) {
                (start + 1..moves.len()).for_each(|i| moves[i - 1].1 = moves[i].0);
                moves.last_mut().expect("the cycle has a point").1 = first;
            }
            if dialect == Dialect::Julia && !rest.starts_with('(') {
                break;
            }
        }
        if !doubtful.is_empty() {
            self.settle_doubts(input, &doubtful, &moves)?;
        }
        self.afford_points(moves.len()).at(input)?;
        match Permutation::from_moves(moves.iter().map(|&(x, y)| (x as usize, y as usize))) {
            Ok(permutation) => Ok((rest, permutation)),
            Err(_) => self.repeated_point(input),
        }
    }

    /// Appends the points of one cycle of the permutation `whole`, from after its `(` to its `)`.
    fn cycle<'t>(&self, inside: &'t str, whole: &'t str, moves: &mut Vec<(u32, u32)>) -> Parsed<'t, ()> {
        let mut rest = skip_blanks(inside);
        let mut commas = None;
        self.spend(2).at(rest)?;
        while !rest.starts_with(')') {
            let (after, value) = require_number(rest)?;
            let point = self.point(value).at(rest)? as u32;
            self.push(moves, (point, point)).at(rest)?;
            if moves.len() > self.max_degree {
                return self.repeated_point(whole);
            }
            rest = skip_blanks(after);
            let comma = match rest.as_bytes().first() {
                Some(b',') => true,
                Some(b'0'..=b'9') => false,
                Some(b')') => break,
                _ => return expected(rest, "',' or the closing ')'"),
            };
            if *commas.get_or_insert(comma) != comma {
                return refuse(rest, "one cycle has both commas and spaces between its points; use one kind");
            }
            if comma {
                rest = skip_blanks(&rest[1..]);
                if rest.starts_with(')') {
                    return expected(rest, "a point");
                }
            }
        }
        Ok((&rest[1..], ()))
    }

    /// Refuses `(12)` unless the other cycles show that it is the fixed point 12.
    fn settle_doubts(&self, input: &str, doubtful: &[(&str, &str)], moves: &[(u32, u32)]) -> Located<()> {
        let separated = moves.iter().any(|(x, y)| x != y);
        let digits_in_use = moves.iter().map(|&(x, _)| x as usize + self.first).filter(|&number| number < 10);
        let taken = digits_in_use.fold(self.first as u16, |taken, digit| taken | 1 << digit);
        for &(place, digits) in doubtful {
            // SymPy prints the largest point first when it is fixed.
            let size_mark = self.first == 0 && place.len() == input.len();
            let could_be_cycle = digits.bytes().try_fold(taken, |taken, digit| {
                let bit = 1 << (digit - b'0');
                (taken & bit == 0).then_some(taken | bit)
            });
            if !separated || (could_be_cycle.is_some() && !size_mark) {
                return run_together(place, digits);
            }
        }
        Ok(())
    }

    /// Finds the first point that the cycles at `input` name twice.
    fn repeated_point<T>(&self, input: &str) -> Located<T> {
        let mut cycle_of = FxHashMap::default();
        let (mut rest, mut cycle) = (input, 0usize);
        while let Some(start) = rest.find(|c: char| c == '(' || c.is_ascii_digit()) {
            let here = &rest[start..];
            self.spend(16).at(here)?;
            let Ok((after, point)) = number(here) else {
                (rest, cycle) = (&here[1..], cycle + 1);
                continue;
            };
            match cycle_of.insert(point, cycle) {
                Some(earlier) if earlier == cycle => {
                    return refuse(here, format!("point {point} occurs twice in one cycle"));
                }
                Some(_) => {
                    let advice = "cycles must be disjoint: * multiplies, and a comma separates generators";
                    return refuse(here, format!("point {point} occurs in two cycles ({advice})"));
                }
                None => rest = after,
            }
        }
        refuse(input, "these cycles do not form a permutation")
    }
}

/// The digits of a cycle that holds one number, given the text after its `(`.
fn lone_number(inside: &str) -> Option<&str> {
    let inside = skip_blanks(inside);
    let (digits, after) = inside.split_at(inside.bytes().take_while(u8::is_ascii_digit).count());
    skip_blanks(after).starts_with(')').then_some(digits)
}

fn run_together<T>(place: &str, digits: &str) -> Located<T> {
    let advice = "points need commas or spaces between them, and a fixed point can be left out";
    refuse(place, format!("({}) may be one point or several; {advice}", excerpt(digits)))
}
