//! The normalizer: every leaf that is equivalent to the first one gives an automorphism.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::first_path::{Fork, Pick, shorten, slack};
use super::known::Known;
use crate::frozen::scheme::Selector;
use crate::frozen::search::found::Found;
use crate::frozen::search::schedule::{Budget, Spent};
use crate::frozen::search::tree::Tree;
use crate::frozen::search::tree::lift::Lift;
use crate::frozen::search::tree::trace::Trace;
use crate::group::Stabilizer;
use crate::perm::Perm;

/// The first path is shortened when that saves this many nodes.
const WORTH_SHORTENING: usize = 5;

/// The search on its way up the first path.
struct Ascent<'a> {
    tree: &'a mut Tree,
    selector: Selector,
    is_automorphism: &'a dyn Fn(&Perm) -> bool,
    budget: Budget,
    forks: Vec<Fork>,
    lift: Lift,
    /// The position of each vertex at the end of the first path.
    first_leaf: Vec<u32>,
    /// The fork at work. It and those above it have one pick each.
    depth: usize,
    /// The automorphisms that fix the first path down to that fork.
    group: Found,
    /// The stabilizers in `group` of the points from that fork on, as far as they were needed.
    stabilizers: Vec<Rc<Stabilizer>>,
    /// The nodes entered since the search last turned back.
    descents: usize,
    /// No way down has failed yet, so little is lost by pruning less.
    is_hasty: bool,
}

/// The automorphism group. The tree stands at the end of `forks`.
///
/// It works up the first path. At each fork the group below is already complete, so the orbit of the
/// first child completes the next stabilizer: the order that comes out needs no other proof.
pub(super) fn automorphisms(
    tree: &mut Tree,
    selector: Selector,
    forks: Vec<Fork>,
    budget: Budget,
    is_automorphism: &dyn Fn(&Perm) -> bool,
    known: &mut Known,
) -> Result<Found, Spent> {
    let (first_leaf, bottom) = (tree.partition().positions().to_vec(), tree.leaf_group());
    for generator in &bottom.generators {
        known.add(generator.clone());
    }
    let lift = tree.lift(selector);
    let seeds = known.along(tree.path(), &lift);
    let (group, stabilizers) = (Found::lifted(&bottom.chain, lift.clone()), Vec::new());
    let mut ascent = Ascent {
        tree,
        selector,
        is_automorphism,
        budget,
        forks,
        lift,
        first_leaf,
        depth: 0,
        group,
        stabilizers,
        descents: 0,
        is_hasty: true,
    };
    for (depth, seeds) in seeds.into_iter().enumerate().rev() {
        ascent.tree.ascend();
        ascent.depth = depth;
        let Pick { point, start, .. } = ascent.forks[depth].picks[0];
        let mut cell = ascent.tree.partition().members(start).to_vec();
        cell.sort_unstable();
        for seed in seeds {
            ascent.group.add(point, seed);
        }
        ascent.complete_orbit(point, &cell, known)?;
        ascent.forks[depth].picks[0].orbit = ascent.group.close_level(point, &cell);
    }
    Ok(ascent.group)
}

