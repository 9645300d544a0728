//! Least images under a group with a chain. For sets this is S. Linton's method, taken depth first.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::control::spend;
use crate::group::{StabChain, StabilizerTree, Step};
use crate::perm::Perm;

/// An element that gives the tuple its least image.
pub(crate) fn of_tuple(root: &Arc<StabilizerTree>, tuple: &[u32]) -> Perm {
    let (mut group, mut element) = (root.clone(), Perm::identity(root.chain().degree()));
    for &entry in tuple.iter().filter(|&&entry| root.moves(entry)) {
        let point = element.image(entry as usize) as u32;
        if group.moves(point) {
            let step = group.step(point);
            step.pull(point, &mut element);
            group = step.below;
        }
    }
    element
}

/// An element that gives the set its least image. `symmetries` is a part of its stabilizer, acting on the indices of
/// its members. With all of it, no two nodes of the search hold the same set.
pub(crate) fn of_set(root: &Arc<StabilizerTree>, set: &[u32], symmetries: &StabChain) -> Perm {
    let mut search = Search::default();
    search.descend(root, set, symmetries, 0);
    let mut element = Perm::identity(root.chain().degree());
    for (step, point) in &search.best_trail {
        step.pull(*point, &mut element);
    }
    element
}

#[derive(Default)]
struct Search {
    /// The start of the least image so far, with the steps that fix its points.
    best: Vec<(u32, Option<Step>)>,
    /// Whether `best` has changed since `best_trail` was taken.
    has_improved: bool,
    /// The points that were pulled on the way to this node.
    trail: Vec<(Step, u32)>,
    best_trail: Vec<(Step, u32)>,
}

impl Search {
    /// `set` holds the first `placed` points of `best`, which `group` fixes. Its other points stay above those.
    fn descend(&mut self, group: &Arc<StabilizerTree>, set: &[u32], symmetries: &StabChain, mut placed: usize) {
        spend(4 * set.len());
        let next = set.iter().filter(|&&point| group.moves(point)).map(|&point| group.least(point)).min();
        let open = placed.checked_sub(1).map_or(0, |last| self.best[last].0 + 1)..next.unwrap_or(u32::MAX);
        let mut fixed: Vec<u32> = set.iter().copied().filter(|point| open.contains(point)).collect();
        fixed.sort_unstable();
        for point in fixed.into_iter().chain(next) {
            if !self.admit(placed, point) {
                return;
            }
            placed += 1;
        }
        let Some(next) = next else {
            if std::mem::take(&mut self.has_improved) {
                self.best_trail = self.trail.clone();
            }
            return;
        };
        let step = self.best[placed - 1].1.get_or_insert_with(|| group.step(next)).clone();
        let orbits = (!symmetries.is_trivial()).then(|| symmetries.orbits());
        for (index, &point) in set.iter().enumerate() {
            if group.least(point) == next && orbits.as_ref().is_none_or(|orbits| orbits.least(index) == index) {
                let mut pulled = set.to_vec();
                step.pull_all(point, &mut pulled);
                self.trail.push((step.clone(), point));
                self.descend(&step.below, &pulled, &symmetries.stabilizer(index), placed);
                self.trail.pop();
            }
        }
    }

    /// Whether an image that agrees with the best one before `place`, and has `point` there, may be the least.
    fn admit(&mut self, place: usize, point: u32) -> bool {
        let order = self.best.get(place).map_or(Ordering::Less, |(best, _)| point.cmp(best));
        if order.is_lt() {
            self.best.truncate(place);
            self.best.push((point, None));
            self.has_improved = true;
        }
        order.is_le()
    }
}
