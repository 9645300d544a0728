//! Turning a probable stabilizer chain into a proved one, from the last level up.
//!
//! At each level, `H` is the group of the lower levels, which are proved, and `K` is the group that
//! `H` and the level's own generators generate. The claim is that `H` is the whole stabilizer in `K`
//! of the base point. Each method picks a coset of `H` for each point of the basic orbit, and shows
//! that `K` permutes those cosets as it does the points.

mod bound;
mod forest;
mod probes;
mod schreier;
mod semiregular;
mod sifter;
mod suborbits;
#[cfg(test)]
pub(super) mod tests;

use std::sync::Arc;

use super::chain::strong_generators;
use super::{Generator, Level, Orbits, StabChain, UnionFind};
use crate::perm::{Perm, SMALL_DEGREE};
use sifter::Sifter;

/// A level that costs at most this many sifts is not worth looking for probes or a normal subgroup.
const WORTH_PROBING: usize = 60;
/// What a test on the probes costs beside those, in points.
const PROBE_OVERHEAD: usize = 60;

/// A proof, or an element of `K` that fixes the base point and is not in `H`.
type Verdict = Result<(), Perm>;

/// The claim about one level.
struct Claim<'a> {
    chain: &'a StabChain,
    depth: usize,
    level: &'a Level,
    /// Elements of `K` that are transitive on the basic orbit.
    generators: Vec<&'a Perm>,
    /// With `generators`, they generate `K`. Those that `generators` need to give all of `H` commute
    /// with every representative. The others are redundant if the claim is true.
    spare: Vec<&'a Perm>,
    /// The orbits of `H`.
    suborbits: &'a UnionFind,
}

impl StabChain {
    /// Extends the chain until it is proved complete for the group of its strong generators, and drops
    /// the redundant ones. `given` generates that group too, or is empty.
    pub(super) fn complete(&mut self, given: &[Perm]) {
        if self.levels.len() < bound::FEWEST_LEVELS || !self.meets_upper_bound(given) {
            self.complete_by(given, |claim| claim.prove());
        } else {
            self.tidy();
        }
    }

    fn complete_by(&mut self, given: &[Perm], method: impl Fn(&Claim) -> Verdict) {
        let mut unproved = self.levels.len();
        let mut suborbits = UnionFind::new(self.degree());
        while let Some(depth) = unproved.checked_sub(1) {
            unproved = depth;
            if self.levels[depth].generators.is_empty() {
                continue;
            }
            if self.is_long() {
                self.thin_out(depth);
            }
            let mut orbits = suborbits.clone();
            let needed = self.levels[depth].needed_generators(&mut orbits);
            match method(&Claim::new(self, depth, &needed, given, &suborbits)) {
                Ok(()) => {
                    Arc::make_mut(&mut self.levels[depth]).generators = needed;
                    suborbits = orbits;
                }
                Err(mut witness) => {
                    let stop = self.sift(depth + 1, &mut witness);
                    self.insert(stop, witness);
                    (suborbits, unproved) = (UnionFind::new(self.degree()), stop + 1);
                    self.generators_from(unproved).for_each(|generator| _ = suborbits.absorb(generator));
                }
            }
        }
    }
}

impl<'a> Claim<'a> {
    fn new(
        chain: &'a StabChain,
        depth: usize,
        needed: &'a [Arc<Generator>],
        given: &'a [Perm],
        suborbits: &'a UnionFind,
    ) -> Self {
        let level = &*chain.levels[depth];
        let mut generators = Vec::with_capacity(chain.levels.len() - depth + 4);
        let mut spare = Vec::with_capacity(generators.capacity());
        for own in &level.generators {
            if needed.iter().any(|g| Arc::ptr_eq(g, own)) { &mut generators } else { &mut spare }.push(&own.perm);
        }
        let few_labels = level.labels().count() <= 8;
        for lower in strong_generators(&chain.levels[depth + 1..]) {
            let idle = few_labels && level.labels().all(|label| label.commutes_with(lower));
            if idle { &mut spare } else { &mut generators }.push(&lower.perm);
        }
        if depth == 0 && (1..generators.len()).contains(&given.len()) {
            (generators, spare) = (given.iter().collect(), Vec::new());
        }
        Self { chain, depth, level, generators, spare, suborbits }
    }

