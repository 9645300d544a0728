//! The group H whose subgroups are listed, on the points that it moves, and the searches inside it.

use std::sync::Arc;

use num_bigint::BigUint;

use super::colours::Colours;
use super::searches::{FINDER, Fixed};
use super::series::Series;
use super::sylow;
use super::tuning::Tuning;
use crate::frozen::parts::Recipe;
use crate::frozen::parts::assembly::Want;
use crate::frozen::term::LexChain;
use crate::group::{RandomElements, StabChain};
use crate::linear::arithmetic::prime_powers;
use crate::perm::Perm;
use crate::{Ambient, Cache, Canonical, Control, Error, Group, Object, Permutation, Scheme, Solver};

/// Random lists of one length that are tried as generators, before a longer one is.
const ATTEMPTS: usize = 3;
/// For H's chain and stabilizers, which all searches share.
const CACHE_BYTES: usize = 64 << 20;

pub(super) struct Whole {
    /// The caller's name for each point.
    pub points: Vec<usize>,
    /// These and the base depend on the set of elements alone.
    pub generators: Vec<Perm>,
    pub base: Arc<[usize]>,
    pub chain: StabChain,
    pub order: BigUint,
    /// The primes that divide the order, the least first.
    pub primes: Vec<usize>,
    /// If the order is a prime power, a central series.
    pub central: Option<Series>,
    pub colours: Colours,
    pub tuning: Tuning,
    solver: Solver,
}

impl Whole {
    pub fn new(group: &Group, control: &Control, tuning: Tuning) -> Result<Self, Error> {
        let (points, chain) = on_moved_points(group);
        let (degree, order) = (points.len(), chain.order());
        group.check_order(&order)?;
        let chain = chain.with_base(0..degree);
        let generators = few_generators(&chain);
        let base: Arc<[usize]> = chain.base().into();
        let factors = chain.levels().iter().flat_map(|level| prime_powers(level.orbit().len()));
        let mut primes: Vec<usize> = factors.map(|(prime, _)| prime).collect();
        primes.sort_unstable();
        primes.dedup();
        let trivial = Series::new(&base, &StabChain::trivial(degree), Vec::new());
        let central =
            if let [prime] = primes[..] { Some(sylow::central_series(&trivial, &generators, prime)) } else { None };
        let colours = Colours::new(&chain, trivial, &generators, tuning);
        let within = Ambient::Within(sparse_group(&generators).with_order(order.clone()));
        let solver = Solver::new(degree).ambient(within).scheme(Scheme::S2).finder(FINDER);
        let solver = solver.cache(Cache::new(CACHE_BYTES)).control(control.clone());
        Ok(Self { points, generators, base, chain, order, primes, central, colours, tuning, solver })
    }

    pub fn degree(&self) -> usize {
        self.points.len()
    }

    /// The element that the caller means, if it is one.
    pub fn element(&self, permutation: &Permutation) -> Option<Perm> {
        restricted(permutation, &self.points).filter(|element| self.chain.contains(element))
    }

    /// An element under the caller's names for the points.
    pub fn named(&self, element: &Perm) -> Permutation {
        Permutation::spread(element, |point| self.points[point])
    }

    pub fn canonical<'a>(&self, generators: impl IntoIterator<Item = &'a Perm>) -> Result<Canonical, Error> {
        let group = Object::Group(sparse_group(generators));
        self.solver
            .canonical_by(&group, |subject, naming| subject.solve(&Recipe { naming, symmetries: &Fixed }, Want::Form))
    }

    /// The normalizer in H, or in its subgroup `within`.
    pub fn normalizer(&self, group: &Series, within: Option<&Group>) -> Result<Group, Error> {
        let group = Object::Group(sparse_group(group.generators()));
        match within {
            Some(within) => {
                self.solver.clone().cache(Cache::default()).ambient(Ambient::Within(within.clone())).normalizer(&group)
            }
            None => self.solver.normalizer(&group),
        }
    }

    /// The generators of a group from the solver.
    pub fn dense(&self, group: &Group) -> Vec<Perm> {
        group.generators().iter().map(|generator| generator.dense(self.degree())).collect()
    }

    /// The generators of a canonical form.
    pub fn form(&self, canonical: &Canonical) -> Vec<Perm> {
        let Object::Group(form) = &canonical.form else { unreachable!("the form of a group is a group") };
        self.dense(form)
    }
}

pub(super) fn sparse_group<'a>(generators: impl IntoIterator<Item = &'a Perm>) -> Group {
    Group::new(generators.into_iter().map(Permutation::sparse))
}

pub(super) fn is_solvable(group: &Group) -> bool {
    let (_, mut term) = on_moved_points(group);
    while !term.is_trivial() {
        let next = term.derived_subgroup();
        if next.order() == term.order() {
            return false;
        }
        term = next;
    }
    true
}

/// A short generating list that depends on the set of elements alone.
pub(super) fn few_generators(chain: &StabChain) -> Vec<Perm> {
    let (degree, order, all) = (chain.degree(), chain.order(), LexChain::new(chain).generators());
    let mut random = RandomElements::new(degree, &all);
    for length in (1..).map(|doublings| 1 << doublings).take_while(|&length| length < all.len()) {
        for _ in 0..ATTEMPTS {
            let few: Vec<Perm> = (0..length).map(|_| random.draw()).collect();
            if StabChain::probable(degree, &few, &[], 10).order() == order {
                return few;
            }
        }
    }
    all
}

fn on_moved_points(group: &Group) -> (Vec<usize>, StabChain) {
    let mut points: Vec<usize> = group.points().collect();
    points.sort_unstable();
    points.dedup();
    let generators: Vec<Perm> = group.generators().iter().filter_map(|g| restricted(g, &points)).collect();
    let chain = StabChain::new(points.len(), &generators);
    (points, chain)
}

/// The permutation of the places in `points`, unless it moves another point.
fn restricted(permutation: &Permutation, points: &[usize]) -> Option<Perm> {
    let place = |point| points.binary_search(&point).ok();
    let moves: Option<Vec<_>> = permutation.moves().map(|(x, y)| place(x).zip(place(y))).collect();
    Some(Perm::from_moves(points.len(), moves?))
}
