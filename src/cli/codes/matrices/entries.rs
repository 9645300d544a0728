//! The entries of a matrix: numbers as requests have them, and the names that systems give to elements of fields.

use std::cell::RefCell;

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while};
use nom::character::complete::{self, alphanumeric1, char, digit1, one_of, satisfy, space0};
use nom::combinator::{opt, recognize, value};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use normalizer_se::{Code, Error};
use rustc_hash::FxHashMap;

pub type Token<'t, T> = IResult<&'t str, T, ()>;

/// Names of the field's generator that need no declaration.
const USUAL_NAMES: [&str; 13] = ["a", "b", "g", "t", "u", "w", "x", "z", "α", "ω", "alpha", "omega", "zeta"];

#[derive(Clone)]
pub struct Entries {
    pub size: usize,
    pub prime: usize,
    /// The powers of `Z(size)`, and the exponent of each entry but 0.
    powers: Vec<u8>,
    logarithms: Vec<usize>,
    /// The exponent of the generator that the text counts by, and the entry for each whole number.
    root: usize,
    numbers: Vec<u8>,
    /// The name that the text has declared, with its exponent.
    declared: Option<(String, usize)>,
}

/// How an entry was written. One matrix keeps to one way.
#[derive(Clone, Copy)]
pub enum Spelling<Name> {
    Plain,
    /// A whole number that is not in the prime field.
    Numbered,
    Named(Name),
}

impl<Name> Spelling<Name> {
    fn map<Other>(self, change: impl FnOnce(Name) -> Other) -> Spelling<Other> {
        match self {
            Self::Plain => Spelling::Plain,
            Self::Numbered => Spelling::Numbered,
            Self::Named(name) => Spelling::Named(change(name)),
        }
    }
}

/// The entries that one set of [`Entries`] has read, without and with decimal commas. A long text repeats few words.
#[derive(Default)]
pub struct Known([RefCell<FxHashMap<Box<str>, Meaning>>; 2]);

/// An entry, with its name as a range of the word.
type Meaning = (u8, Spelling<(usize, usize)>);

impl Known {
    /// Far more than the spellings of the elements of any field.
    const MOST: usize = 4096;

    /// The entry that all of `word` is.
    pub fn entry<'t>(
        &self,
        entries: &Entries,
        word: &'t str,
        is_comma_decimal: bool,
    ) -> Option<(u8, Spelling<&'t str>)> {
        let mut words = self.0[usize::from(is_comma_decimal)].borrow_mut();
        if let Some(&(entry, spelling)) = words.get(word) {
            return Some((entry, spelling.map(|(start, length)| &word[start..start + length])));
        }
        let (_, entry, spelling) = entries.read(word, is_comma_decimal).filter(|(rest, ..)| rest.is_empty())?;
        if words.len() < Self::MOST {
            let range = |name: &str| (name.as_ptr().addr() - word.as_ptr().addr(), name.len());
            words.insert(word.into(), (entry, spelling.map(range)));
        }
        Some((entry, spelling))
    }
}

/// A multiple of a power.
struct Term<'t> {
    coefficient: i64,
    power: Option<(Base<'t>, i64)>,
}

enum Base<'t> {
    /// GAP's `Z(q)`.
    Root(usize),
    Name(&'t str),
}

impl Entries {
    pub fn new(size: usize) -> Result<Self, Error> {
        let powers = Code::powers_of_root(size)?;
        let prime = (2..size).find(|&prime| size.is_multiple_of(prime)).unwrap_or(size);
        let mut logarithms = vec![0; size];
        powers.iter().enumerate().for_each(|(exponent, &power)| logarithms[usize::from(power)] = exponent);
        let numbers = (0..size).map(|number| number as u8).collect();
        Ok(Self { size, prime, powers, logarithms, root: 1, numbers, declared: None })
    }

    /// Whether entries are single digits, and so need nothing between them.
    pub fn are_digits(&self) -> bool {
        self.size <= 10
    }

    /// The index of the units of the subfield with `size` elements, if there is one.
    pub fn index_of(&self, size: usize) -> Option<usize> {
        let is_subfield = size > 1 && size.pow(self.size.ilog(size)) == self.size;
        is_subfield.then(|| (self.size - 1) / (size - 1))
    }

    pub fn mismatch(&self, named: &str) -> String {
        format!("{named} does not go with GF({}); see --field", self.size)
    }

