//! Automorphisms on all the vertices that a search branches on.

use std::rc::Rc;
use std::sync::Arc;

use crate::frozen::search::lifting::scaffold::Scaffold;
use crate::frozen::search::tower::Tower;
use crate::group::StabChain;
use crate::perm::Perm;

/// The vertices that are branched on. Any beyond the points come right after them.
#[derive(Clone)]
pub(crate) enum Lift {
    Points(usize),
    /// So many points, and the directions of a tower.
    Directions(usize, Rc<Tower>),
    /// The points and the choices of a scaffold.
    Choices(Arc<Scaffold>),
}

impl Lift {
    /// The number of points.
    pub fn degree(&self) -> usize {
        match self {
            Self::Points(degree) | Self::Directions(degree, _) => *degree,
            Self::Choices(scaffold) => scaffold.degree(),
        }
    }

    /// The number of vertices.
    pub fn size(&self) -> usize {
        match self {
            Self::Points(degree) => *degree,
            Self::Directions(_, tower) => tower.group.chain.degree(),
            Self::Choices(scaffold) => scaffold.size(),
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Self::Points(_))
    }

    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Directions(_, a), Self::Directions(_, b)) => Rc::ptr_eq(a, b),
            (Self::Choices(a), Self::Choices(b)) => Arc::ptr_eq(a, b),
            _ => self.is_plain() && other.is_plain(),
        }
    }

    /// The action of an automorphism.
    pub fn perm(&self, automorphism: Perm) -> Perm {
        match self {
            Self::Points(_) => automorphism,
            Self::Directions(_, tower) => tower.lift(&automorphism),
            Self::Choices(scaffold) => scaffold.lift(&automorphism),
        }
    }

    /// The automorphism with this action.
    pub fn lower(&self, action: Perm) -> Perm {
        if self.is_plain() { action } else { action.resized(self.degree()) }
    }

    pub fn chain(&self, automorphisms: &StabChain) -> StabChain {
        if self.is_plain() {
            return automorphisms.clone();
        }
        let strong = automorphisms.generators().map(|generator| self.perm(generator.clone()));
        StabChain::from_strong(self.size(), &automorphisms.base(), strong)
    }
}
