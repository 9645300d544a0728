//! Objects made ready for computing: on a fixed degree, with a chain for each group. Also how forms are written.

mod encoding;
mod matcher;
mod normal_form;
mod order;
mod posed;
mod spaces;

use std::sync::Arc;

pub(crate) use matcher::Matcher;
pub(crate) use normal_form::LexChain;
use rustc_hash::FxHashSet;
pub(crate) use spaces::Spaces;

use crate::control::{afford, spend};
use crate::frozen::code::Spread;
use crate::group::Subgroup;
use crate::linear::Matrix;
use crate::object::Support;
use crate::perm::Perm;
use crate::{Error, Group, Object, Permutation};

impl Subgroup {
    /// The group that a caller gave, with its stated order checked.
    pub fn resolve(group: &Group, degree: usize) -> Result<Self, Error> {
        let resolved = Self::new(degree, group.generators().iter().map(|g| g.dense(degree)).collect());
        group.check_order(&resolved.chain.order())?;
        Ok(resolved)
    }

    /// The image under `labeling`, by its unique generating list and as a chain.
    pub fn form(&self, labeling: &Perm) -> (Group, LexChain) {
        let chain = LexChain::new(&self.chain.conjugate(labeling));
        (Group::new(chain.generators().iter().map(Permutation::sparse)).with_order(self.chain.order()), chain)
    }
}

/// An [`Object`] on the points `0..degree`. The members of a set are all different, and the
/// representative of a `Coset` lies outside its group.
#[derive(Clone, Debug)]
pub(crate) enum Term {
    Point(usize),
    Perm(Perm),
    Group(Subgroup),
    Coset(Subgroup, Perm),
    LabelingCoset(Subgroup, Perm),
    Tuple(Vec<Term>),
    Set(Vec<Term>),
    /// It stands for [`Term::words_of`], which is too large to write down.
    Code(Arc<Spread>),
}

impl Term {
    /// Every point of `object` is below `degree`.
    pub fn resolve(object: &Object, degree: usize) -> Result<Self, Error> {
        spend(8);
        let all = |members: &[Object]| members.iter().map(|m| Self::resolve(m, degree)).collect::<Result<Vec<_>, _>>();
        Ok(match object {
            Object::Point(point) => Self::Point(*point),
            Object::Perm(perm) => Self::Perm(perm.dense(degree)),
            Object::Group(group) => Self::Group(Subgroup::resolve(group, degree)?),
            Object::Coset(group, rep) => {
                let (group, rep) = (Subgroup::resolve(group, degree)?, rep.dense(degree));
                if group.chain.contains(&rep) { Self::Group(group) } else { Self::Coset(group, rep) }
            }
            Object::LabelingCoset(group, rep) => {
                Self::LabelingCoset(Subgroup::resolve(group, degree)?, rep.dense(degree))
            }
            Object::Tuple(members) => Self::Tuple(all(members)?),
            Object::Set(members) => {
                let mut members = all(members)?;
                let point = |member: &Self| if let Self::Point(point) = member { Some(*point) } else { None };
                if members.iter().all(|member| point(member).is_some()) {
                    members.sort_unstable_by_key(point);
                    members.dedup_by_key(|member| point(member));
                } else {
                    let (identity, mut seen) = (Perm::identity(degree), FxHashSet::default());
                    members.retain(|member| seen.insert(member.code(&identity)));
                }
                Self::Set(members)
            }
        })
    }

    /// An object that speaks of the points of `support` alone, on their places.
    pub fn on(support: &Support, object: &Object) -> Result<Self, Error> {
        let size = support.points.len();
        if support.points.last().is_none_or(|&last| last + 1 == size) {
            Self::resolve(object, size)
        } else {
            Self::resolve(&object.renamed(size, &|point| support.places[point]), size)
        }
    }

    /// A code as the set of all its words, for each part. A word lists, for each non-zero value, the points that have it.
    pub fn words_of(code: &Spread) -> Self {
        let word = |word: Vec<u8>| {
            let points = |value: u8| (0..word.len()).filter(|&x| word[x] == value).map(Self::Point).collect();
            afford(word.len() * size_of::<Self>());
            Self::Tuple((1..code.alphabet.prime).map(|value| Self::Set(points(value))).collect())
        };
        Self::Tuple(code.parts.iter().map(|part| Self::Set(part.words().into_iter().map(word).collect())).collect())
    }

    /// Whether some part of the object is a group or a coset of one.
    pub fn has_groups(&self) -> bool {
        match self {
            Self::Group(_) | Self::Coset(..) => true,
            Self::Tuple(members) | Self::Set(members) => members.iter().any(Self::has_groups),
            _ => false,
        }
    }

    /// How often a point is named, outside permutations and groups.
    pub fn mentions(&self) -> usize {
        match self {
            Self::Tuple(members) | Self::Set(members) => members.iter().map(Self::mentions).sum(),
            _ => usize::from(matches!(self, Self::Point(_))),
        }
    }

    pub fn has_labeling_cosets(&self) -> bool {
        match self {
            Self::Tuple(members) | Self::Set(members) => members.iter().any(Self::has_labeling_cosets),
            _ => matches!(self, Self::LabelingCoset(..)),
        }
    }

    /// The image under `labeling`, written in the one way that equal objects share: sets sorted,
    /// groups by their unique generating list, cosets by their least element.
    pub fn form(&self, labeling: &Perm) -> Object {
        spend(8);
        match self {
            Self::Point(point) => Object::Point(labeling.image(*point)),
            Self::Perm(perm) => Object::Perm(Permutation::sparse(&perm.conjugate(labeling))),
            Self::Group(group) => Object::Group(group.form(labeling).0),
            Self::Coset(group, rep) => {
                let (group, chain) = group.form(labeling);
                Object::Coset(group, Permutation::sparse(&chain.least_in_coset(&rep.conjugate(labeling))))
            }
            Self::LabelingCoset(group, rep) => {
                let (group, chain) = group.form(labeling);
                Object::LabelingCoset(group, Permutation::sparse(&chain.least_in_coset(&(labeling.inverse() * rep))))
            }
            Self::Code(code) => Object::Tuple(code.images(labeling).map(|basis| entries(&basis)).collect()),
            Self::Tuple(members) => Object::Tuple(members.iter().map(|member| member.form(labeling)).collect()),
            Self::Set(members) => {
                let mut forms: Vec<Object> = members.iter().map(|member| member.form(labeling)).collect();
                forms.sort_unstable();
                Object::Set(forms)
            }
        }
    }
}

/// A matrix as an object that is only compared: each non-zero entry is one number, made of its column and its value.
fn entries(matrix: &Matrix) -> Object {
    let row = |i: usize| {
        let mut numbers = Vec::new();
        matrix.for_each_entry(i, |j, value| {
            numbers.push(Object::Point(j * usize::from(matrix.prime) + usize::from(value)))
        });
        spend(8 * numbers.len());
        Object::Tuple(numbers)
    };
    Object::Tuple((0..matrix.height()).map(row).collect())
}
