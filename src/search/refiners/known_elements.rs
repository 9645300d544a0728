//! Elements that the singletons pin down.
//!
//! If the group sends a tuple of singletons to the base points of the walk, the elements that do so
//! form one coset of the base points' stabilizer. That coset sends each point into a known orbit; once
//! the stabilizer is trivial it is a single element, which sends singletons to new singletons.
//!
//! Invariant: the tuples are picked by their places in the list of singletons, through a fixed hash.
//! For a coset `Gf` the same is done with the elements of `f⁻¹G`.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Refiner, View};
use crate::control::spend;
use crate::perm::Perm;
use crate::search::hash::{add, mix, pair, stir};
use crate::search::partition::Partition;
use crate::search::trace::{Pruned, Refined, Trace};
use crate::search::walk::Walk;

/// The elements that send one tuple to the first `start + pulls.len()` base points.
#[derive(Default)]
struct Probe {
    /// The tuple begins with this many base points.
    start: usize,
    /// The points that the following levels pull to their representatives.
    pulls: Vec<usize>,
    /// The way to the tree multiplied out, once that pays.
    product: OnceCell<Perm>,
    /// For each member: its cycle length if the element is unique, and otherwise its orbit in the tree.
    table: OnceCell<Vec<u32>>,
    element: OnceCell<Perm>,
}

#[derive(Clone, Default)]
struct State {
    /// Each with the places of the singletons that it has been applied to.
    probes: Vec<(Rc<Probe>, Range<usize>)>,
    /// The number of singletons when probes were last sought.
    sought: Option<usize>,
}

pub(in crate::search) struct KnownElements {
    walk: usize,
    /// `f⁻¹`, for a coset.
    twist: Option<Perm>,
    /// How many probes are kept.
    capacity: usize,
    /// Whether to keep tuples that reach only some of the base points.
    partial: bool,
    state: State,
    saved: Vec<State>,
}

impl KnownElements {
    pub fn new(walk: usize, capacity: usize, partial: bool) -> Self {
        Self { walk, twist: None, capacity, partial, state: State::default(), saved: Vec::new() }
    }

    /// The refiner for the coset of the walk's group that holds `rep`.
    pub fn of_coset(walk: usize, rep: &Perm, capacity: usize) -> Self {
        Self { twist: Some(rep.inverse()), ..Self::new(walk, capacity, true) }
    }

    fn first_factor<'a>(&'a self, walk: &'a Walk, probe: &Probe) -> &'a Perm {
        self.twist.as_ref().unwrap_or(&walk.steps[probe.start].stabilizer.to_tree)
    }

    /// Where the probe sends `member`, in the coordinates of the stabilizer tree.
    fn to_tree(&self, walk: &Walk, probe: &Probe, member: usize) -> usize {
        if let Some(product) = probe.product.get() {
            return product.image(member);
        }
        let first = self.first_factor(walk, probe).image(member);
        (probe.start..).zip(&probe.pulls).fold(first, |x, (index, &pull)| walk.base(index).1.pull_point(pull, x))
    }

    /// Picks a tuple greedily. It agrees with the base points before `start` and differs at `start`,
    /// where the singletons are tried from place `first` on.
    fn probe(&self, walk: &Walk, start: usize, first: Option<usize>, seed: u32) -> Probe {
        let mut probe = Probe { start, pulls: Vec::with_capacity(walk.depth() - start), ..Probe::default() };
        let count = walk.fixed.len();
        // A product of short permutations costs less than following one point through the levels.
        let mut product = (walk.domain.size <= 256.max(32 * count)).then(|| self.first_factor(walk, &probe).clone());
        for index in start..walk.depth() {
            let (base, level) = walk.base(index);
            let offset = first.filter(|_| index == start).unwrap_or(pair(seed, index as u32) as usize) % count;
            spend(count * (index - start + 1));
            let barred = if index == start && self.twist.is_none() { base } else { usize::MAX };
            let among = |candidates: &[usize]| match &product {
                Some(product) => product.find_image(candidates, |x, y| level.contains(y) && x != barred),
                None => (candidates.iter().filter(|&&x| x != barred))
                    .map(|&x| self.to_tree(walk, &probe, x))
                    .find(|&y| level.contains(y)),
            };
            let Some(pull) = among(&walk.fixed[offset..]).or_else(|| among(&walk.fixed[..offset])) else { break };
            product.iter_mut().for_each(|product| level.pull(pull, product));
            probe.pulls.push(pull);
        }
        probe.product = product.map_or_else(OnceCell::new, OnceCell::from);
        probe
    }

