//! The automorphism group as a search builds it, from the bottom of the first path up.

use num_bigint::BigUint;

use super::tree::lift::Lift;
use crate::group::{StabChain, Subgroup, UnionFind};
use crate::perm::Perm;

/// Strong generators with the orbits of their group. Most searches never need them as a chain, so
/// the chain catches up only when it is asked for.
pub(crate) struct Found {
    orbits: UnionFind,
    order: BigUint,
    generators: Vec<Perm>,
    chain: StabChain,
    /// The generators that the chain lacks are the last ones. These are the base points that they move.
    pending: Vec<usize>,
    /// The vertices that all of the above act on.
    lift: Lift,
    /// The group on the vertices of another lift, if that was asked for.
    relifted: Option<(Lift, StabChain)>,
    /// Another generating list, on the points.
    offered: Option<Vec<Perm>>,
}

impl Found {
    pub fn new(group: Subgroup) -> Self {
        Self { offered: Some(group.generators), ..Self::lifted(&group.chain, Lift::Points(group.chain.degree())) }
    }

    pub(super) fn lifted(bottom: &StabChain, lift: Lift) -> Self {
        let bottom = lift.chain(bottom);
        let mut orbits = UnionFind::new(bottom.degree());
        for generator in bottom.generators() {
            orbits.absorb(generator);
        }
        let generators = bottom.generators().cloned().collect();
        Self {
            orbits,
            order: bottom.order(),
            generators,
            chain: bottom,
            pending: Vec::new(),
            lift,
            relifted: None,
            offered: None,
        }
    }

    /// The least point of the orbit of `point`.
    pub(super) fn orbit(&mut self, point: u32) -> usize {
        self.orbits.find(point as usize)
    }

    /// Adds an automorphism, given that the group so far holds all that also fix `base`.
    pub(super) fn add(&mut self, base: u32, automorphism: Perm) {
        // If it keeps the base point in its orbit, it is a known element times one that fixes that point.
        if self.orbit(base) != self.orbit(automorphism.image(base as usize) as u32) {
            self.orbits.absorb(&automorphism);
            self.relifted = None;
            self.generators.push(automorphism);
            self.pending.push(base as usize);
        }
    }

    /// Books the complete orbit of a base point, which lies in `cell`. Returns its length.
    pub(super) fn close_level(&mut self, base: u32, cell: &[u32]) -> usize {
        let orbit = self.orbit(base);
        let length = cell.iter().filter(|&&point| self.orbit(point) == orbit).count();
        self.order *= length;
        length
    }

    /// The group on the vertices of `lift`.
    pub fn chain(&mut self, lift: &Lift) -> &StabChain {
        if self.lift.is(lift) {
            return self.own_chain();
        }
        if !self.relifted.as_ref().is_some_and(|(own, _)| own.is(lift)) {
            let chain = if self.lift.is_plain() {
                lift.chain(self.own_chain())
            } else {
                let relift = |generator: &Perm| lift.perm(self.lift.lower(generator.clone()));
                let generators: Vec<Perm> = self.generators.iter().map(relift).collect();
                StabChain::with_order(lift.size(), &generators, &self.order, &[])
            };
            self.relifted = Some((lift.clone(), chain));
        }
        &self.relifted.as_ref().expect("it was just made").1
    }

    pub fn order(&self) -> &BigUint {
        &self.order
    }

    pub fn on_points(&mut self) -> &StabChain {
        self.chain(&Lift::Points(self.lift.degree()))
    }

    fn own_chain(&mut self) -> &StabChain {
        let first = self.generators.len() - self.pending.len();
        for (base, generator) in self.pending.drain(..).zip(&self.generators[first..]) {
            if self.chain.levels().first().is_none_or(|top| top.base() != base) {
                self.chain.push_top(base);
            }
            self.chain.extend_top(generator.clone());
        }
        &self.chain
    }

    pub(super) fn offer(&mut self, generators: Vec<Perm>) {
        self.offered = Some(generators);
    }

    /// The generating list that is shorter in print, and the order.
    pub fn finish(self) -> (Vec<Perm>, BigUint) {
        let own: Vec<Perm> = self.generators.into_iter().map(|generator| self.lift.lower(generator)).collect();
        let length = |list: &[Perm]| list.iter().map(|generator| 8 + generator.support_size()).sum::<usize>();
        (self.offered.filter(|list| length(list) <= length(&own)).unwrap_or(own), self.order)
    }
}
