//! The normalizer: every leaf that is equivalent to the first one gives an automorphism.

use std::rc::Rc;

use super::stabilizers::Stabilizer;
use super::trace::Trace;
use super::tree::{Selector, Tree};
use super::{Budget, Intertwiners, Spent};
use crate::object::{Labelings, Term};
use crate::group::{StabChain, UnionFind};
use crate::perm::Perm;

/// The automorphisms found so far, by this search or an earlier one.
pub(super) struct Known {
    generators: Vec<Perm>,
    /// A chain for `generators`, where one is at hand.
    chain: Option<StabChain>,
}

impl Known {
    /// What needs no search: a group normalizes itself, and so does its centralizer.
    pub fn evident(term: &Term, labelings: &Labelings, is_automorphism: &dyn Fn(&Perm) -> bool) -> Self {
        let degree = labelings.degree();
        let mut known = Self { generators: Vec::new(), chain: None };
        let group = match term {
            Term::Group(group) | Term::Coset(group, _) | Term::LabelingCoset(group, _) => group,
            Term::Perm(perm) => return Self { generators: Some(perm.clone()).into_iter().filter(is_automorphism).collect(), ..known },
            _ => return known,
        };
        let keeps = |perm: &Perm| if matches!(term, Term::Group(_)) { labelings.is_kept_by(perm) } else { is_automorphism(perm) };
        if group.generators.iter().all(keeps) {
            known = Self { generators: group.generators.clone(), chain: Some(group.chain.clone()) };
        } else {
            known.generators.extend(group.chain.generators().filter(|&g| keeps(g)).cloned());
        }
        let mut intertwiners = Intertwiners::new(degree, &group.generators);
        for orbit in intertwiners.orbits.lists().iter().filter(|orbit| orbit.len() > 1) {
            let central = intertwiners.centralizer(orbit).0.into_iter().map(|moves| Perm::from_moves(degree, moves));
            central.filter(keeps).for_each(|element| known.add(element));
        }
        known
    }

    pub fn add(&mut self, automorphism: Perm) {
        if self.chain.as_ref().is_none_or(|chain| !chain.contains(&automorphism)) {
            self.generators.push(automorphism);
            self.chain = None;
        }
    }

    /// A chain of known automorphisms along `base`. It need not be complete: the search finds what it lacks.
    fn along(&self, degree: usize, base: &[usize]) -> StabChain {
        match &self.chain {
            Some(chain) => chain.with_base(base.iter().copied()),
            None if self.generators.is_empty() => StabChain::trivial(degree),
            None => StabChain::probable(degree, &self.generators, base, 4),
        }
    }
}

pub(super) struct Automorphisms {
    pub chain: StabChain,
    /// The first leaf's labeling, if all leaves are equivalent.
    pub only_leaf: Option<Perm>,
}

/// A node of the first path.
struct Fork {
    cell: Vec<u32>,
    /// The trace of its first child.
    trace: Vec<u32>,
}

struct Search<'a> {
    tree: &'a mut Tree,
    selector: Selector,
    is_automorphism: &'a dyn Fn(&Perm) -> bool,
    budget: Budget,
    forks: Vec<Fork>,
    base: &'a [usize],
    first_leaf: Perm,
    /// The automorphisms that fix the first path down to the fork at work.
    group: StabChain,
    /// The stabilizers in `group` of the points below that fork, as far as they were needed.
    stabilizers: Vec<Rc<Stabilizer>>,
    detour: Vec<u32>,
}

/// Works up the first path. At each fork the group below is already complete, so the orbit of the
/// first child completes the next stabilizer: the chain that comes out needs no other proof.
pub(super) fn automorphisms(
    tree: &mut Tree,
    selector: Selector,
    is_automorphism: &dyn Fn(&Perm) -> bool,
    known: &mut Known,
    budget: Budget,
) -> Result<Automorphisms, Spent> {
    let forks = first_path(tree, selector);
    let (degree, labeling) = (tree.partition().degree(), tree.labeling());
    let base: Vec<usize> = forks.iter().map(|fork| fork.cell[0] as usize).collect();
    let mut seeds = vec![Vec::new(); base.len()];
    for seed in known.along(degree, &base).generators() {
        let depth = base.iter().position(|&point| seed.image(point) != point);
        seeds[depth.expect("only the identity fixes a leaf")].push(seed.clone());
    }
    let (first_leaf, group) = (tree.partition().labeling(), StabChain::trivial(degree));
    let (stabilizers, detour) = (Vec::new(), Vec::new());
    let mut search = Search { tree, selector, is_automorphism, budget, forks, base: &base, first_leaf, group, stabilizers, detour };
    let (mut orbits, mut uniform) = (UnionFind::new(degree), true);
    for (depth, seeds) in seeds.into_iter().enumerate().rev() {
        search.tree.ascend();
        search.group.push_top(base[depth]);
        seeds.into_iter().for_each(|seed| search.keep(seed, &mut orbits));
        uniform &= search.complete_orbit(depth, &mut orbits, known)?;
        if search.group.levels()[0].orbit().len() == 1 {
            search.group = search.group.tail(1);
        }
    }
    Ok(Automorphisms { chain: search.group, only_leaf: uniform.then_some(labeling) })
}