    /// Makes `name` the generator, or that of the subfield with this index.
    pub fn declare(&mut self, name: &str, index: usize) {
        self.declared = Some((name.into(), index * self.root));
    }

    /// Counts by a root of `polynomial` from now on, or of the Conway polynomial if there is none.
    pub fn count_by(&mut self, polynomial: Option<&str>) -> Result<(), String> {
        let units = self.powers.len();
        let is_primitive = |&root: &usize| (1..units).all(|k| !(root * k).is_multiple_of(units));
        self.root = match polynomial {
            Some(text) => {
                let terms = sum(text.trim()).ok().filter(|(rest, _)| rest.is_empty()).map(|(_, terms)| terms);
                let degree = |terms: &[Term]| terms.iter().filter_map(|term| Some(term.power.as_ref()?.1)).max();
                let terms = terms.filter(|terms| degree(terms) == Some(self.size.ilog(self.prime).into()));
                let is_root =
                    |&root: &usize| terms.as_ref().is_some_and(|terms| self.at(terms, |_| Some(root)) == Some(0));
                let unfit = || format!("{text:.40} is not a primitive polynomial for GF({})", self.size);
                (1..=units).filter(is_primitive).find(is_root).ok_or_else(unfit)?
            }
            None => 1,
        };
        for number in self.prime..self.size {
            let higher = self.times(self.numbers[number / self.prime], self.power(1));
            self.numbers[number] = self.plus(higher, (number % self.prime) as u8);
        }
        Ok(())
    }

    /// A power of the generator that the text counts by.
    pub fn power(&self, exponent: u64) -> u8 {
        self.powers[(exponent % self.powers.len() as u64) as usize * self.root % self.powers.len()]
    }

    pub fn times(&self, a: u8, b: u8) -> u8 {
        let exponent = self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)];
        if a == 0 || b == 0 { 0 } else { self.powers[exponent % self.powers.len()] }
    }

    fn plus(&self, a: u8, b: u8) -> u8 {
        let (mut sum, mut place) = (0, 1);
        while place < self.size {
            sum += (usize::from(a) / place + usize::from(b) / place) % self.prime * place;
            place *= self.prime;
        }
        sum as u8
    }

    /// A negative number lies in the prime field.
    #[inline]
    pub fn whole(&self, number: i64) -> Option<u8> {
        let positive = if number < 0 { number.checked_add(self.prime as i64).filter(|&sum| sum > 0)? } else { number };
        self.numbers.get(positive as usize).copied()
    }

    /// The entry at the start of `text`, and the rest. With `is_comma_decimal`, `1,0` is one number.
    pub fn read<'t>(&self, text: &'t str, is_comma_decimal: bool) -> Option<(&'t str, u8, Spelling<&'t str>)> {
        if let Ok((rest, truth)) = truth(text) {
            return Some((rest, truth.into(), Spelling::Plain));
        }
        if let Ok((rest, number)) = number(text, is_comma_decimal)
            && !rest.starts_with(|c: char| c.is_alphabetic() || "*+-$".contains(c))
            && !rest.starts_with(" + ")
        {
            let is_numbered = number >= self.prime as i64;
            return Some((rest, self.whole(number)?, if is_numbered { Spelling::Numbered } else { Spelling::Plain }));
        }
        let (rest, terms) = sum(text).ok()?;
        let is_reduced = |term: &Term| term.coefficient.unsigned_abs() < self.prime as u64;
        if !terms.iter().all(is_reduced) || terms.iter().filter(|term| term.power.is_none()).count() > 1 {
            return None;
        }
        let mut spelling = None;
        let entry = self.at(&terms, |base| match (base, spelling) {
            (&Base::Root(size), _) => self.index_of(size).inspect(|_| spelling = spelling.or(Some(Spelling::Plain))),
            (&Base::Name(name), Some(Spelling::Named(other))) if name != other => None,
            (&Base::Name(name), _) => self.exponent_of(name).inspect(|_| spelling = Some(Spelling::Named(name))),
        })?;
        Some((rest, entry, spelling?))
    }

    /// The value of `terms`, given the exponents of their bases.
    fn at<'t>(&self, terms: &[Term<'t>], mut exponent: impl FnMut(&Base<'t>) -> Option<usize>) -> Option<u8> {
        let (mut sum, units) = (0, self.powers.len());
        for Term { coefficient, power } in terms {
            let power = match power {
                Some((base, times)) => exponent(base)? * times.rem_euclid(units as i64) as usize,
                None => 0,
            };
            let coefficient = coefficient.rem_euclid(self.prime as i64) as u8;
            sum = self.plus(sum, self.times(coefficient, self.powers[power % units]));
        }
        Some(sum)
    }

    fn exponent_of(&self, name: &str) -> Option<usize> {
        if let Some((_, exponent)) = self.declared.as_ref().filter(|(declared, _)| declared == name) {
            return Some(*exponent);
        }
        // In a prime field only galois has a name. Sage's `z2` generates the subfield of degree 2.
        if self.size == self.prime {
            return (name == "α").then_some(self.root);
        }
        if let Some(degree) = name.strip_prefix('z').and_then(|degree| degree.parse().ok()) {
            return self.index_of(self.prime.checked_pow(degree)?).map(|index| index * self.root);
        }
        (USUAL_NAMES.contains(&name) || name.ends_with(".1")).then_some(self.root)
    }
}

