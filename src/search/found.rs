//! The automorphism group as a search builds it, from the bottom of the first path up.

use num_bigint::BigUint;

use crate::group::{StabChain, UnionFind};
use crate::perm::Perm;

/// Strong generators with the orbits of their group. Most searches never need them as a chain, so
/// the chain catches up only when it is asked for.
pub(crate) struct Found {
    orbits: UnionFind,
    order: BigUint,
    generators: Vec<Perm>,
    /// There is none after [`Self::on_points`] has cut its base off.
    chain: Option<StabChain>,
    /// The generators that the chain lacks are the last ones. These are the base points that they move.
    pending: Vec<usize>,
    shorter: Option<Vec<Perm>>,
}

impl Found {
    pub fn new(bottom: StabChain) -> Self {
        let mut orbits = UnionFind::new(bottom.degree());
        bottom.generators().for_each(|generator| _ = orbits.absorb(generator));
        let generators = bottom.generators().cloned().collect();
        Self { orbits, order: bottom.order(), generators, chain: Some(bottom), pending: Vec::new(), shorter: None }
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

    /// The complete group on the first `degree` vertices, where it acts faithfully.
    pub(super) fn on_points(mut self, degree: usize) -> Self {
        if self.chain.take_if(|chain| chain.degree() > degree).is_some() {
            self.generators.iter_mut().for_each(|generator| *generator = generator.resized(degree));
            self.chain = self.generators.is_empty().then(|| StabChain::trivial(degree));
            self.pending.clear();
        }
        self
    }

    pub(super) fn chain(&mut self) -> &StabChain {
        let Self { generators, order, pending, .. } = self;
        let chain =
            self.chain.get_or_insert_with(|| StabChain::with_order(generators[0].degree(), generators, order, &[]));
        let first = generators.len() - pending.len();
        for (base, generator) in pending.drain(..).zip(&generators[first..]) {
            if chain.levels().first().is_none_or(|top| top.base() != base) {
                chain.push_top(base);
            }
            chain.extend_top(generator.clone());
        }
        chain
    }

    /// Offers another generating list for the answer. The one that is shorter in print is kept.
    pub(super) fn prefer(&mut self, generators: Vec<Perm>) {
        let length = |list: &[Perm]| list.iter().map(|generator| 8 + generator.support_size()).sum::<usize>();
        self.shorter = Some(generators).filter(|list| length(list) <= length(&self.generators));
    }

    /// Generators and the order.
    pub fn finish(self) -> (Vec<Perm>, BigUint) {
        (self.shorter.unwrap_or(self.generators), self.order)
    }
}
