//! Object: anything nested from atoms by tuples and sets (Theorem 5 with the atoms of Theorem 9).

use std::collections::BTreeMap;

use super::colors::{colors, subset};
use super::cosets::cosets;
use super::group::group;
use super::intersect::intersect;
use super::labeling_coset::LabelingCoset;
use super::point::point;
use super::point_set::PointSet;
use super::shift::{Normalized, shift};
use super::types::{Types, tree};
use crate::control::count_halving_call;
use crate::frozen::term::Term;
use crate::group::StabChain;
use crate::object::Object;
use crate::perm::Perm;

/// The canonical labelings of `term`.
pub(super) fn object(term: &Term, labelings: &LabelingCoset) -> LabelingCoset {
    Under { labelings, members: BTreeMap::new() }.canonize(term)
}

/// Work under one labeling coset, which the members of nested sets all share.
struct Under<'a> {
    labelings: &'a LabelingCoset,
    /// The members met so far, by their form under `ρ`, with their canonical forms and labelings.
    members: BTreeMap<Object, (Object, LabelingCoset)>,
}

impl Under<'_> {
    fn canonize(&mut self, term: &Term) -> LabelingCoset {
        count_halving_call();
        let labelings = self.labelings.clone();
        if labelings.can.is_trivial() {
            return labelings;
        }
        let coset = |group: &StabChain, rep, labelings| shift(&Normalized::new(group, &labelings), rep, labelings);
        match term {
            Term::Point(x) => point(*x, labelings),
            Term::Perm(perm) => {
                let lengths: Vec<u64> = perm.cycle_lengths().into_iter().map(|length| length as u64).collect();
                coset(&StabChain::trivial(perm.degree()), perm, colors(&lengths, &labelings))
            }
            Term::Group(subgroup) => group(subgroup, labelings),
            Term::Coset(subgroup, rep) => coset(&subgroup.chain, rep, group(subgroup, labelings)),
            Term::LabelingCoset(subgroup, rep) => intersect(&LabelingCoset::new(&subgroup.chain, rep), &labelings),
            Term::Tuple(entries) => entries.iter().fold(labelings, |labelings, entry| object(entry, &labelings)),
            Term::Set(members) => self.set(members),
            Term::Code(code) => self.canonize(&Term::words_of(code)),
        }
    }

    /// Object replacement (Lemma 3): each member gives way to its canonical labelings.
    fn set(&mut self, members: &[Term]) -> LabelingCoset {
        let points = members.iter().map(|member| if let Term::Point(x) = member { Some(*x) } else { None });
        if let Some(points) = points.collect::<Option<PointSet>>() {
            return subset(&points, self.labelings);
        }
        let rep = &self.labelings.rep;
        let written: BTreeMap<Object, &Term> = tree(members.iter().map(|member| (member.form(rep), member)));
        let keeps = |labeling: Perm| members.iter().all(|member| written.contains_key(&member.form(&labeling)));
        if self.labelings.can.generators().iter().all(|generator| keeps(rep * generator)) {
            return self.labelings.clone();
        }
        let mut types = Types::new();
        for (key, member) in written {
            let (form, result) = self.members.get(&key).cloned().unwrap_or_else(|| {
                let result = self.canonize(member);
                self.members.entry(key).or_insert((member.form(&result.rep), result)).clone()
            });
            types.insert(form, (), result);
        }
        types.run(self.labelings.clone(), |members, labelings| {
            cosets(members.into_iter().map(|(_, member)| member).collect(), labelings)
        })
    }
}
