//! The proof by orbits of point stabilizers, after Sims's Verify. It suits a large `H`.

use super::{Claim, Sifter, Verdict};
use crate::group::StabChain;
use crate::perm::Perm;

/// A tree for each orbit of `H` is held at once. This bounds their number times the degree.
pub(super) const MOST_TREE_POINTS: usize = 1 << 22;

impl Claim<'_> {
    /// `points` has one point of each orbit of `H` on the basic orbit less the base.
    ///
    /// Let `t` send such a point `γ` to the base. If `t⁻¹ H_γ t ≤ H`, giving `γʰ` the coset `H t⁻¹ h` is
    /// well defined and commutes with `H`. As `t` also conjugates `H_γ` into `H`, whether it permutes
    /// the cosets rightly needs one test for each orbit of `H_γ`. A few such `t` generate, with `H`, a
    /// transitive group, and what remains is that the level's generators lie in it.
    pub(super) fn by_suborbits(&self, points: &[usize]) -> Verdict {
        let (level, lower) = (self.level, self.chain.tail(self.depth + 1));
        let mut sifter = Sifter::new(self.chain, self.depth + 1);
        let mut joined = self.suborbits.clone();
        let mut transitive_with: Vec<(Perm, StabChain)> = Vec::new();
        let (mut trees, mut tree_of) = (Vec::new(), vec![None; self.chain.degree()]);
        for &point in points {
            let mut stabilizer = lower.clone();
            if !lower.fixes(point) {
                stabilizer = lower.rebased(point);
                let tree = stabilizer.levels.remove(0);
                tree.orbit().iter().for_each(|&x| tree_of[x] = Some(trees.len()));
                trees.push(tree);
            }
            let to_base = level.to_base(point);
            let from_base = to_base.inverse();
            stabilizer.generators().try_for_each(|g| sifter.test_product(&(&from_base * g), &to_base))?;
            if joined.find(point) != joined.find(level.base()) {
                joined.absorb(&to_base);
                transitive_with.push((to_base, stabilizer));
            }
        }

        let to_base = |point: usize| match tree_of[point] {
            Some(index) => {
                let mut element = trees[index].to_base(point);
                level.pull(trees[index].base(), &mut element);
                element
            }
            None => level.to_base(point),
        };
        for (generator, stabilizer) in &transitive_with {
            let orbits = stabilizer.orbits();
            for &point in level.orbit().iter().filter(|&&x| orbits.least(x) == x) {
                sifter.test_product(&(to_base(point).inverse() * generator), &to_base(generator.image(point)))?;
            }
        }
        for generator in &level.generators {
            sifter.test_product(&generator.perm, &to_base(generator.perm.image(level.base())))?;
        }
        sifter.finish()
    }
}
