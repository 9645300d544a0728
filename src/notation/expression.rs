//! The grammar: products, powers and lists.
//!
//! ```text
//! sum       = product {"," product} [","]
//! product   = power {("*" | "/") power}
//! power     = atom ["^" (integer | atom)]
//! atom      = cycles | call | "(" sum ")" | "[" sum "]" | "[" numbers "]" | "<" sum ">" | '"' product '"'
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::sequence::{delimited, preceded, terminated};
use normalizer_se::Permutation;

use super::algebra::Product;
use super::cycles::{Dialect, starts_cycle};
use super::syntax::{
    Locate, Parsed, expected, integer, name, number, phrase, refuse, require, require_number, skip_blanks, symbol,
};
use super::value::Value;
use super::{Error, Reader, too_deep};

/// Who wrote a text, where that changes what its operators mean.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum System {
    #[default]
    Other,
    /// `(a, b)` is a commutator.
    Magma,
    /// `^` binds less tightly than `*`.
    SymPy,
}

impl System {
    /// `first` is the number of the first point, which for SymPy must be 0.
    pub fn of(text: &str, first: usize) -> Self {
        let follows = |mark: u8, words: &[&str]| {
            let mut marks = memchr::memchr_iter(mark, text.as_bytes());
            marks.any(|at| words.iter().any(|word| text[..at].trim_ascii_end().ends_with(word)))
        };
        if follows(b'<', &["PermutationGroup", "sub"]) || text.contains('!') && text.contains(":=") {
            Self::Magma
        } else if first == 0 && text.contains('^') && follows(b'(', &["Permutation", "Cycle"]) {
            Self::SymPy
        } else {
            Self::Other
        }
    }
}

