//! The proof by Schreier's lemma: every representative times every generator sifts.

use super::{Claim, Sifter, Verdict};
use crate::perm::{Perm, SMALL_DEGREE};

impl Claim<'_> {
    /// If all goes through for `generators`, the products of `H` and the representatives are the group
    /// that those generate. So each spare generator needs one test only.
    pub(super) fn by_schreier_generators(&self) -> Verdict {
        let (level, degree) = (self.level, self.chain.degree());
        let mut sifter = Sifter::new(self.chain, self.depth);
        // Small permutations are multiplied much faster than inverted, so those are built along the tree.
        let mut from_base = Vec::with_capacity(if degree <= SMALL_DEGREE { level.orbit().len() } else { 1 });
        from_base.push(Perm::identity(degree));
        // At the base, a strong generator of `H` needs no test. Those given for the first level may be others.
        for generator in self.all_generators().filter(|g| self.depth == 0 || g.image(level.base()) != level.base()) {
            sifter.test_product(&from_base[0], generator)?;
        }
        for &point in &level.orbit()[1..] {
            if degree <= SMALL_DEGREE {
                let (toward, away) = level.edge(point);
                from_base.push(&from_base[level.index(toward.image(point))] * away);
            } else {
                from_base[0] = level.to_base(point).inverse();
            }
            let representative = &from_base[from_base.len() - 1];
            self.generators.iter().try_for_each(|generator| sifter.test_product(representative, generator))?;
        }
        sifter.finish()
    }

    /// The Schreier generator of a point of the basic orbit and an element of `K`.
    pub(super) fn schreier_generator(&self, point: usize, generator: &Perm) -> Perm {
        let mut element = self.level.to_base(point).inverse() * generator;
        self.level.pull(generator.image(point), &mut element);
        element
    }
}