    /// Settles the claim by the method that looks cheapest. Costs are counted in sifted elements.
    fn prove(&self) -> Verdict {
        let (degree, length) = (self.chain.degree(), self.level.orbit().len());
        let lower = self.chain.generators_from(self.depth + 1).count();
        // Up to this degree, sifting is so fast that a change of base costs as much as hundreds of elements.
        let small = degree <= SMALL_DEGREE;
        let plain = length * self.generators.len();
        if lower == 0 && (plain > 64 || !small) {
            return self.by_free_action();
        }
        let base_change = if small { 2 * lower + 100 } else { lower / 4 + 20 };
        if plain <= base_change + lower {
            return self.by_schreier_generators();
        }

        let orbits = self.suborbits.clone().into_orbits();
        let points = self.suborbit_representatives(&orbits);
        let order = self.chain.tail(self.depth + 1).log_order().exp2();
        let moved = || points.iter().map(|&(_, size)| size).filter(|&size| size > 1);
        let irregular = moved().filter(|&size| (size as f64) < 0.75 * order).count();
        let fixed = points.len() - moved().count();
        let conjugations = irregular * base_change + (irregular + 1 + (fixed + 1).ilog2() as usize) * lower;
        // How many orbits the stabilizer of a point of a suborbit of this size has at least.
        let orbits_for = |size: Option<usize>| (length as f64 * size.unwrap_or(1) as f64 / order) as usize;
        // The elements that lead to the fixed points normalize `H`, and join those orbits.
        let tests = 2 * points.len().max(orbits_for(moved().next()) / (fixed + 1));

        let probes = (!small && plain.min(conjugations + tests) > WORTH_PROBING).then(|| self.probes(&orbits));
        let probes = probes.filter(|probes| 2 * probes.len() + PROBE_OVERHEAD < degree);
        let cost = |tests: usize| probes.as_ref().map_or(tests, |p| tests * (2 * p.len() + PROBE_OVERHEAD) / degree);
        let best = cost(plain).min(conjugations + cost(tests));
        if !small
            && best > WORTH_PROBING
            && orbits_for(moved().next_back()) > 16
            && let Some(normal) = self.semiregular_normal_subgroup(best / (2 * self.generators.len()))
        {
            return self.by_normal_subgroup(&normal);
        }
        let remainder = if best < cost(plain) { Some(self.by_suborbits(&points)?) } else { None };
        match (remainder.filter(|remainder| remainder.len() < plain), probes) {
            (Some(remainder), Some(probes)) => remainder.on_probes(&probes),
            (Some(remainder), None) => remainder.on_all_points(),
            (None, Some(probes)) => self.by_probes(&probes),
            (None, None) => self.by_schreier_generators(),
        }
    }

    /// Generators of `K`.
    fn all_generators(&self) -> impl Iterator<Item = &Perm> + Clone {
        self.generators.iter().chain(&self.spare).copied()
    }

    /// A point of each orbit of `H` on the basic orbit less the base, with its length. Short orbits come first.
    fn suborbit_representatives(&self, orbits: &Orbits) -> Vec<(usize, usize)> {
        // The stabilizer of the next base point comes for free.
        let next = self.chain.levels.get(self.depth + 1).map(|level| level.base());
        let leaders = self.level.orbit()[1..].iter().copied().filter(|&x| orbits.least(x) == x);
        let mut points: Vec<_> =
            leaders.map(|x| (next.filter(|&y| orbits.least(y) == x).unwrap_or(x), orbits.size(x))).collect();
        points.sort_by_key(|&(_, length)| length);
        points
    }
}