impl Reader<'_> {
    /// Products between commas, up to a closing bracket or the end.
    pub(super) fn sum<'t>(&self, mut rest: &'t str) -> Parsed<'t, Vec<Value>> {
        let mut members = Vec::new();
        while !matches!(skip_blanks(rest).as_bytes().first(), None | Some(b')' | b']' | b'>' | b'}')) {
            let (after, member) = self.product(rest)?;
            self.push(&mut members, member).at(rest)?;
            match symbol(',')(after) {
                Ok((after, _)) => rest = after,
                Err(_) => return Ok((after, members)),
            }
        }
        Ok((rest, members))
    }

    /// The members of a list, from after its opening bracket to after `close`.
    pub(super) fn members<'t>(&self, inside: &'t str, close: char) -> Parsed<'t, Vec<Value>> {
        let (rest, members) = self.nested(inside, || self.sum(inside))?;
        let (rest, _) = symbol(close)(rest).or_else(|_| expected(rest, &format!("',' or the closing {close:?}")))?;
        Ok((rest, members))
    }

    pub(super) fn nested<'t, T>(&self, input: &'t str, parse: impl FnOnce() -> Parsed<'t, T>) -> Parsed<'t, T> {
        let depth = self.depth.get();
        if depth == self.max_nesting {
            return Err(too_deep(depth)).at(input);
        }
        self.depth.set(depth + 1);
        let parsed = parse();
        self.depth.set(depth);
        parsed
    }

    pub(super) fn product<'t>(&self, input: &'t str) -> Parsed<'t, Value> {
        let (mut rest, mut value) = self.factors(input)?;
        // Only SymPy's conjugates are left over.
        while let Ok((operand, _)) = symbol('^')(rest) {
            let (after, by) = self.factors(operand)?;
            (rest, value) = (after, self.conjugated(value, by).at(skip_blanks(input))?);
        }
        Ok((rest, value))
    }

    fn conjugated(&self, base: Value, by: Value) -> Result<Value, Error> {
        let by = self.to_permutation(by)?;
        match base {
            Value::Group(group) => {
                self.generated(group.generators(), |generator| self.conjugate(generator, &by)).map(Value::Group)
            }
            base => self.conjugate(&self.to_permutation(base)?, &by).map(Value::Perm),
        }
    }

    /// Magma's `(a, b)` is a⁻¹b⁻¹ab, and `(a, b, c)` is `((a, b), c)`.
    fn commutator(&self, members: Vec<Value>) -> Result<Value, Error> {
        let mut members = members.into_iter().map(|member| self.to_permutation(member));
        let mut result = members.next().transpose()?.unwrap_or_default();
        for next in members {
            let mut product = Product::default();
            product.multiply(&self.power(&result, -1)?, self)?;
            product.multiply(&self.conjugate(&result, &next?)?, self)?;
            result = product.finish(self)?;
        }
        Ok(Value::Perm(result))
    }

    fn factors<'t>(&self, input: &'t str) -> Parsed<'t, Value> {
        let operator = |input| alt((symbol('*'), symbol('/'))).parse(input);
        let (mut rest, first) = self.raised(input)?;
        if operator(rest).is_err() {
            return Ok((rest, first));
        }
        let mut product = Product::default();
        // As in GAP, a group times a permutation is a right coset.
        let (group, first) = match first {
            Value::Group(group) => (Some(group), Permutation::default()),
            Value::Coset(group, rep) => (Some(group), rep),
            other => (None, self.to_permutation(other).at(skip_blanks(input))?),
        };
        product.multiply(&first, self).at(skip_blanks(input))?;
        while let Ok((operand, sign)) = operator(rest) {
            let (after, factor) = self.raised(operand)?;
            let factor = self.to_permutation(factor).and_then(|f| if sign == '/' { self.power(&f, -1) } else { Ok(f) });
            factor.and_then(|factor| product.multiply(&factor, self)).at(skip_blanks(operand))?;
            rest = after;
        }
        let product = product.finish(self).at(input)?;
        Ok((rest, if let Some(group) = group { Value::Coset(group, product) } else { Value::Perm(product) }))
    }

    fn raised<'t>(&self, input: &'t str) -> Parsed<'t, Value> {
        let (rest, base) = self.atom(input)?;
        let caret = |input| alt((phrase("^"), phrase("**"))).parse(input);
        let Ok((above, ())) = caret(rest) else { return Ok((rest, base)) };
        let bracketed = terminated(delimited(symbol('('), integer, symbol(')')), not(symbol('(')));
        let named = (|input| self.count(input)).map(i128::from);
        let exponent =
            opt(alt((integer, named, bracketed, delimited(symbol('{'), integer, symbol('}'))))).parse(above)?;
        let is_loose = |input| self.system.get() == System::SymPy && symbol('^')(input).is_ok();
        let (rest, value) = match exponent {
            (_, None) if is_loose(rest) => return Ok((rest, base)),
            (rest, Some(exponent)) => {
                (rest, self.to_permutation(base).and_then(|base| self.power(&base, exponent)).map(Value::Perm))
            }
            (_, None) => {
                let (rest, by) = self.atom(above)?;
                let by = self.to_permutation(by).at(skip_blanks(above))?;
                (rest, self.conjugated(base, Value::Perm(by)))
            }
        };
        if caret(rest).is_ok() && !is_loose(rest) {
            return refuse(rest, "a^b^c can be read in two ways; write (a^b)^c or a^(b^c)");
        }
        Ok((rest, value.at(skip_blanks(input))?))
    }

    pub(super) fn atom<'t>(&self, input: &'t str) -> Parsed<'t, Value> {
        let input = skip_blanks(input);
        if starts_cycle(input) {
            return self.cycles(input, Dialect::Any).map(|(rest, permutation)| (rest, Value::Perm(permutation)));
        }
        let inside = input.get(1..).unwrap_or_default();
        match input.chars().next() {
            Some('(') => match self.members(inside, ')')? {
                (rest, members) if members.len() > 1 && self.system.get() == System::Magma => {
                    Ok((rest, self.commutator(members).at(input)?))
                }
                (rest, members) => Ok((rest, single_or_list(members))),
            },
            Some('[') if number(inside).is_ok() => self.numbers(inside, ']'),
            Some('{') if number(inside).is_ok() => self.numbers(inside, '}'),
            Some('[') => self.members(inside, ']').map(|(rest, members)| (rest, Value::List(members))),
            Some('{') => self.members(inside, '}').map(|(rest, members)| (rest, Value::List(members))),
            Some('<') if is_summary(inside) => {
                refuse(input, "this is GAP's summary of a group, without its generators; send GeneratorsOfGroup(G)")
            }
            Some('<') => {
                let (rest, members) = self.members(inside, '>')?;
                Ok((rest, Value::Group(self.to_group(Value::List(members)).at(input)?)))
            }
            Some(quote @ ('"' | '\'')) if terminated(name, symbol(quote)).parse(inside).is_ok() => {
                refuse(input, "points must be numbers here; the Python package takes Sage's groups on any domain")
            }
            Some(quote @ ('"' | '\'')) => {
                let (rest, value) = self.nested(inside, || self.product(inside))?;
                Ok((require(rest, quote)?.0, value))
            }
            Some('@') => self.julia_macro(inside),
            Some('~') => {
                let (rest, value) = self.nested(inside, || self.atom(inside))?;
                Ok((rest, Value::Perm(self.to_permutation(value).and_then(|base| self.power(&base, -1)).at(input)?)))
            }
            _ if name(input).is_ok() => self.call(input),
            _ if (number, symbol(':'), number).parse(input).is_ok() => self.julia_range(input),
            _ => expected(input, "a permutation such as (1,2,3)"),
        }
    }

    /// `[2,3,1]`, `[1..5]` or `[1,3..9]`, from after the opening bracket.
    fn numbers<'t>(&self, inside: &'t str, close: char) -> Parsed<'t, Value> {
        let (mut numbers, mut rest) = (Vec::new(), inside);
        loop {
            let (after, number) = require_number(rest)?;
            self.push(&mut numbers, number).at(rest)?;
            rest = after;
            match symbol(',')(after) {
                Ok((after, _)) => rest = after,
                Err(_) => break,
            }
        }
        if let (Ok((after, last)), 1..=2) = (preceded(phrase(".."), number).parse(rest), numbers.len()) {
            numbers = self.range(&numbers, last).at(skip_blanks(inside))?;
            rest = after;
        }
        let (rest, _) = symbol(close)(rest).or_else(|_| expected(rest, &format!("',' or the closing {close:?}")))?;
        Ok((rest, Value::numbers(numbers)))
    }

    pub(super) fn range(&self, start: &[u64], last: u64) -> Result<Vec<u64>, Error> {
        if start.iter().chain([&last]).any(|&number| number > self.max_degree as u64) {
            return Err(self.past_degree());
        }
        let (first, last) = (start[0] as i64, last as i64);
        let step = start.get(1).map_or(1, |&second| second as i64 - first);
        if step == 0 || (last - first) % step != 0 {
            return Err(Error::Syntax("the steps of this range do not lead to its end".into()));
        }
        let length = ((last - first) / step + 1).max(0);
        self.afford_points(length as usize)?;
        Ok((0..length).map(|i| (first + i * step) as u64).collect())
    }
}

pub(super) fn single_or_list(members: Vec<Value>) -> Value {
    <[Value; 1]>::try_from(members).map_or_else(Value::List, |[single]| single)
}

/// Whether words follow a `<`, as in `<permutation group of size 120 with 2 generators>`.
fn is_summary(inside: &str) -> bool {
    preceded(name, name).parse(inside).is_ok()
}
