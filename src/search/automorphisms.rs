//! The normalizer: every leaf that is equivalent to the first one gives an automorphism.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::first_path::{Fork, first_path};
use super::found::Found;
use super::known::Known;
use super::stabilizers::Stabilizer;
use super::strategy::{Attempt, Budget, Spent};
use super::trace::Trace;
use super::tree::Tree;
use crate::perm::Perm;

struct Search<'a> {
    tree: &'a mut Tree,
    is_automorphism: &'a dyn Fn(&Perm) -> bool,
    budget: Budget,
    forks: &'a [Fork],
    first_leaf: Perm,
    /// The automorphisms that fix the first path down to the fork at work.
    group: Found,
    /// The points below that fork, and their stabilizers in `group` as far as they were needed.
    detour: Vec<u32>,
    stabilizers: Vec<Rc<Stabilizer>>,
    /// The nodes entered since the search last turned back.
    descents: usize,
}

/// The automorphism group, and the first leaf's labeling if all leaves are equivalent.
///
/// It works up the first path. At each fork the group below is already complete, so the orbit of the
/// first child completes the next stabilizer: the order that comes out needs no other proof.
pub(super) fn automorphisms(
    tree: &mut Tree,
    Attempt { selector, budget, .. }: Attempt,
    is_automorphism: &dyn Fn(&Perm) -> bool,
    known: &mut Known,
) -> Result<(Found, Option<Perm>), Spent> {
    let forks = &first_path(tree, selector);
    let (first_leaf, labeling, bottom) = (tree.partition().labeling(), tree.labeling(), tree.leaf_group());
    bottom.generators().for_each(|generator| known.add(generator.clone()));
    let seeds = known.along(tree.path());
    let (group, detour, stabilizers) = (Found::new(bottom), Vec::new(), Vec::new());
    let mut search =
        Search { tree, is_automorphism, budget, forks, first_leaf, group, detour, stabilizers, descents: 0 };
    let mut uniform = true;
    for (depth, (fork, seeds)) in forks.iter().zip(seeds).enumerate().rev() {
        search.tree.ascend();
        seeds.into_iter().for_each(|seed| search.group.add(fork.cell[0], seed));
        search.complete_orbit(depth, known)?;
        uniform &= search.group.close_level(fork.cell[0], &fork.cell);
    }
    Ok((search.group, uniform.then_some(labeling)))
}

impl Search<'_> {
    /// Decides for each child of a fork whether it is equivalent to the first.
    fn complete_orbit(&mut self, depth: usize, known: &mut Known) -> Result<(), Spent> {
        let (cell, mut refuted) = (&self.forks[depth].cell, FxHashSet::default());
        self.stabilizers.clear();
        for &point in &cell[1..] {
            let orbit = self.group.orbit(point);
            if orbit == self.group.orbit(cell[0]) || refuted.contains(&orbit) {
                continue;
            }
            let Some(automorphism) = self.equivalent_leaf(depth, point, false)? else {
                refuted.insert(orbit);
                continue;
            };
            known.add_found(automorphism.clone());
            self.group.add(cell[0], automorphism);
            self.stabilizers.clear();
            refuted = refuted.into_iter().map(|point| self.group.orbit(point as u32)).collect();
        }
        Ok(())
    }

    /// Seeks, below the child `point` of this node, a leaf that is equivalent to the first.
    fn equivalent_leaf(&mut self, depth: usize, point: u32, guessed: bool) -> Result<Option<Perm>, Spent> {
        if self.tree.descend(point, &mut Trace::equal_to(&self.forks[depth].trace)).is_err() {
            return Ok(None);
        }
        self.detour.push(point);
        self.descents += 1;
        let found = self.explore(depth + 1, guessed)?;
        self.detour.pop();
        self.stabilizers.truncate(self.detour.len() + 1);
        self.tree.ascend();
        if found.is_some() {
            self.descents = 0;
        } else if self.descents > 0 {
            self.budget.charge(std::mem::take(&mut self.descents))?;
        }
        Ok(found)
    }

    fn explore(&mut self, depth: usize, guessed: bool) -> Result<Option<Perm>, Spent> {
        let leaf = self.tree.is_leaf();
        let guess = if leaf || !guessed { self.guess() } else { None };
        let guessed = guessed || guess.is_some();
        // Equal hashes do not prove that the guess follows this path, so that is checked too.
        let path = || self.forks.iter().zip(self.tree.path());
        let follows = |guess: &Perm| path().all(|(fork, &point)| guess.image(fork.cell[0] as usize) == point as usize);
        let found = guess.filter(|guess| follows(guess) && (self.is_automorphism)(guess));
        if leaf || found.is_some() {
            return Ok(found);
        }
        let Some(mut cell) = self.forks[depth].children(self.tree) else { return Ok(None) };
        let start = self.forks[depth].start;
        // Steering back to the first path finds automorphisms that move few points, and finds them soon.
        let strayed =
            cell.iter().position(|&x| !(start..start + cell.len()).contains(&self.first_leaf.image(x as usize)));
        let first = strayed.or_else(|| cell.iter().position(|&x| x == self.forks[depth].cell[0]));
        cell.swap(0, first.unwrap_or(0));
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
        Stabilizer::along(&mut self.stabilizers, &self.detour, || Stabilizer::new(self.group.chain()))
    }
}
