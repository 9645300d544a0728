//! Elements that the singletons pin down.
//!
//! If the group sends a tuple of singletons to the base points of the track, the elements that do so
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
use crate::frozen::hash::{add, mix, pair, stir};
use crate::frozen::scheme::Elements;
use crate::frozen::search::tree::partition::Partition;
use crate::frozen::search::tree::trace::{Pruned, Refined, Trace};
use crate::frozen::search::tree::track::Track;
use crate::perm::Perm;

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

pub(crate) struct KnownElements {
    track: usize,
    /// `f⁻¹`, for a coset.
    twist: Option<Perm>,
    /// How many probes are kept.
    capacity: usize,
    /// Whether to keep tuples that reach only some of the base points.
    partial: bool,
    /// Along a longer base no probes are sought.
    longest_base: usize,
    state: State,
    saved: Vec<State>,
}

impl KnownElements {
    pub fn new(track: usize, sizes: &Elements, partial: bool) -> Self {
        let longest_base = if partial { sizes.partial_base } else { sizes.whole_base };
        Self {
            track,
            twist: None,
            capacity: sizes.probes,
            partial,
            longest_base,
            state: State::default(),
            saved: Vec::new(),
        }
    }

    /// The refiner for the coset of the track's group that holds `rep`.
    pub fn of_coset(track: usize, rep: &Perm, sizes: &Elements) -> Self {
        Self { twist: Some(rep.inverse()), longest_base: usize::MAX, ..Self::new(track, sizes, true) }
    }

    fn first_factor<'a>(&'a self, track: &'a Track, probe: &Probe) -> &'a Perm {
        self.twist.as_ref().unwrap_or(&track.steps[probe.start].stabilizer.to_tree)
    }

    /// Where the probe sends `member`, in the coordinates of the stabilizer tree.
    fn to_tree(&self, track: &Track, probe: &Probe, member: usize) -> usize {
        if let Some(product) = probe.product.get() {
            return product.image(member);
        }
        let first = self.first_factor(track, probe).image(member);
        (probe.start..).zip(&probe.pulls).fold(first, |x, (index, &pull)| track.base(index).1.pull_point(pull, x))
    }

    /// Picks a tuple greedily. It agrees with the base points before `start` and differs at `start`,
    /// where the singletons are tried from place `first` on.
    fn probe(&self, track: &Track, start: usize, first: Option<usize>, seed: u32) -> Probe {
        let mut probe = Probe { start, pulls: Vec::with_capacity(track.depth() - start), ..Probe::default() };
        let count = track.fixed.len();
        // A product of short permutations costs less than following one point through the levels.
        let mut product = (track.domain.size <= 256.max(32 * count)).then(|| self.first_factor(track, &probe).clone());
        for index in start..track.depth() {
            let (base, level) = track.base(index);
            let offset = first.filter(|_| index == start).unwrap_or(pair(seed, index as u32) as usize) % count;
            spend(count * (index - start + 1));
            let barred = if index == start && self.twist.is_none() { base } else { usize::MAX };
            let among = |candidates: &[usize]| match &product {
                Some(product) => product.find_image(candidates, |x, y| level.contains(y) && x != barred),
                None => (candidates.iter().filter(|&&x| x != barred))
                    .map(|&x| self.to_tree(track, &probe, x))
                    .find(|&y| level.contains(y)),
            };
            let Some(pull) = among(&track.fixed[offset..]).or_else(|| among(&track.fixed[..offset])) else { break };
            for product in product.iter_mut() {
                level.pull(pull, product);
            }
            probe.pulls.push(pull);
        }
        probe.product = product.map_or_else(OnceCell::new, OnceCell::from);
        probe
    }

    /// Seeks new probes if there are new singletons. Returns a hash of how far the tuples reached.
    fn seek(&mut self, track: &Track) -> Option<u32> {
        let (count, depth) = (track.fixed.len(), track.depth());
        if depth > self.longest_base || self.state.sought == Some(count) {
            return None;
        }
        // A tuple that starts at a new singleton is the likeliest to give a new element.
        let newest = self.state.sought.replace(count);
        let (mut hash, mut found) = (0, Vec::new());
        for attempt in 0..self.capacity + depth.min(4 * self.capacity - 3) {
            let start = if self.twist.is_some() { 0 } else { attempt.saturating_sub(1) % depth.max(1) };
            let first = newest.filter(|_| attempt % 3 != 1);
            let probe = self.probe(track, start, first, pair(count as u32, attempt as u32));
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
    fn apply(&mut self, track: &mut Track, partition: &mut Partition, trace: &mut Trace) -> Result<bool, Pruned> {
        // The newest singletons tell nodes apart soonest, so the older ones wait until those run out.
        let ahead = self.state.probes.iter().any(|(_, done)| done.end < track.fixed.len());
        let mut busy = false;
        for index in 0..self.state.probes.len() {
            let (probe, done) = &mut self.state.probes[index];
            let (step, count) = (probe.start + probe.pulls.len(), track.fixed.len());
            // Short turns let every probe have its say before the trace has grown long.
            let length = 2 + done.len() / 4;
            let turn = if ahead { done.end..count.min(done.end + length) } else { 0..done.start };
            if turn.is_empty() {
                continue;
            }
            *done = done.start.min(turn.start)..done.end.max(turn.end);
            spend(turn.len() * (8 + 4 * probe.pulls.len()));
            let (probe, splits, mut hash) = (probe.clone(), partition.splits(), 0);
            if count > track.domain.size / 32 {
                self.product(track, &probe);
            }
            for &member in &track.fixed[turn] {
                let image = self.to_tree(track, &probe, member);
                if track.steps[step].stabilizer.node.orbits.size(image) == 1 {
                    let vertex = track.domain.vertex(track.steps[step].back().image(image));
                    hash = pair(hash, partition.cell_of(vertex) as u32);
                    partition.individualize(vertex);
                }
            }
            trace.record(partition.splits() - splits, hash)?;
            track.advance(partition);
            busy = true;
        }
        Ok(busy)
    }

    fn product<'a>(&self, track: &Track, probe: &'a Probe) -> &'a Perm {
        probe.product.get_or_init(|| {
            let mut product = self.first_factor(track, probe).clone();
            for (index, &pull) in (probe.start..).zip(&probe.pulls) {
                track.base(index).1.pull(pull, &mut product);
            }
            product
        })
    }

