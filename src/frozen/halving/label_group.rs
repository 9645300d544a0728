//! The group `Can(L) = ρ⁻¹Δρ` on labels. It does not depend on `ρ` or on the names of points, so
//! any choice that reads only this group keeps CL1.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::halves::Halving;
use super::point_set::PointSet;
use crate::control::spend;
use crate::frozen::term::LexChain;
use crate::group::{Level, StabChain};
use crate::perm::Perm;

/// The orbit of a label with its transversal, and the subgroup that fixes the label.
type Stabilizer = (Arc<Level>, Rc<LabelGroup>);

/// A group on labels, with what has been computed from it. All halves of a coset share one.
///
/// A product of symmetric groups is always recognized as one, and then needs no chain.
pub(super) struct LabelGroup {
    /// The orbits of two or more labels, each sorted.
    orbits: Vec<Vec<usize>>,
    /// For each label, the length and the least label of its orbit.
    ranks: Vec<(u32, u32)>,
    symmetric: bool,
    chain: OnceCell<StabChain>,
    lex: OnceCell<LexChain>,
    generators: OnceCell<Vec<Perm>>,
    stabilizers: RefCell<FxHashMap<usize, Stabilizer>>,
    /// By the least label of the orbit.
    pub halvings: RefCell<FxHashMap<usize, Rc<Halving>>>,
}

impl LabelGroup {
    /// The product of the symmetric groups on these disjoint, sorted lists.
    pub fn symmetric(degree: usize, mut orbits: Vec<Vec<usize>>) -> Rc<Self> {
        orbits.retain(|orbit| orbit.len() > 1);
        Rc::new(Self::on_orbits(degree, orbits))
    }

    pub fn from_chain(chain: StabChain) -> Rc<Self> {
        let orbits = chain.orbits().lists_of_at_least(2);
        // Each base point splits an orbit. Only in a product of symmetric groups does each split off itself alone.
        let splits = chain.levels().iter().filter(|level| level.orbit().len() > 1).count();
        let symmetric = splits == orbits.iter().map(|orbit| orbit.len() - 1).sum::<usize>();
        let degree = chain.degree();
        Rc::new(Self { symmetric, chain: chain.into(), ..Self::on_orbits(degree, orbits) })
    }

    fn on_orbits(degree: usize, orbits: Vec<Vec<usize>>) -> Self {
        spend(degree);
        let mut ranks: Vec<_> = (0..degree as u32).map(|label| (1, label)).collect();
        for orbit in &orbits {
            orbit.iter().for_each(|&label| ranks[label] = (orbit.len() as u32, orbit[0] as u32));
        }
        let (chain, lex, generators, stabilizers, halvings) = Default::default();
        Self { orbits, ranks, symmetric: true, chain, lex, generators, stabilizers, halvings }
    }

    pub fn degree(&self) -> usize {
        self.ranks.len()
    }

    pub fn is_trivial(&self) -> bool {
        self.orbits.is_empty()
    }

    /// Whether this is the product of the symmetric groups on its orbits.
    pub fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// The orbits of two or more labels, in no order to rely on.
    pub fn orbits(&self) -> &[Vec<usize>] {
        &self.orbits
    }

    /// The length and the least label of the orbit of `label`. This orders the orbits.
    #[inline]
    pub fn rank(&self, label: usize) -> (usize, usize) {
        (self.ranks[label].0 as usize, self.ranks[label].1 as usize)
    }

    pub fn longest_orbit(&self) -> usize {
        self.orbits.iter().map(Vec::len).max().unwrap_or(1)
    }

    pub fn order(&self) -> BigUint {
        self.chain().order()
    }

    pub fn chain(&self) -> &StabChain {
        self.chain.get_or_init(|| {
            let swaps = self.orbits.iter().flat_map(|orbit| swaps(self.degree(), orbit));
            StabChain::from_strong(self.degree(), &self.orbits.concat(), swaps)
        })
    }

    pub fn generators(&self) -> &[Perm] {
        self.generators.get_or_init(|| {
            if !self.symmetric {
                return self.chain().generators().cloned().collect();
            }
            let cycles = self.orbits.iter().flat_map(|orbit| [orbit, &orbit[..2]].into_iter().take(orbit.len() - 1));
            cycles.map(|cycle| Perm::cycle(self.degree(), cycle)).collect()
        })
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        perm.moves().all(|(x, y)| self.ranks[x] == self.ranks[y]) && (self.symmetric || self.chain().contains(perm))
    }

    /// A list that two groups share exactly when they are equal.
    pub fn form(&self) -> Vec<Perm> {
        self.lex().generators()
    }

    /// The least element of the right coset `Can · perm`.
    pub fn least_in_coset(&self, perm: &Perm) -> Perm {
        if !self.symmetric {
            return self.lex().least_in_coset(perm);
        }
        let mut images: Vec<usize> = (0..self.degree()).map(|label| perm.image(label)).collect();
        let mut sorted = Vec::new();
        for orbit in &self.orbits {
            sorted.extend(orbit.iter().map(|&label| images[label]));
            sorted.sort_unstable();
            orbit.iter().zip(sorted.drain(..)).for_each(|(&label, image)| images[label] = image);
        }
        Perm::from_images(&images)
    }

    fn lex(&self) -> &LexChain {
        self.lex.get_or_init(|| LexChain::new(self.chain()))
    }

    /// The stabilizer of `label`, computed once.
    pub fn stabilizer(&self, label: usize) -> Stabilizer {
        let compute = || {
            let chain = self.chain().rebased(label);
            (chain.levels()[0].clone(), Self::from_chain(chain.tail(1)))
        };
        self.stabilizers.borrow_mut().entry(label).or_insert_with(compute).clone()
    }

    /// The action on the invariant set `kept`, times the symmetric group on all other labels.
    pub fn widened(&self, kept: &PointSet) -> Rc<Self> {
        let degree = self.degree();
        let others: Vec<usize> = (0..degree).filter(|&label| !kept.contains(label)).collect();
        if self.symmetric {
            let inside = self.orbits.iter().filter(|orbit| kept.contains(orbit[0])).cloned();
            return Self::symmetric(degree, inside.chain([others]).collect());
        }
        let chain = self.chain().with_base(kept.iter());
        let base: Vec<usize> = chain.base().into_iter().filter(|&b| kept.contains(b)).chain(others.clone()).collect();
        let restricted = chain.generators().map(|g| Perm::from_moves(degree, kept.iter().map(|x| (x, g.image(x)))));
        Self::from_chain(StabChain::from_strong(degree, &base, restricted.chain(swaps(degree, &others))))
    }
}

/// Strong generators of the symmetric group on `labels`, for the base `labels`.
fn swaps(degree: usize, labels: &[usize]) -> impl Iterator<Item = Perm> + '_ {
    labels.windows(2).map(move |pair| Perm::cycle(degree, &[pair[0], labels[labels.len() - 1]]))
}