    /// Seeks new probes if there are new singletons. Returns a hash of how far the tuples reached.
    fn seek(&mut self, walk: &Walk) -> Option<u32> {
        let (count, depth) = (walk.fixed.len(), walk.depth());
        // Along a long base a greedy tuple seldom gets through.
        let promising = depth <= if self.partial { 48 } else { 12 } || self.twist.is_some();
        if !promising || self.state.sought == Some(count) {
            return None;
        }
        // A tuple that starts at a new singleton is the likeliest to give a new element.
        let newest = self.state.sought.replace(count);
        let (mut hash, mut found) = (0, Vec::new());
        for attempt in 0..self.capacity + depth.min(4 * self.capacity - 3) {
            let start = if self.twist.is_some() { 0 } else { attempt.saturating_sub(1) % depth.max(1) };
            let first = newest.filter(|_| attempt % 3 != 1);
            let probe = self.probe(walk, start, first, pair(count as u32, attempt as u32));
            hash = pair(hash, probe.pulls.len() as u32);
            let useful = !probe.pulls.is_empty() && (self.partial || start + probe.pulls.len() == depth);
            let repeated = found.iter().any(|other: &Probe| (other.start, &other.pulls) == (start, &probe.pulls));
            if (useful || self.twist.is_some()) && !repeated {
                found.push(probe);
            }
        }
        found.sort_by_key(|probe| depth - probe.start - probe.pulls.len());
        let probes = &mut self.state.probes;
        probes.splice(
            0..0,
            found
                .into_iter()
                .take(self.capacity)
                .map(|probe| (Rc::new(probe), newest.unwrap_or(0)..newest.unwrap_or(0))),
        );
        probes.truncate(self.capacity + 2);
        Some(hash)
    }

    /// Applies the probes to the singletons that they have not seen. Tells whether there were any.
    fn apply(&mut self, walk: &mut Walk, partition: &mut Partition, trace: &mut Trace) -> Result<bool, Pruned> {
        // The newest singletons tell nodes apart soonest, so the older ones wait until those run out.
        let ahead = self.state.probes.iter().any(|(_, done)| done.end < walk.fixed.len());
        let mut busy = false;
        for index in 0..self.state.probes.len() {
            let (probe, done) = &mut self.state.probes[index];
            let (step, count) = (probe.start + probe.pulls.len(), walk.fixed.len());
            // Short turns let every probe have its say before the trace has grown long.
            let length = 2 + done.len() / 4;
            let turn = if ahead { done.end..count.min(done.end + length) } else { 0..done.start };
            if turn.is_empty() {
                continue;
            }
            *done = done.start.min(turn.start)..done.end.max(turn.end);
            spend(turn.len() * (8 + 4 * probe.pulls.len()));
            let (probe, splits, mut hash) = (probe.clone(), partition.splits(), 0);
            if count > walk.domain.size / 32 {
                self.product(walk, &probe);
            }
            for &member in &walk.fixed[turn] {
                let image = self.to_tree(walk, &probe, member);
                if walk.steps[step].stabilizer.node.orbits.size(image) == 1 {
                    let vertex = walk.domain.vertex(walk.steps[step].back().image(image));
                    hash = pair(hash, partition.cell_of(vertex) as u32);
                    partition.individualize(vertex);
                }
            }
            trace.record(partition.splits() - splits, hash)?;
            walk.advance(partition);
            busy = true;
        }
        Ok(busy)
    }