impl Ascent<'_> {
    /// Decides for each child of the fork at work whether it is equivalent to the one on the first path.
    fn complete_orbit(&mut self, base: u32, cell: &[u32], known: &mut Known) -> Result<(), Spent> {
        let mut refuted = FxHashSet::default();
        self.stabilizers.clear();
        for &point in cell {
            let orbit = self.group.orbit(point);
            if orbit == self.group.orbit(base) || refuted.contains(&orbit) {
                continue;
            }
            let Some(automorphism) = self.automorphism_to(base, point)? else {
                refuted.insert(orbit);
                continue;
            };
            known.add_found(self.lift.lower(automorphism.clone()));
            self.group.add(base, automorphism);
            self.stabilizers.clear();
            refuted = refuted.into_iter().map(|point| self.group.orbit(point as u32)).collect();
        }
        Ok(())
    }

    fn automorphism_to(&mut self, base: u32, point: u32) -> Result<Option<Perm>, Spent> {
        let depth = self.depth;
        if slack(&self.forks, depth + 1) >= WORTH_SHORTENING {
            // Many children are settled without a way down.
            if !self.descend(depth, &[point]) {
                return Ok(None);
            }
            let found = self.guess().and_then(|guess| self.accept(guess));
            self.tree.ascend();
            if found.is_some() {
                return Ok(found);
            }
            self.tree.enter(&[base]);
            shorten(self.tree, self.selector, &mut self.forks, depth + 1);
            self.first_leaf.copy_from_slice(self.tree.partition().positions());
            for _ in depth..self.forks.len() {
                self.tree.ascend();
            }
        }
        self.equivalent_leaf(depth, &[point], false)
    }

    /// Goes to a child, unless its trace is not that of the fork.
    fn descend(&mut self, depth: usize, points: &[u32]) -> bool {
        let compare = if self.is_hasty { Trace::hastily_equal_to } else { Trace::equal_to };
        self.tree.descend(points, &mut compare(&self.forks[depth].trace)).is_ok()
    }

    /// Seeks, below the child of this node that individualizes `points`, a leaf that is equivalent to the first.
    fn equivalent_leaf(&mut self, depth: usize, points: &[u32], guessed: bool) -> Result<Option<Perm>, Spent> {
        if !self.descend(depth, points) {
            return Ok(None);
        }
        self.descents += 1;
        let found = self.explore(depth + 1, guessed)?;
        self.tree.ascend();
        self.stabilizers.truncate(self.tree.path().len() - self.depth + 1);
        if found.is_some() {
            self.descents = 0;
        } else if self.descents > 0 {
            self.is_hasty = false;
            self.budget.charge(std::mem::take(&mut self.descents))?;
        }
        Ok(found)
    }

    fn explore(&mut self, depth: usize, guessed: bool) -> Result<Option<Perm>, Spent> {
        let leaf = self.tree.is_leaf();
        let guess = if leaf || !guessed { self.guess() } else { None };
        let guessed = guessed || guess.is_some();
        let found = guess.and_then(|guess| self.accept(guess));
        if leaf || found.is_some() {
            return Ok(found);
        }
        let picks = &self.forks[depth].picks;
        let Some(points) = picks.iter().map(|pick| self.steer(pick)).collect::<Option<Vec<u32>>>() else {
            return Ok(None);
        };
        let pick = picks[0];
        let found = self.equivalent_leaf(depth, &points, guessed)?;
        if found.is_some() || pick.is_free() {
            return Ok(found);
        }
        // At an equivalent node as many children are right as on the first path, so only so many can be wrong.
        let (cell, stabilizer) = ([&points, self.tree.partition().members(pick.start)].concat(), self.stabilizer());
        let mut wrong = stabilizer.orbit_length(points[0] as usize);
        for &point in &stabilizer.representatives(&cell)[1..] {
            if wrong + pick.orbit > pick.length {
                break;
            }
            if let Some(found) = self.equivalent_leaf(depth, &[point], guessed)? {
                return Ok(Some(found));
            }
            wrong += stabilizer.orbit_length(point as usize);
        }
        Ok(None)
    }

    /// The choice to try first. Steering back to the first path finds automorphisms that move few points,
    /// and finds them soon.
    fn steer(&self, pick: &Pick) -> Option<u32> {
        let (cell, places) = (pick.choices(self.tree)?, pick.start..pick.start + pick.length);
        let strayed = cell.iter().find(|&&x| !places.contains(&(self.first_leaf[x as usize] as usize)));
        Some(*strayed.or_else(|| cell.iter().find(|&&x| x == pick.point)).unwrap_or(&cell[0]))
    }

    /// The guess, lifted, if it is an automorphism that follows this path down to the fork at work. Equal hashes
    /// prove neither.
    fn accept(&self, guess: Perm) -> Option<Perm> {
        let follows = |perm: &Perm| {
            let mut path =
                self.forks[..=self.depth].iter().map(|fork| fork.picks[0].point as usize).zip(self.tree.path());
            path.all(|(from, &to)| from >= perm.degree() || perm.image(from) == to as usize)
        };
        let automorphism = Some(guess).filter(|guess| follows(guess) && (self.is_automorphism)(guess))?;
        Some(self.lift.perm(automorphism)).filter(follows)
    }

    /// If the open cells hold the same points as on the first path, the permutation that fixes
    /// those and matches the singletons. At a leaf it is the only candidate.
    fn guess(&self) -> Option<Perm> {
        let partition = self.tree.partition();
        let same = partition.open_cells().all(|cell| {
            let start = partition.cell_of(cell[0] as usize);
            cell.iter().all(|&x| (start..start + cell.len()).contains(&(self.first_leaf[x as usize] as usize)))
        });
        same.then(|| {
            Perm::from_fn(partition.degree(), |x| {
                if partition.is_singleton(x) { partition.members(self.first_leaf[x] as usize)[0] as usize } else { x }
            })
        })
    }

    /// The known automorphisms that fix this node.
    fn stabilizer(&mut self) -> Rc<Stabilizer> {
        Stabilizer::along(&mut self.stabilizers, &self.tree.path()[self.depth..], || {
            Stabilizer::new(self.group.chain(&self.lift))
        })
    }
}