fn first_path(tree: &mut Tree, selector: Selector) -> Vec<Fork> {
    tree.go_to(&[]);
    let mut forks = Vec::new();
    while !tree.is_leaf() {
        let (mut cell, mut trace) = (tree.target_cell(selector), Trace::free());
        // Chains tend to have the least points as their base, and that saves base changes.
        cell.sort_unstable();
        assert!(tree.descend(cell[0], &mut trace).is_ok(), "a free trace prunes nothing");
        forks.push(Fork { cell, trace: trace.improvement().unwrap_or_default() });
    }
    forks
}

impl Search<'_> {
    fn keep(&mut self, automorphism: Perm, orbits: &mut UnionFind) {
        if !self.group.levels()[0].is_closed_under(&automorphism) {
            orbits.absorb(&automorphism);
            self.group.extend_top(automorphism);
            self.stabilizers.clear();
        }
    }

    /// Decides for each child of a fork whether it is equivalent to the first. Tells whether all are.
    fn complete_orbit(&mut self, depth: usize, orbits: &mut UnionFind, known: &mut Known) -> Result<bool, Spent> {
        let mut refuted = rustc_hash::FxHashSet::default();
        self.stabilizers.clear();
        for point in std::mem::take(&mut self.forks[depth].cell) {
            if self.group.levels()[0].contains(point as usize) || refuted.contains(&orbits.find(point as usize)) {
                continue;
            }
            match self.equivalent_leaf(depth, point, false)? {
                Some(automorphism) => {
                    known.add(automorphism.clone());
                    self.keep(automorphism, orbits);
                    refuted = refuted.into_iter().map(|x| orbits.find(x)).collect();
                }
                None => drop(refuted.insert(orbits.find(point as usize))),
            }
        }
        Ok(refuted.is_empty())
    }

    /// Seeks, below the child `point` of this node, a leaf that is equivalent to the first.
    fn equivalent_leaf(&mut self, depth: usize, point: u32, guessed: bool) -> Result<Option<Perm>, Spent> {
        if self.tree.descend(point, &mut Trace::equal_to(&self.forks[depth].trace)).is_err() {
            return Ok(None);
        }
        self.detour.push(point);
        let found = self.explore(depth + 1, guessed)?;
        self.detour.pop();
        self.stabilizers.truncate(self.detour.len() + 1);
        self.tree.ascend();
        if found.is_none() {
            self.budget.charge()?;
        }
        Ok(found)
    }

    fn explore(&mut self, depth: usize, guessed: bool) -> Result<Option<Perm>, Spent> {
        let leaf = self.tree.is_leaf();
        let guess = if leaf || !guessed { self.guess() } else { None };
        let guessed = guessed || guess.is_some();
        // Equal hashes do not prove that the guess follows this path, so that is checked too.
        let start = depth - self.detour.len();
        let path = || self.base[start..].iter().zip(&self.detour);
        let follows = |guess: &Perm| {
            self.base[..start].iter().all(|&x| guess.image(x) == x) && path().all(|(&x, &y)| guess.image(x) == y as usize)
        };
        let found = guess.filter(|guess| follows(guess) && (self.is_automorphism)(guess));
        if leaf || found.is_some() {
            return Ok(found);
        }
        let cell = self.tree.target_cell(self.selector);
        if let Some(found) = self.equivalent_leaf(depth, cell[0], guessed)? {
            return Ok(Some(found));
        }
        for &point in &self.stabilizer().representatives(&cell)[1..] {
            if let Some(found) = self.equivalent_leaf(depth, point, guessed)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// If the open cells hold the same points as on the first path, the permutation that fixes
    /// those and matches the singletons. At a leaf it is the only candidate.
    fn guess(&self) -> Option<Perm> {
        let partition = self.tree.partition();
        let same = partition.open_cells().all(|cell| {
            let start = partition.cell_of(cell[0] as usize);
            cell.iter().all(|&x| (start..start + cell.len()).contains(&self.first_leaf.image(x as usize)))
        });
        same.then(|| {
            Perm::from_fn(partition.degree(), |x| {
                if partition.is_singleton(x) { partition.members(self.first_leaf.image(x))[0] as usize } else { x }
            })
        })
    }

    /// The known automorphisms that fix this node.
    fn stabilizer(&mut self) -> Rc<Stabilizer> {
        if self.stabilizers.is_empty() {
            self.stabilizers.push(Rc::new(Stabilizer::new(&self.group)));
        }
        for index in self.stabilizers.len() - 1..self.detour.len() {
            self.stabilizers.push(self.stabilizers[index].fixing(self.detour[index] as usize));
        }
        self.stabilizers[self.detour.len()].clone()
    }
}
