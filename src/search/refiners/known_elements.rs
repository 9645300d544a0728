//! Elements that the singletons pin down.
//!
//! If the group sends a tuple of singletons to the base points of the walk, the elements that do so
//! form one coset of the base points' stabilizer. That coset sends each point into a known orbit; once
//! the stabilizer is trivial it is a single element, which sends singletons to new singletons.
//!
//! Invariant: the tuples are picked by their places in the list of singletons, through a fixed hash.
//! For a coset `Gf` the same is done with the elements of `f⁻¹G`.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Refiner, View};
use crate::control::spend;
use crate::perm::Perm;
use crate::search::hash::{add, mix, pair};
use crate::search::partition::Partition;
use crate::search::trace::{Pruned, Refined, Trace};
use crate::search::walk::Walk;

/// The most singletons tried as the preimage of one base point.
const SCAN: usize = 128;

/// The elements that send one tuple to the first `start + pulls.len()` base points.
struct Probe {
    /// The tuple begins with this many base points.
    start: usize,
    /// The points that the following levels pull to their representatives.
    pulls: Vec<usize>,
    /// For each member, its orbit in the tree, and its cycle length if the element is unique.
    table: OnceCell<(Vec<u32>, Vec<usize>)>,
}

#[derive(Clone, Default)]
struct State {
    /// Each with the number of singletons that it has been applied to.
    probes: Vec<(Rc<Probe>, usize)>,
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
        let first = self.first_factor(walk, probe).image(member);
        (probe.start..).zip(&probe.pulls).fold(first, |x, (index, &pull)| walk.base(index).1.pull_point(pull, x))
    }

    /// Picks a tuple greedily. It agrees with the base points before `start` and differs at `start`.
    fn probe(&self, walk: &Walk, start: usize, seed: u32) -> Probe {
        let mut probe = Probe { start, pulls: Vec::new(), table: OnceCell::new() };
        let count = walk.fixed.len();
        for index in start..walk.depth() {
            let (base, level) = walk.base(index);
            let offset = pair(seed, index as u32) as usize % count;
            let candidates = walk.fixed[offset..].iter().chain(&walk.fixed[..offset]).take(SCAN);
            spend(count.min(SCAN) * (index - start + 1));
            let allowed = candidates.filter(|&&x| x != base || index > start || self.twist.is_some());
            match allowed.map(|&x| self.to_tree(walk, &probe, x)).find(|&x| level.contains(x)) {
                Some(pull) => probe.pulls.push(pull),
                None => break,
            }
        }
        probe
    }

    /// Seeks new probes if there are new singletons. Returns a hash of how far the tuples reached.
    fn seek(&mut self, walk: &Walk) -> Option<u32> {
        let (count, depth) = (walk.fixed.len(), walk.depth());
        if self.state.sought.replace(count) == Some(count) {
            return None;
        }
        let (mut hash, mut found) = (0, Vec::new());
        for attempt in 0..self.capacity + depth.min(4 * self.capacity) {
            let start = if self.twist.is_some() { 0 } else { attempt % depth.max(1) };
            let probe = self.probe(walk, start, pair(count as u32, attempt as u32));
            hash = pair(hash, probe.pulls.len() as u32);
            let useful = !probe.pulls.is_empty() && (self.partial || start + probe.pulls.len() == depth);
            let repeated = found.iter().any(|other: &Probe| (other.start, &other.pulls) == (start, &probe.pulls));
            if (useful || self.twist.is_some()) && !repeated {
                found.push(probe);
            }
        }
        found.sort_by_key(|probe| depth - probe.start - probe.pulls.len());
        let probes = &mut self.state.probes;
        probes.splice(0..0, found.into_iter().take(self.capacity).map(|probe| (Rc::new(probe), 0)));
        probes.truncate(self.capacity + 2);
        Some(hash)
    }

    /// Applies the probes to the singletons that they have not seen. Tells whether there were any.
    fn apply(&mut self, walk: &mut Walk, partition: &mut Partition, trace: &mut Trace) -> Result<bool, Pruned> {
        let mut busy = false;
        for index in 0..self.state.probes.len() {
            let (probe, done) = self.state.probes[index].clone();
            let (step, count) = (probe.start + probe.pulls.len(), walk.fixed.len());
            let mut hash = 0;
            // Short turns let every probe have its say before the trace has grown long.
            let turn = done..count.min(done + 1 + done / 4);
            spend(turn.len() * (8 + 4 * probe.pulls.len()));
            self.state.probes[index].1 = turn.end;
            if turn.is_empty() {
                continue;
            }
            for &member in &walk.fixed[turn] {
                let image = self.to_tree(walk, &probe, member);
                if walk.steps[step].stabilizer.node.orbits.size(image) == 1 {
                    let vertex = walk.domain.vertex(walk.steps[step].back().image(image));
                    hash = pair(hash, partition.cell_of(vertex) as u32);
                    partition.individualize(vertex);
                }
            }
            trace.record(hash)?;
            walk.advance(partition);
            busy = true;
        }
        Ok(busy)
    }

    fn table<'a>(&self, walk: &Walk, probe: &'a Probe) -> &'a (Vec<u32>, Vec<usize>) {
        probe.table.get_or_init(|| {
            let mut to_tree = self.first_factor(walk, probe).clone();
            (probe.start..).zip(&probe.pulls).for_each(|(index, &pull)| walk.base(index).1.pull(pull, &mut to_tree));
            let step = &walk.steps[probe.start + probe.pulls.len()];
            let orbits = step.orbits_through(&to_tree);
            (orbits, if step.is_trivial() { (to_tree * step.back()).cycle_lengths() } else { Vec::new() })
        })
    }
}

