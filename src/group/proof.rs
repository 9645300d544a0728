//! Turning a probable stabilizer chain into a proved one.

use super::StabChain;
use crate::perm::Perm;

pub(super) fn proved_chain(degree: usize, generators: &[Perm]) -> StabChain {
    let mut chain = StabChain::probable(degree, generators, &[], 8);
    chain.complete(generators);
    chain
}

impl StabChain {
    pub(super) fn complete(&mut self, generators: &[Perm]) {
        let chain = self;
        let mut unproved = chain.levels.len();
        while unproved > 0 {
            match stray_schreier_generator(chain, unproved - 1, generators) {
                Some((depth, residue)) => {
                    chain.insert(depth, residue);
                    unproved = depth + 1;
                }
                None => unproved -= 1,
            }
        }
    }
}

/// Schreier's lemma: with the lower levels complete, this one is if all these elements sift.
fn stray_schreier_generator(chain: &StabChain, depth: usize, given: &[Perm]) -> Option<(usize, Perm)> {
    let (level, tail) = (&chain.levels[depth], chain.tail(depth));
    let mut generators: Vec<&Perm> = tail.generators().collect();
    if depth == 0 && !given.is_empty() && given.len() < generators.len() {
        generators = given.iter().collect();
    }
    for &point in level.orbit() {
        let from_base = level.to_base(point).inverse();
        for &generator in &generators {
            let mut residue = &from_base * generator;
            let stop = chain.sift(depth, &mut residue);
            if stop < chain.levels.len() || !residue.is_identity() {
                return Some((stop, residue));
            }
        }
    }
    None
}
