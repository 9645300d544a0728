//! The automorphisms that are known so far. They prune the search, and outlive each attempt.

use crate::frozen::search::refiners::Hint;
use crate::frozen::search::tree::lift::Lift;
use crate::frozen::term::Term;
use crate::group::{Intertwiners, StabChain};
use crate::object::AmbientGroup;
use crate::perm::Perm;

#[derive(Clone)]
pub(super) struct Known {
    pub generators: Vec<Perm>,
    /// Enough to see that a hint is nothing new. It covers all of `generators` while it is `complete`.
    chain: StabChain,
    complete: bool,
}

impl Known {
    /// What needs no search: a group normalizes itself, and so does its centralizer.
    pub fn evident(term: &Term, labelings: &AmbientGroup, is_automorphism: &dyn Fn(&Perm) -> bool) -> Self {
        let degree = labelings.degree();
        let mut known = Self { generators: Vec::new(), chain: StabChain::trivial(degree), complete: true };
        let is_group = matches!(term, Term::Group(_));
        let keeps = |perm: &Perm| if is_group { labelings.holds(perm) } else { is_automorphism(perm) };
        let group = match term {
            Term::Group(group) | Term::Coset(group, _) | Term::LabelingCoset(group, _) => group,
            Term::Perm(perm) if keeps(perm) => {
                known.add(perm.clone());
                return known;
            }
            _ => return known,
        };
        if group.generators.iter().all(keeps) {
            (known.generators, known.chain) = (group.generators.clone(), group.chain.clone());
        } else {
            for g in group.chain.generators().filter(|&g| keeps(g)) {
                known.add(g.clone());
            }
        }
        let mut intertwiners = Intertwiners::new(degree, &group.generators);
        for mut orbit in intertwiners.orbits.lists() {
            if let Some(top) = group.chain.levels().first().filter(|top| top.contains(orbit[0])) {
                let stabilizer = group.chain.tail(1);
                orbit = top.orbit().iter().copied().filter(|&point| stabilizer.fixes(point)).collect();
            }
            let central = intertwiners.centralizer(&orbit).0.into_iter().map(|moves| Perm::from_moves(degree, moves));
            for element in central.filter(keeps) {
                known.add(element);
            }
        }
        known
    }

    pub fn add_hints(&mut self, hints: Vec<Hint>, is_automorphism: &dyn Fn(&Perm) -> bool) {
        for Hint { perm, is_certain } in hints {
            if is_certain || !self.chain.contains(&perm) && is_automorphism(&perm) {
                self.add(perm);
            }
        }
    }

    pub fn add(&mut self, automorphism: Perm) {
        if self.chain.absorb(automorphism.clone()) {
            self.add_found(automorphism);
        }
    }

    /// Adds an automorphism that a search found, and that is therefore most likely new.
    pub fn add_found(&mut self, automorphism: Perm) {
        self.generators.push(automorphism);
        self.complete = false;
    }

    /// For each point of `path`, automorphisms that move it and fix the points before it. They need not
    /// generate all that is known: the search finds what they lack.
    pub fn along(&self, path: &[u32], lift: &Lift) -> Vec<Vec<Perm>> {
        let base: Vec<usize> = path.iter().map(|&point| point as usize).collect();
        let mut seeds = vec![Vec::new(); base.len()];
        if base.is_empty() {
            return seeds;
        }
        let chain = if self.complete && lift.is_plain() {
            self.chain.with_base(base.iter().copied())
        } else {
            let generators: Vec<Perm> = self.generators.iter().map(|generator| lift.perm(generator.clone())).collect();
            StabChain::probable(lift.size(), &generators, &base, 3)
        };
        for seed in chain.generators() {
            if let Some(depth) = base.iter().position(|&point| seed.image(point) != point) {
                seeds[depth].push(seed.clone());
            }
        }
        seeds
    }
}