    /// The probe's element, if it has only one.
    fn element<'a>(&self, track: &Track, probe: &'a Probe) -> Option<&'a Perm> {
        let step = &track.steps[probe.start + probe.pulls.len()];
        step.is_trivial().then(|| probe.element.get_or_init(|| self.product(track, probe) * step.back()))
    }

    /// A hash of the known elements as maps of cells. It tells apart the leaves that they lead to.
    fn hash_of_elements(&self, track: &Track, partition: &Partition) -> u32 {
        let (mut hash, tags) = (0, track.domain.gather(partition.tags()));
        for element in self.state.probes.iter().filter_map(|(probe, _)| self.element(track, probe)) {
            element.for_each(|x, y| add(&mut hash, stir(tags[x].rotate_left(13).wrapping_add(tags[y]))));
            hash = mix(hash);
        }
        hash
    }

    /// Adds to `found` how a probe relates the cells of the members to those of their images.
    fn weigh_probe(&self, track: &Track, probe: &Probe, salt: u32, tags: &[u32], found: &mut [u32]) {
        spend(4 * tags.len());
        if let Some(element) = self.element(track, probe) {
            let lengths = probe.table.get_or_init(|| element.cycle_lengths());
            return element.for_each(|x, y| {
                let hash = stir((tags[x] ^ salt).rotate_left(13).wrapping_add(tags[y]).wrapping_add(lengths[x]));
                add(&mut found[x], hash);
                add(&mut found[y], hash.rotate_left(7));
            });
        }
        let step = &track.steps[probe.start + probe.pulls.len()];
        let sources = probe.table.get_or_init(|| step.orbits_through(self.product(track, probe)));
        let (targets, mut sums) = (step.orbits(), vec![salt; tags.len()]);
        for ((&source, &target), &tag) in sources.iter().zip(targets).zip(tags) {
            add(&mut sums[source as usize], tag);
            add(&mut sums[target as usize], tag.rotate_left(13));
        }
        for sum in sums.iter_mut() {
            *sum = stir(*sum);
        }
        for ((&source, &target), found) in sources.iter().zip(targets).zip(found) {
            let stays = u32::from(source == target);
            add(found, sums[source as usize].wrapping_add(sums[target as usize].rotate_left(7 + stays)));
        }
    }
}

impl Refiner for KnownElements {
    fn propagate(&mut self, tracks: &mut [Track], partition: &mut Partition, trace: &mut Trace) -> Refined {
        let track = &mut tracks[self.track];
        if partition.is_discrete() {
            return Ok(());
        }
        // The members of a set come in no order, so only a group outside all sets may go first.
        if track.owner.vertex.is_some() {
            track.advance(partition);
            if !track.is_finished() {
                self.seek(track);
            }
            return Ok(());
        }
        // The old elements might take a new singleton everywhere and tell nothing, so new ones come first.
        let mut stalled = true;
        loop {
            track.advance(partition);
            if partition.is_discrete() {
                return trace.record(0, self.hash_of_elements(track, partition));
            }
            if track.is_finished() {
                return Ok(());
            }
            let sought = if stalled { self.seek(track) } else { None };
            sought.map_or(Ok(()), |hash| trace.record(0, hash))?;
            let was_stalled = std::mem::replace(&mut stalled, !self.apply(track, partition, trace)?);
            if was_stalled && stalled {
                return Ok(());
            }
        }
    }

    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let track = &view.tracks[self.track];
        if self.state.probes.is_empty() || track.is_finished() {
            return;
        }
        let owner = track.owner.tag(view.partition);
        super::on_domain(track, view, weights, |tags, found| {
            for ((probe, _), index) in self.state.probes.iter().zip(0u32..) {
                self.weigh_probe(track, probe, pair(owner, !index), tags, found);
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