fn truth(text: &str) -> Token<'_, bool> {
    let word = alt((value(true, tag_no_case("true")), value(false, tag_no_case("false"))));
    delimited(opt(tag("np.")), word, opt(char('_'))).parse(text)
}

/// A whole number, however it is spelled: `1`, `1.0e+00`, `np.int64(1)`, or GAP's `.` for 0.
fn number(text: &str, is_comma_decimal: bool) -> Token<'_, i64> {
    let wrapped: Token<&str> =
        delimited((tag("np."), alphanumeric1, char('(')), recognize_float, char(')')).parse(text);
    let exponent = opt((one_of("eE"), complete::i32));
    let with_comma: Token<&str> = recognize((complete::i64, char(','), digit1, exponent)).parse(text);
    let (rest, number) = match (wrapped, with_comma) {
        (_, Ok((rest, digits))) if is_comma_decimal => (rest, digits.replace(',', ".").parse()),
        (Ok((rest, digits)), _) => (rest, digits.parse()),
        // Such a word is a row of digits, in a field that has none.
        _ if matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) => return Err(nom::Err::Error(())),
        _ => alt((recognize_float.map(str::parse::<f64>), value(Ok(0.0), char('.')))).parse(text)?,
    };
    number.ok().filter(|number| number.fract() == 0.0).map(|number| (rest, number as i64)).ok_or(nom::Err::Error(()))
}

/// A sign has spaces on both sides or on neither: `a + 1` is one entry, and `a -1` is two.
fn sum(text: &str) -> Token<'_, Vec<Term<'_>>> {
    let (mut rest, mut sign) = opt(one_of("+-")).parse(text)?;
    let mut terms = Vec::new();
    loop {
        let (after, mut next) = term(rest)?;
        if sign == Some('-') {
            next.coefficient = -next.coefficient;
        }
        terms.push(next);
        (rest, sign) = opt(alt((delimited(char(' '), one_of("+-"), char(' ')), one_of("+-")))).parse(after)?;
        if sign.is_none() {
            return Ok((rest, terms));
        }
    }
}

fn term(text: &str) -> Token<'_, Term<'_>> {
    let base = || alt((delimited(tag("Z("), field_size, char(')')).map(Base::Root), generator.map(Base::Name)));
    let exponent = || alt((complete::i64, delimited(one_of("{("), complete::i64, one_of("})"))));
    let power = || (base(), opt(preceded(alt((tag("^"), tag("**"))), exponent())).map(|k| k.unwrap_or(1)));
    let multiple = (complete::u32, opt(preceded(opt(char('*')), power())));
    alt((
        multiple.map(|(coefficient, power)| Term { coefficient: coefficient.into(), power }),
        power().map(|power| Term { coefficient: 1, power: Some(power) }),
    ))
    .parse(text)
}

/// `w`, or Magma's `F.1` and `$.1`.
fn generator(text: &str) -> Token<'_, &str> {
    alt((tag("$.1"), recognize((name, opt(tag(".1")))))).parse(text)
}

pub fn name(text: &str) -> Token<'_, &str> {
    recognize((satisfy(char::is_alphabetic), take_while(|c: char| c.is_alphanumeric() || c == '_'))).parse(text)
}

/// `9`, `3^2`, `3**2` or `3, 2`.
pub fn field_size(text: &str) -> Token<'_, usize> {
    let exponent = preceded((alt((tag("^"), tag("**"), tag(","))), space0), complete::u32);
    let size = (complete::usize, opt(exponent)).map(|(base, exponent)| base.saturating_pow(exponent.unwrap_or(1)));
    delimited(space0, size, space0).parse(text)
}
