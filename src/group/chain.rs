//! Stabilizer chains: construction, order and membership.

use std::rc::Rc;

use num_bigint::BigUint;

use super::level::{Generator, Level};
use super::{Orbits, RandomElements};
use crate::perm::Perm;

/// A base and strong generating set. Clones and stabilizers share their levels.
///
/// Every constructor gives a complete chain, except [`StabChain::probable`].
#[derive(Clone, Debug)]
pub(crate) struct StabChain {
    degree: usize,
    pub(super) levels: Vec<Rc<Level>>,
}

impl StabChain {
    pub fn trivial(degree: usize) -> Self {
        Self { degree, levels: Vec::new() }
    }

    /// The proved chain of the group that `generators` generate.
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        let mut chain = Self::probable(degree, generators, &[], 8);
        chain.complete(generators);
        chain
    }

    /// The chain of a group whose order is certain, with a base that starts with `base`.
    pub fn with_order(degree: usize, generators: &[Perm], order: &BigUint, base: &[usize]) -> Self {
        let mut chain = Self::on_base(degree, base);
        let mut random = RandomElements::new(degree, generators);
        // The logarithm only spares exact products: it is off by far less than the half bit allowed for.
        let bits = order.bits() as f64;
        while chain.log_order() < bits - 1.5 || chain.order() < *order {
            while !chain.absorb(random.draw()) {}
        }
        chain
    }

    /// A chain of elements of the group, with a base that starts with `base`. It is likely to be
    /// complete, since `patience` random elements in a row sifted through it.
    pub fn probable(degree: usize, generators: &[Perm], base: &[usize], patience: usize) -> Self {
        let mut chain = Self::on_base(degree, base);
        let mut random = RandomElements::new(degree, generators);
        loop {
            while (0..patience).any(|_| chain.absorb(random.draw())) {}
            if generators.iter().filter(|&g| chain.absorb(g.clone())).count() == 0 {
                return chain;
            }
        }
    }

    /// The chain for a base and strong generators that are known to be such.
    pub fn from_strong(degree: usize, base: &[usize], generators: impl IntoIterator<Item = Perm>) -> Self {
        let mut by_level = vec![Vec::new(); base.len()];
        for generator in generators {
            if let Some(depth) = base.iter().position(|&b| generator.image(b) != b) {
                by_level[depth].push(generator);
            }
        }
        let mut chain = Self::trivial(degree);
        for (&point, generators) in base.iter().zip(by_level).rev().filter(|(_, own)| !own.is_empty()) {
            chain.push_top(point);
            generators.into_iter().for_each(|generator| chain.extend_top(generator));
        }
        chain
    }

    fn on_base(degree: usize, base: &[usize]) -> Self {
        Self { degree, levels: base.iter().map(|&point| Rc::new(Level::new(degree, point))).collect() }
    }

    /// Puts a new first base point, which the group fixes, on top of the chain.
    pub fn push_top(&mut self, base: usize) {
        self.levels.insert(0, Rc::new(Level::new(self.degree, base)));
    }

    /// Adds a generator to the first level, unless the basic orbit is closed under it. The chain stays
    /// complete if the lower levels are the whole stabilizer of the first base point.
    pub fn extend_top(&mut self, generator: Perm) {
        if !self.levels[0].is_closed_under(&generator) {
            self.insert(0, generator);
        }
    }

    /// Adds a strong generator that fixes the first `depth` base points.
    pub(super) fn insert(&mut self, depth: usize, generator: Perm) {
        if depth == self.levels.len() {
            let base = generator.first_moved().expect("a strong generator moves a point");
            self.levels.push(Rc::new(Level::new(self.degree, base)));
        }
        let generator = Generator::new(generator);
        Rc::make_mut(&mut self.levels[depth]).generators.push(generator.clone());
        for upper in (0..=depth).rev() {
            let (level, lower) = self.levels[upper..].split_first_mut().expect("the level exists");
            if !level.is_closed_under(&generator.perm) {
                let own = level.generators.clone();
                Rc::make_mut(level).grow(&generator, own.iter().chain(lower.iter().flat_map(|l| &l.generators)));
            }
        }
    }

    /// Sifts an element and keeps what is left of it. Tells whether the chain grew.
    pub(super) fn absorb(&mut self, mut element: Perm) -> bool {
        let depth = self.sift(0, &mut element);
        let grows = depth < self.levels.len() || !element.is_identity();
        if grows {
            self.insert(depth, element);
        }
        grows
    }

    /// Divides `element` by representatives from level `from` on. Returns the level that stops it.
    #[inline]
    pub(super) fn sift(&self, from: usize, element: &mut Perm) -> usize {
        for (depth, level) in self.levels.iter().enumerate().skip(from) {
            let image = element.image(level.base());
            if !level.contains(image) {
                return depth;
            }
            level.pull(image, element);
        }
        self.levels.len()
    }

    pub fn contains(&self, element: &Perm) -> bool {
        let mut residue = element.clone();
        self.sift(0, &mut residue) == self.levels.len() && residue.is_identity()
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn levels(&self) -> &[Rc<Level>] {
        &self.levels
    }

    pub fn base(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.base()).collect()
    }

    /// The stabilizer of the first `depth` base points.
    pub fn tail(&self, depth: usize) -> Self {
        Self { degree: self.degree, levels: self.levels[depth..].to_vec() }
    }

    /// The strong generators, those of the first level first.
    pub fn generators(&self) -> impl DoubleEndedIterator<Item = &Perm> + Clone {
        self.generators_from(0)
    }

    pub(super) fn generators_from(&self, depth: usize) -> impl DoubleEndedIterator<Item = &Perm> + Clone {
        self.levels[depth..].iter().flat_map(|level| &level.generators).map(|generator| &generator.perm)
    }

    pub fn is_trivial(&self) -> bool {
        self.generators().next().is_none()
    }

    pub fn fixes(&self, point: usize) -> bool {
        self.generators().all(|generator| generator.image(point) == point)
    }

    pub fn orbits(&self) -> Orbits {
        Orbits::of(self.degree, self.generators())
    }

    pub fn order(&self) -> BigUint {
        self.levels.iter().fold(BigUint::from(1u8), |order, level| order * level.orbit().len())
    }

    pub(super) fn log_order(&self) -> f64 {
        self.levels.iter().map(|level| (level.orbit().len() as f64).log2()).sum()
    }

    /// A uniformly random element.
    pub fn random_element(&self, rng: &mut fastrand::Rng) -> Perm {
        let mut element = Perm::identity(self.degree);
        for level in &self.levels {
            level.pull(level.orbit()[rng.usize(0..level.orbit().len())], &mut element);
        }
        element
    }

    /// The group `by⁻¹ · G · by`.
    pub fn conjugate(&self, by: &Perm) -> Self {
        let inverse = by.inverse();
        let mut chain = Self::trivial(self.degree);
        for level in self.levels.iter().rev().filter(|level| level.orbit().len() > 1) {
            chain.push_top(by.image(level.base()));
            level.generators.iter().for_each(|g| chain.extend_top(&inverse * &g.perm * by));
        }
        chain
    }
}
