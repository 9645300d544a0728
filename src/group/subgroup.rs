//! A group as the engine passes it around.

use super::{StabChain, minimal_blocks};
use crate::perm::Perm;

/// A group with a proved chain and a generating list that is usually much shorter than the chain's.
#[derive(Clone, Debug)]
pub(crate) struct Subgroup {
    pub generators: Vec<Perm>,
    pub chain: StabChain,
}

impl Subgroup {
    pub fn new(degree: usize, mut generators: Vec<Perm>) -> Self {
        generators.retain(|generator| !generator.is_identity());
        let chain = StabChain::new(degree, &generators);
        if generators.len() > chain.generators().count() { Self::from_chain(chain) } else { Self { generators, chain } }
    }

    pub fn from_chain(chain: StabChain) -> Self {
        Self { generators: chain.generators().cloned().collect(), chain }
    }

    pub fn is_primitive(&self) -> bool {
        let degree = self.chain.degree();
        self.chain.is_transitive() && minimal_blocks(degree, &self.generators)[0].len() == degree
    }

    /// Whether `by⁻¹ · self · by` lies in `other`.
    pub fn conjugates_into(&self, by: &Perm, other: &Self) -> bool {
        let is_own = std::ptr::eq(self, other);
        if is_own && self.generators.contains(by) {
            return true;
        }
        let inverse = by.inverse();
        let mut images: Vec<Perm> = Vec::with_capacity(self.generators.len());
        for generator in &self.generators {
            let image = &inverse * generator * by;
            images.extend((!is_own || image != *generator).then_some(image));
        }
        other.chain.contains_all(images)
    }
}
