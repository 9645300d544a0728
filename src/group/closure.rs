//! Derived subgroups.

use fastrand::Rng;

use super::StabChain;
use crate::perm::Perm;

/// Random elements in a row that must sift before a proof is tried.
const PATIENCE: usize = 6;

impl StabChain {
    /// The least normal subgroup with an abelian quotient. It grows by random conjugates, and is then proved.
    pub fn derived_subgroup(&self) -> Self {
        let (mut closure, mut rng) = (Self::trivial(self.degree()), Rng::with_seed(0xc105));
        let mut missing: Vec<Perm> =
            (0..3).map(|_| self.random_element(&mut rng).commutator(&self.random_element(&mut rng))).collect();
        let order = self.order();
        loop {
            let mut walker = Perm::identity(self.degree());
            for seed in missing {
                if closure.absorb(seed.clone()) {
                    walker = walker.conjugate(&self.random_element(&mut rng)) * &seed;
                }
            }
            let mut step = |closure: &mut Self| {
                let by = self.random_element(&mut rng);
                walker = (closure.random_element(&mut rng) * &walker).conjugate(&by);
                closure.absorb(walker.clone())
            };
            while !closure.is_trivial() && (0..PATIENCE).any(|_| step(&mut closure)) {}
            if closure.order() == order {
                return self.clone();
            }
            closure.complete(&[]);

            // With the closure, these generate the group.
            let mut joined = closure.clone();
            let outer: Vec<&Perm> = self.generators().filter(|&g| joined.absorb(g.clone())).collect();
            missing = Vec::new();
            for (index, &by) in outer.iter().enumerate() {
                let inverse = by.inverse();
                let conjugates = closure.generators().map(|g| &inverse * g * by);
                let commutators = outer[..index].iter().map(|g| g.commutator(by));
                missing.extend(conjugates.chain(commutators).find(|element| !closure.contains(element)));
            }
            if missing.is_empty() {
                return closure;
            }
        }
    }
}
