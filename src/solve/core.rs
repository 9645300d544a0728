//! What is left of a group once it is taken apart: a giant, a projective group, a wreath product, or a
//! case for the search.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::Method;
use super::assembly::Want;
use super::giant::SubsetAction;
use super::hand_over::{Answer, solve};
use super::wreath::Wreath;
use crate::Permutation;
use crate::group::orders::factorial;
use crate::group::{Projective, StabChain, giant_of, recognize_giant};
use crate::object::{Labelings, Subgroup, Term};
use crate::perm::Perm;

/// Up to this degree, even the chain of a giant costs little.
const CHEAP_CHAIN: usize = 48;

pub(super) enum Core {
    Giant(SubsetAction),
    /// With its generators.
    Projective(Projective, Vec<Perm>),
    Other(Subgroup),
}

impl Core {
    pub fn new(group: Subgroup) -> Self {
        giant_of(&group.chain).map_or(Self::Other(group), |giant| Self::Giant(SubsetAction::new(giant)))
    }

    /// The groups that need no chain. Bad luck may miss one, which costs time and changes no form.
    pub fn recognize(degree: usize, generators: &[Perm]) -> Option<Self> {
        if degree <= CHEAP_CHAIN {
            return None;
        }
        let giant = recognize_giant(degree, generators).map(|giant| Self::Giant(SubsetAction::new(giant)));
        giant.or_else(|| Some(Self::Projective(Projective::recognize(degree, generators)?, generators.to_vec())))
    }

    /// The group with a chain, unless it is a giant.
    pub fn subgroup(&self) -> Option<Cow<'_, Subgroup>> {
        match self {
            Self::Giant(_) => None,
            Self::Projective(group, generators) => {
                let chain = StabChain::with_order(generators[0].degree(), generators, &group.order(), &[]);
                Some(Cow::Owned(Subgroup { generators: generators.clone(), chain }))
            }
            Self::Other(group) => Some(Cow::Borrowed(group)),
        }
    }

    pub fn order(&self) -> BigUint {
        match self {
            Self::Giant(action) => action.order(),
            Self::Projective(group, _) => group.order(),
            Self::Other(group) => group.chain.order(),
        }
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        match self {
            Self::Giant(action) => action.contains(perm),
            Self::Projective(group, _) => group.contains(perm),
            Self::Other(group) => group.chain.contains(perm),
        }
    }

    /// The answer under colours that are constant on orbits, and the generators of the form if it is wanted.
    pub fn solve(&self, labelings: &Labelings, want: Want) -> (Answer, Vec<Permutation>) {
        let group = match self {
            Self::Giant(action) => return action.solve(want),
            Self::Projective(group, own) if want == Want::Automorphisms => {
                let ((others, order), labeling) = (group.normalizer(), Perm::identity(labelings.degree()));
                return (Answer { generators: [&own[..], &others].concat(), order, labeling }, Vec::new());
            }
            _ => &*self.subgroup().expect("only giants have no chain"),
        };
        if let Some(wreath) = Wreath::of(group) {
            return wreath.solve(labelings, want);
        }
        let search = || solve(&Term::Group(group.clone()), labelings, Method::Auto, want > Want::Automorphisms);
        let answer = normal_in_symmetric(group).unwrap_or_else(search);
        let form = if want == Want::Form { group.form(&answer.labeling).0.generators().to_vec() } else { Vec::new() };
        (answer, form)
    }
}

/// The answer for the alternating and symmetric groups that are too small to count as giants. They move
/// every point, so they are transitive and there is one colour.
fn normal_in_symmetric(group: &Subgroup) -> Option<Answer> {
    let degree = group.chain.degree();
    let order = (2..8).contains(&degree).then(|| factorial(degree)).filter(|all| group.chain.order() * 2u8 >= *all)?;
    let points: Vec<usize> = (0..degree).collect();
    let generators =
        (2..=degree).filter(|&k| k == 2 || k == degree).map(|k| Perm::cycle(degree, &points[..k])).collect();
    Some(Answer { generators, order, labeling: Perm::identity(degree) })
}
