//! Chains of solvable groups, which need no Schreier generators, after Sims.
//!
//! The chain grows through a series of normal subgroups with abelian factors. Each new strong generator
//! normalizes the group so far, so together they are a polycyclic generating sequence.

use std::sync::Arc;

use super::{Generator, Level, StabChain};
use crate::perm::Perm;

impl StabChain {
    /// Extends a complete chain by an element that normalizes its group. Tells whether the group grew.
    ///
    /// What is left of the element after sifting keeps the orbits above its level, and permutes the images
    /// of that level's orbit in one cycle. So its first power that keeps this orbit is all that the lower
    /// levels lack.
    pub fn extend_by_normalizing(&mut self, mut element: Perm) -> bool {
        let (mut residues, mut depth) = (Vec::new(), self.sift(0, &mut element));
        while depth < self.levels.len() || !element.is_identity() {
            if depth == self.levels.len() {
                let base = element.first_moved().expect("it is not the identity");
                self.levels.push(Arc::new(Level::new(self.degree(), base)));
            }
            let level = &self.levels[depth];
            let (mut exponent, mut image) = (1, element.image(level.base()));
            while !level.contains(image) {
                (exponent, image) = (exponent + 1, element.image(image));
            }
            let power = element.pow(exponent);
            residues.push((depth, Generator::new(element)));
            element = power;
            depth = self.sift(depth, &mut element);
        }
        let degree = self.degree();
        for (depth, residue) in &residues {
            let level = Arc::make_mut(&mut self.levels[*depth]);
            level.grow(residue, std::iter::empty(), degree);
            level.generators.push(residue.clone());
        }
        !residues.is_empty()
    }

    /// The complete chain of the group that `generators` generate. There is one if the group is solvable.
    pub(super) fn solvable(degree: usize, generators: &[Perm]) -> Option<Self> {
        let conjugators: Vec<_> = generators.iter().cloned().map(Generator::new).collect();
        // By Dixon, the derived length of a solvable group is at most 2.5 log₃ of its degree.
        let longest_series = 2 * degree.max(2).ilog2() as usize;
        let (mut normal, mut tidy_order) = (Self::trivial(degree), 0.0);
        for generator in generators {
            // Modulo `normal`, each of these lies one step further down the derived series than the last.
            let mut pending = vec![generator.clone()];
            while let Some(seed) = pending.last() {
                match normal.with_abelian_closure(seed, &conjugators) {
                    Ok(larger) => {
                        normal = larger;
                        pending.pop();
                    }
                    Err(_) if pending.len() >= longest_series => return None,
                    Err(commutator) => pending.push(commutator),
                }
                if !normal.is_small() && normal.log_order() > 1.25 * tidy_order {
                    normal.tidy();
                    tidy_order = normal.log_order();
                }
            }
        }
        Some(normal)
    }

    /// This group `N` with the conjugates of `seed`, if they commute modulo `N`. Otherwise a commutator of two
    /// of them that is not in `N`. The `conjugators` normalize `N`, and their group holds `seed`.
    ///
    /// The conjugates that are kept generate the closure `A`, since the others sift. If `seed` commutes with those,
    /// it is central in `A/N`, and so are all its conjugates. Only then is it known that each of them did normalize
    /// the group before it, which makes the chain complete.
    fn with_abelian_closure(&self, seed: &Perm, conjugators: &[Arc<Generator>]) -> Result<Self, Perm> {
        let seed = self.thinned(0, seed);
        let mut closure = self.clone();
        if !closure.extend_by_normalizing(seed.clone()) {
            return Ok(closure);
        }
        let (mut kept, mut next) = (vec![seed], 0);
        while next < kept.len() {
            for by in conjugators {
                let conjugate = &by.inverse * &kept[next] * &by.perm;
                if conjugate == kept[next] {
                    continue;
                }
                let (left, right) = (&kept[0] * &conjugate, &conjugate * &kept[0]);
                if left != right {
                    let commutator = right.inverse() * &left;
                    if !self.contains(&commutator) {
                        return Err(commutator);
                    }
                }
                if closure.extend_by_normalizing(conjugate.clone()) {
                    kept.push(conjugate);
                }
            }
            next += 1;
        }
        Ok(closure)
    }
}
