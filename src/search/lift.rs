//! Automorphisms on all the vertices that a search branches on: the points, and at times the directions of a tower.

use std::borrow::Cow;
use std::rc::Rc;

use super::tower::Tower;
use crate::group::StabChain;
use crate::perm::Perm;

/// The tower, if its directions are branched on. They are then the vertices right after the points.
#[derive(Clone)]
pub(super) struct Lift(pub Option<Rc<Tower>>);

impl Lift {
    /// The action of an automorphism.
    pub fn perm(&self, automorphism: Perm) -> Perm {
        match &self.0 {
            Some(tower) => tower.lift(&automorphism),
            None => automorphism,
        }
    }

    pub fn chain<'a>(&self, automorphisms: &'a StabChain) -> Cow<'a, StabChain> {
        let Some(tower) = &self.0 else { return Cow::Borrowed(automorphisms) };
        let strong = automorphisms.generators().map(|generator| tower.lift(generator));
        Cow::Owned(StabChain::from_strong(tower.group.chain.degree(), &automorphisms.base(), strong))
    }
}