    fn product<'a>(&self, walk: &Walk, probe: &'a Probe) -> &'a Perm {
        probe.product.get_or_init(|| {
            let mut product = self.first_factor(walk, probe).clone();
            (probe.start..).zip(&probe.pulls).for_each(|(index, &pull)| walk.base(index).1.pull(pull, &mut product));
            product
        })
    }

    /// The probe's element, if it has only one.
    fn element<'a>(&self, walk: &Walk, probe: &'a Probe) -> Option<&'a Perm> {
        let step = &walk.steps[probe.start + probe.pulls.len()];
        step.is_trivial().then(|| probe.element.get_or_init(|| self.product(walk, probe) * step.back()))
    }

    /// A hash of the known elements as maps of cells. It tells apart the leaves that they lead to.
    fn hash_of_elements(&self, walk: &Walk, partition: &Partition) -> u32 {
        let (mut hash, tags) = (0, walk.domain.gather(partition.tags()));
        for element in self.state.probes.iter().filter_map(|(probe, _)| self.element(walk, probe)) {
            element.for_each(|x, y| add(&mut hash, stir(tags[x].rotate_left(13).wrapping_add(tags[y]))));
            hash = mix(hash);
        }
        hash
    }

    /// Adds to `found` how a probe relates the cells of the members to those of their images.
    fn weigh_probe(&self, walk: &Walk, probe: &Probe, salt: u32, tags: &[u32], found: &mut [u32]) {
        spend(4 * tags.len());
        if let Some(element) = self.element(walk, probe) {
            let lengths = probe.table.get_or_init(|| element.cycle_lengths());
            return element.for_each(|x, y| {
                let hash = stir((tags[x] ^ salt).rotate_left(13).wrapping_add(tags[y]).wrapping_add(lengths[x]));
                add(&mut found[x], hash);
                add(&mut found[y], hash.rotate_left(7));
            });
        }
        let step = &walk.steps[probe.start + probe.pulls.len()];
        let sources = probe.table.get_or_init(|| step.orbits_through(self.product(walk, probe)));
        let (targets, mut sums) = (step.orbits(), vec![salt; tags.len()]);
        for ((&source, &target), &tag) in sources.iter().zip(targets).zip(tags) {
            add(&mut sums[source as usize], tag);
            add(&mut sums[target as usize], tag.rotate_left(13));
        }
        sums.iter_mut().for_each(|sum| *sum = stir(*sum));
        for ((&source, &target), found) in sources.iter().zip(targets).zip(found) {
            let stays = u32::from(source == target);
            add(found, sums[source as usize].wrapping_add(sums[target as usize].rotate_left(7 + stays)));
        }
    }
}

impl Refiner for KnownElements {
    fn propagate(&mut self, walks: &mut [Walk], partition: &mut Partition, trace: &mut Trace) -> Refined {
        let walk = &mut walks[self.walk];
        if partition.is_discrete() {
            return Ok(());
        }
        // The members of a set come in no order, so only a group outside all sets may go first.
        if walk.owner.vertex.is_some() {
            walk.advance(partition);
            if !walk.is_finished() {
                self.seek(walk);
            }
            return Ok(());
        }
        // The old elements might take a new singleton everywhere and tell nothing, so new ones come first.
        let mut stalled = true;
        loop {
            walk.advance(partition);
            if partition.is_discrete() {
                return trace.record(0, self.hash_of_elements(walk, partition));
            }
            if walk.is_finished() {
                return Ok(());
            }
            let sought = if stalled { self.seek(walk) } else { None };
            sought.map_or(Ok(()), |hash| trace.record(0, hash))?;
            let was_stalled = std::mem::replace(&mut stalled, !self.apply(walk, partition, trace)?);
            if was_stalled && stalled {
                return Ok(());
            }
        }
    }

    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        if self.state.probes.is_empty() || walk.is_finished() {
            return;
        }
        let owner = walk.owner.tag(view.partition);
        super::on_domain(walk, view, weights, |tags, found| {
            for ((probe, _), index) in self.state.probes.iter().zip(0u32..) {
                self.weigh_probe(walk, probe, pair(owner, !index), tags, found);
            }
        });
    }

    fn save(&mut self) {
        self.saved.push(self.state.clone());
    }

    fn restore(&mut self) {
        self.state = self.saved.pop().expect("a saved state");
    }
}
