//! The proof by orbits of point stabilizers, after Sims's Verify. It suits a large `H`.

use super::{Claim, Sifter, Verdict};
use crate::group::{Orbits, StabChain};
use crate::perm::Perm;

/// A tree for each orbit of `H` is held at once. This bounds their number times the degree.
pub(super) const MOST_TREE_POINTS: usize = 1 << 22;

impl Claim<'_> {
    /// `points` has one point of each orbit of `H` on the basic orbit less the base.
    ///
    /// Let `t` send such a point `γ` to the base. If `t⁻¹ H_γ t ≤ H`, giving `γʰ` the coset `H t⁻¹ h` is
    /// well defined and commutes with `H`. A few such `t` are added to `H` one by one until the group `M`
    /// is transitive. If `M` permutes the cosets rightly and `t` conjugates `L ≤ M` into `M`, then `t`
    /// needs one test for each orbit of `L`. What remains is that the level's generators lie in `M`.
    ///
    /// The fixed points of `H` come first, and their `t` normalize `H`. So the cosets of all fixed points
    /// that those reach normalize `H` too, by induction over the same tests.
    pub(super) fn by_suborbits(&self, points: &[usize]) -> Verdict {
        let (level, lower) = (self.level, self.chain.tail(self.depth + 1));
        let mut sifter = Sifter::new(self.chain, self.depth + 1);
        let mut joined = self.suborbits.clone();
        let mut transitive_with: Vec<(usize, Perm, StabChain)> = Vec::new();
        let (mut trees, mut tree_of) = (Vec::new(), vec![None; self.chain.degree()]);
        for &point in points {
            let (fixed, reached) = (lower.fixes(point), joined.find(point) == joined.find(level.base()));
            if fixed && reached {
                continue;
            }
            let mut stabilizer = lower.clone();
            if !fixed {
                stabilizer = lower.rebased(point);
                let tree = stabilizer.levels.remove(0);
                tree.orbit().iter().for_each(|&x| tree_of[x] = Some(trees.len()));
                trees.push(tree);
            }
            let to_base = level.to_base(point);
            let from_base = to_base.inverse();
            stabilizer.generators().try_for_each(|g| sifter.test_product(&(&from_base * g), &to_base))?;
            if !reached {
                joined.absorb(&to_base);
                transitive_with.push((point, to_base, stabilizer));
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
        let mut joined = self.suborbits.clone();
        for (index, (leader, generator, stabilizer)) in transitive_with.iter().enumerate() {
            // `L` is `H_γ` with those earlier elements, made to fix `γ` if possible, that stay in `M`.
            let mut staying = Vec::new();
            for (_, earlier, _) in &transitive_with[..index] {
                let (mut element, image) = (earlier.clone(), earlier.image(*leader));
                if let Some(tree) = tree_of[image].filter(|&tree| Some(tree) == tree_of[*leader]) {
                    trees[tree].pull(image, &mut element);
                }
                let image = generator.image(element.image(*leader));
                if joined.find(image) == joined.find(level.base()) {
                    sifter.test_product(&element.conjugate(generator), &to_base(image))?;
                    staying.push(element);
                }
            }
            joined.absorb(generator);
            let orbits = Orbits::of(self.chain.degree(), stabilizer.generators().chain(&staying));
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
