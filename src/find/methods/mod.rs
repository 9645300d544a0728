//! The table of methods. Each answers or declines, and may ask the finder about smaller questions.

mod direct;
mod matching;
mod reductions;
mod search;

use std::fmt::Debug;

pub(crate) use direct::differ_at_a_glance;
use direct::{Backtrack, ClosedForm, WholeAmbient};
use reductions::{Factors, PointsInUse, Rotations};
use search::{Halving, Search};

use super::{Finder, Question};
use crate::frozen::parts::assembly::labels_of;
use crate::frozen::search::Found;
use crate::frozen::written::Subject;
use crate::group::{StabChain, Subgroup};
use crate::perm::Perm;
use crate::{Error, Group, Permutation};

/// In the order in which they are asked. [`PointsInUse`] turns any question into one about a part, and [`Halving`]
/// answers any of those in time 2^O(n). The rows before it decline within that bound, so it holds for the table.
pub(super) const ALL: &[&dyn Method] =
    &[&Rotations, &Backtrack, &ClosedForm, &Factors, &PointsInUse, &WholeAmbient, &Search, &Halving];

pub(super) const HALVING: &[&dyn Method] = &[&PointsInUse, &Halving];

/// `None` declines. The only errors are those of the input, such as a false order.
pub(crate) type Reply<T> = Result<Option<T>, Error>;

/// A method is sound wherever it stands in the table: it takes nothing for granted of the rows before it.
pub(crate) trait Method: Debug + Sync + std::panic::RefUnwindSafe {
    fn automorphisms(&self, _finder: &Finder, _question: Question) -> Reply<Automorphisms> {
        Ok(None)
    }

    /// The two questions are of one kind. Two parts have equally many places of each colour, or else one ambient group.
    fn transporter(&self, _finder: &Finder, _questions: [Question; 2]) -> Reply<Verdict> {
        Ok(None)
    }
}

/// All automorphisms, in whichever shape a method has them.
pub(crate) enum Automorphisms {
    /// With its order.
    Listed(Group),
    Found(Box<Found>),
}

/// What came of comparing two objects.
pub(crate) enum Verdict {
    /// This element sends the one to the other. If it does not, the method is at fault.
    Sends(Permutation),
    /// This element comes from two canonical labelings. So if it does not send the one to the other, none does.
    IfAny(Permutation),
    Different,
}

impl Automorphisms {
    pub fn into_group(self) -> Group {
        match self {
            Self::Listed(group) => group,
            Self::Found(found) => {
                let (generators, order) = found.finish();
                Group::new(generators.iter().map(Permutation::sparse)).with_order(order)
            }
        }
    }

    pub fn into_found(self, degree: usize) -> Found {
        match self {
            Self::Listed(group) => {
                with_chain(degree, group.generators().iter().map(|g| g.dense(degree)).collect(), &group)
            }
            Self::Found(found) => *found,
        }
    }
}

/// `generators` are those of `answer`, on `degree` places.
pub(super) fn with_chain(degree: usize, generators: Vec<Perm>, answer: &Group) -> Found {
    let chain = StabChain::with_order(degree, &generators, answer.order().expect("an answer has an order"), &[]);
    Found::new(Subgroup { generators, chain })
}

impl From<Found> for Automorphisms {
    fn from(found: Found) -> Self {
        Self::Found(Box::new(found))
    }
}

impl Verdict {
    /// The verdict of a search that has been to its end.
    fn of(element: Option<Permutation>) -> Self {
        element.map_or(Self::Different, Self::Sends)
    }

    /// The verdict on a larger question, to which `lift` carries the element.
    fn map(self, lift: impl FnOnce(Permutation) -> Permutation) -> Self {
        match self {
            Self::Sends(element) => Self::Sends(lift(element)),
            Self::IfAny(element) => Self::IfAny(lift(element)),
            Self::Different => Self::Different,
        }
    }
}

/// The permutation that sends each point to the one with the same label.
fn quotient([there, back]: [Vec<usize>; 2]) -> Permutation {
    let back = Perm::from_images(&back).inverse();
    Permutation::from_bijection(there.iter().map(|&label| back.image(label)).enumerate())
}

/// A permutation that sends the first list of points to the second, colour by colour. Under colours it may be odd.
fn matching_up(subject: &Subject, lists: [Vec<usize>; 2]) -> Permutation {
    quotient(lists.map(|points| labels_of(subject.ambient, subject.degree, points)))
}

fn is_even(subject: &Subject) -> bool {
    subject.ambient.colors().is_some_and(|colors| colors.even)
}