impl Refiner for KnownElements {
    fn propagate(&mut self, walks: &mut [Walk], partition: &mut Partition, trace: &mut Trace) -> Refined {
        let walk = &mut walks[self.walk];
        // The members of a set come in no order, so only a group outside all sets may go first.
        while walk.owner.vertex.is_none() && !partition.is_discrete() {
            walk.advance(partition);
            if !self.apply(walk, partition, trace)? {
                match self.seek(walk) {
                    Some(hash) => trace.record(hash)?,
                    None => break,
                }
            }
        }
        Ok(())
    }

    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        self.seek(walk);
        if self.state.probes.is_empty() {
            return;
        }
        let mut tags = Vec::new();
        walk.domain.gather(view.partition.tags(), &mut tags);
        let (mut sums, mut found) = (vec![0; tags.len()], vec![0; tags.len()]);
        for (index, (probe, _)) in self.state.probes.iter().enumerate() {
            spend(4 * tags.len());
            let (sources, cycles) = self.table(walk, probe);
            let targets = walk.steps[probe.start + probe.pulls.len()].orbits();
            sums.fill(pair(walk.owner.tag(view.partition), !(index as u32)));
            for ((&source, &target), &tag) in sources.iter().zip(targets).zip(&tags) {
                add(&mut sums[source as usize], tag);
                add(&mut sums[target as usize], tag.rotate_left(13));
            }
            sums.iter_mut().for_each(|sum| *sum = mix(*sum));
            for ((&source, &target), found) in sources.iter().zip(targets).zip(&mut found) {
                let stays = u32::from(source == target);
                add(found, sums[source as usize].wrapping_add(sums[target as usize].rotate_left(7 + stays)));
            }
            cycles.iter().zip(&mut found).for_each(|(&length, found)| add(found, pair(index as u32, length as u32)));
        }
        super::publish(walk, &found, weights);
    }

    fn save(&mut self) {
        self.saved.push(self.state.clone());
    }

    fn restore(&mut self) {
        self.state = self.saved.pop().expect("a saved state");
    }
}
