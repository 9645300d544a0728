//! Testing whether a permutation sends an object to a given one.

use std::cell::OnceCell;

use super::{Object, Subgroup, Term};
use crate::perm::Perm;

/// An object as the target of many such tests.
pub(crate) struct Matcher<'a> {
    target: &'a Term,
    /// For a tuple.
    entries: Vec<Matcher<'a>>,
    /// For a set.
    form: OnceCell<Object>,
}

impl<'a> Matcher<'a> {
    pub fn new(target: &'a Term) -> Self {
        let entries = if let Term::Tuple(entries) = target { entries.iter().map(Self::new).collect() } else { Vec::new() };
        Self { target, entries, form: OnceCell::new() }
    }

    pub fn is_kept_by(&self, perm: &Perm) -> bool {
        self.is_image(self.target, perm)
    }

    /// Whether `perm` sends `source` to the target.
    pub fn is_image(&self, source: &Term, perm: &Perm) -> bool {
        let same_size = |a: &Subgroup, b: &Subgroup| std::ptr::eq(a, b) || a.chain.order() == b.chain.order();
        let sends = |a, b| same_size(a, b) && a.conjugates_into(perm, b);
        match (source, self.target) {
            (Term::Point(a), Term::Point(b)) => perm.image(*a) == *b,
            (Term::Perm(a), Term::Perm(b)) => a * perm == perm * b,
            (Term::Group(a), Term::Group(b)) => sends(a, b),
            (Term::Coset(a, f), Term::Coset(b, g)) => b.chain.contains(&(f.conjugate(perm) * &g.inverse())) && sends(a, b),
            (Term::LabelingCoset(a, f), Term::LabelingCoset(b, g)) => {
                b.chain.contains(&(g * &f.inverse() * perm)) && sends(a, b)
            }
            (Term::Tuple(a), Term::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(&self.entries).all(|(entry, target)| target.is_image(entry, perm))
            }
            (Term::Set(_), Term::Set(_)) => {
                source.form(perm) == *self.form.get_or_init(|| self.target.form(&Perm::identity(perm.degree())))
            }
            _ => false,
        }
    }
}
