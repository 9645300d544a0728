//! Testing whether a permutation sends an object to a given one.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::Term;
use crate::group::Subgroup;
use crate::perm::Perm;

/// An object as the target of many such tests.
pub(crate) struct Matcher<'a> {
    target: &'a Term,
    /// For a tuple.
    entries: Vec<Matcher<'a>>,
    /// For a set: the codes of its members.
    members: OnceCell<FxHashSet<Vec<u32>>>,
}

impl<'a> Matcher<'a> {
    pub fn new(target: &'a Term) -> Self {
        let entries =
            if let Term::Tuple(entries) = target { entries.iter().map(Self::new).collect() } else { Vec::new() };
        Self { target, entries, members: OnceCell::new() }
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
            (Term::Code(a), Term::Code(b)) => a.is_sent_to(perm, b),
            (Term::Group(a), Term::Group(b)) => sends(a, b),
            (Term::Coset(a, f), Term::Coset(b, g)) => {
                b.chain.contains(&(f.conjugate(perm) * &g.inverse())) && sends(a, b)
            }
            (Term::LabelingCoset(a, f), Term::LabelingCoset(b, g)) => {
                b.chain.contains(&(g * &f.inverse() * perm)) && sends(a, b)
            }
            (Term::Tuple(a), Term::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(&self.entries).all(|(entry, target)| target.is_image(entry, perm))
            }
            (Term::Set(a), Term::Set(b)) if a.len() == b.len() => {
                let identity = Perm::identity(perm.degree());
                let members = self.members.get_or_init(|| b.iter().map(|member| member.code(&identity)).collect());
                let mut code = Vec::new();
                a.iter().all(|member| {
                    code.clear();
                    member.encode(perm, &mut code);
                    members.contains(&code)
                })
            }
            _ => false,
        }
    }
}
