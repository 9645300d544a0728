//! GAP's notation and its relatives, read and printed. Only here do points count from 1.

mod algebra;
mod calls;
mod clean;
mod cycles;
mod expression;
mod images;
mod mathematica;
mod oscar;
mod packed;
mod print;
mod prose;
mod python;
mod script;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

use std::cell::{Cell, RefCell};

pub use calls::gives_permutation;
pub use clean::{after_prompt, comment, is_error_cell};
use expression::System;
pub use images::{is_meataxe_header, starts_images};
use normalizer_se::{Control, Group, Permutation};
pub use print::Printer;
use script::Scope;
pub use script::{after_chatter, target};
use syntax::{Fault, Locate, skip_blanks};
use value::Value;

/// Units of work, about one byte or point each, between two looks at the [`Control`].
const STRIDE: usize = 1 << 15;

/// Why a text was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The text is wrong or ambiguous.
    #[error("{0}")]
    Syntax(String),
    /// The text is past a limit.
    #[error("{0}")]
    Limit(String),
    /// The reader's [`Control`] said stop.
    #[error(transparent)]
    Stopped(#[from] normalizer_se::Error),
}

/// How the user raises the limit with this name.
pub fn raised_by(limit: &str) -> String {
    format!("(set by --max-{limit} or NORMALIZER_SE_MAX_{})", limit.to_ascii_uppercase())
}

pub fn too_deep(max_nesting: usize) -> Error {
    Error::Limit(format!("nested deeper than the limit of {max_nesting} {}", raised_by("nesting")))
}

/// Reads points, permutations and groups under limits.
pub struct Reader<'a> {
    /// The caller's number for the library's point 0.
    first: usize,
    max_degree: usize,
    max_nesting: usize,
    control: &'a Control,
    fuel: Cell<usize>,
    depth: Cell<usize>,
    /// The names of the text that is being read, and whether it has a domain other than the first points in order.
    scope: RefCell<Scope>,
    has_odd_domain: Cell<bool>,
    system: Cell<System>,
}

impl<'a> Reader<'a> {
    pub fn new(max_degree: usize, max_nesting: usize, control: &'a Control) -> Self {
        let (depth, scope, has_odd_domain, system) = Default::default();
        Self {
            first: 1,
            max_degree,
            max_nesting,
            control,
            fuel: Cell::new(STRIDE),
            depth,
            scope,
            has_odd_domain,
            system,
        }
    }

    pub fn zero_based(self, zero_based: bool) -> Self {
        Self { first: usize::from(!zero_based), ..self }
    }

    /// A printer that counts points as this reader does.
    pub fn printer(&self) -> Printer {
        Printer::new(self.first == 0)
    }

    pub fn group(&self, text: &str) -> Result<Group, Error> {
        self.read(text, true, |value| self.to_group(value))
    }

    /// A group, with a representative if the text gives a right coset of it.
    pub fn coset(&self, text: &str) -> Result<(Group, Option<Permutation>), Error> {
        self.read(text, true, |value| match value {
            Value::Coset(group, rep) => Ok((group, Some(rep))),
            other => Ok((self.to_group(other)?, None)),
        })
    }

    pub fn permutation(&self, text: &str) -> Result<Permutation, Error> {
        match text.strip_prefix(packed::MARK) {
            Some(digits) if !digits.starts_with("perm") => self.packed(digits),
            _ => self.read(text, false, |value| self.to_permutation(value)),
        }
    }

    /// The library's point for the caller's `number`.
    #[inline]
    pub fn point(&self, number: u64) -> Result<usize, Error> {
        match number.checked_sub(self.first as u64) {
            Some(point) if point < self.max_degree as u64 => Ok(point as usize),
            Some(_) => Err(self.past_degree()),
            None => Err(Error::Syntax("points start at 1; set zero_based to count from 0".into())),
        }
    }

    /// Accounts for `units` of work, and fails if it is time to stop.
    #[inline]
    pub fn spend(&self, units: usize) -> Result<(), Error> {
        match self.fuel.get().checked_sub(units) {
            Some(left) => {
                self.fuel.set(left);
                Ok(())
            }
            None => self.afford(0),
        }
    }

    /// Appends `item`, unless that would grow `list` past the memory budget.
    #[inline]
    pub fn push<T>(&self, list: &mut Vec<T>, item: T) -> Result<(), Error> {
        if list.len() == list.capacity() && list.len() > 1024 {
            self.afford(size_of_val(list.as_slice()))?;
        }
        list.push(item);
        self.spend(4)
    }

    /// An empty list with room for `count` items, if the memory budget has it.
    pub fn room_for<T>(&self, count: usize) -> Result<Vec<T>, Error> {
        if count > 1024 {
            self.afford(count.saturating_mul(size_of::<T>()))?;
        }
        Ok(Vec::with_capacity(count))
    }

    /// Fails unless the work may go on and take `bytes` more memory.
    fn afford(&self, bytes: usize) -> Result<(), Error> {
        self.fuel.set(STRIDE);
        Ok(self.control.check(bytes)?)
    }

    /// Accounts for a permutation of `points` points that is about to be built.
    fn afford_points(&self, points: usize) -> Result<(), Error> {
        if points > 1024 { self.afford(32 * points) } else { self.spend(8 + points) }
    }

    #[cold]
    fn past_degree(&self) -> Error {
        Error::Limit(format!(
            "a point lies past the limit of {} on the degree {}",
            self.max_degree,
            raised_by("degree")
        ))
    }

    fn read<T>(
        &self,
        text: &str,
        wants_group: bool,
        convert: impl FnOnce(Value) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let cleaned = clean::clean(text, self)?;
        self.scope.replace(Scope::for_text(text));
        self.has_odd_domain.set(false);
        self.system.set(System::of(&cleaned, self.first));
        let value =
            if starts_images(&cleaned) { self.images_in_lines(&cleaned) } else { self.script(&cleaned, wants_group) };
        let outcome = value.and_then(|value| convert(value).at(skip_blanks(&cleaned)));
        outcome.map_err(|fault| {
            let Fault { remaining, error } = match fault {
                nom::Err::Error(fault) | nom::Err::Failure(fault) => fault,
                nom::Err::Incomplete(_) => unreachable!("the parsers are given the whole text"),
            };
            let place = clean::place(text, cleaned.len() - remaining);
            match error.map_or_else(|| Error::Syntax("this cannot be read".into()), |error| *error) {
                Error::Syntax(cause) => Error::Syntax(format!("{cause}, at {place}")),
                Error::Limit(cause) => Error::Limit(format!("{cause}, at {place}")),
                stopped => stopped,
            }
        })
    }
}
