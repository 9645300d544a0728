//! Lifting: the normalizer and the canonical form of a solvable group `G`, by linear algebra alone.
//!
//! The [scaffold] puts `G` inside a wreath product `W` of small affine groups. `W` has a normal series whose factors,
//! the [layers](layer), are vector spaces. Let `K` be the elements of `W` that are trivial in the layers done so far. We
//! hold two things, and bring both through one layer at a time:
//!
//! - generators of the normalizer of `GK`, modulo `GK`, and
//! - a labeling that gives `GK` its form.
//!
//! At first `K = W`, so there is nothing to hold. At the end `K` is trivial, and the two are the answer. In the next
//! layer, `G` shows as a subspace, which is the image of `G ∩ K`, and as a cocycle, which tells where the other elements
//! of `G` lie modulo that subspace. So a step has two halves:
//!
//! 1. Cut the normalizer down to the stabilizer of the subspace, and move the labeling to make the subspace least.
//! 2. Do the same for the cocycle, modulo coboundaries. Gaussian elimination gives the layer's own new elements.
//!
//! Both stabilizers are found through small [views], so no long orbit is listed. For the normalizer this follows
//! Glasby and Slattery, *Computing intersections and normalizers in soluble groups*.
//!
//! Two words recur. A *witness* for an element `g` and a conjugating element `x` is the inverse of an element of `G^x`
//! that agrees with `g` in the layers so far; what is left of `g` in the next layer is its *defect*. A *probe* is an
//! element of the form, picked by a fixed hash. Cocycles are compared on the probes, because the generators of `G`
//! differ between conjugate inputs and the probes do not.
//!
//! The search makes the scaffold's choices, and with them the order of the layers. Within a solvable group `H` that
//! holds `G`, the scaffold is that of `H`, no choice is open, and only elements of `H` conjugate.

pub(super) mod drawing;
mod layer;
mod local;
pub(super) mod scaffold;
mod step;
#[cfg(test)]
mod tests;
mod views;

use std::cell::OnceCell;
use std::sync::Arc;

use layer::{Labels, Layer};
use scaffold::Scaffold;
use step::{Coboundaries, Step};
use views::{BasicOrbits, Entry, Generator, Mover};

use super::tree::trace::{Pruned, Trace};
use crate::control::map_shared;
use crate::frozen::hash::{pair, sequence};
use crate::frozen::scheme::Lifts;
use crate::frozen::term::LexChain;
use crate::group::{RandomElements, Subgroup};
use crate::linear::{Span, add_multiple, scaled};
use crate::perm::Perm;

/// Why a layer was not finished.
pub(crate) enum Stop {
    Pruned,
    /// It would take more than the sizes allow. Whether it does is an invariant of the node.
    Stuck,
}

impl From<Pruned> for Stop {
    fn from(_: Pruned) -> Self {
        Self::Pruned
    }
}

/// A finished layer, and the subspace of the form in it.
struct Lifted {
    step: Step,
    form: Span,
}

/// The work so far.
#[derive(Clone)]
pub(crate) struct Lifting {
    scaffold: Arc<Scaffold>,
    group: Arc<Subgroup>,
    sizes: Lifts,
    labels: Vec<Labels>,
    /// The orbits whose layers are all finished, in that order.
    finished: Vec<usize>,
    lifted: Vec<Arc<Lifted>>,
    /// A polycyclic sequence of `G ∩ K`, from the bottom.
    kernel: Vec<Perm>,
    /// A polycyclic sequence of `H ∩ K`, if the work is within a group `H`.
    ambient: Option<Vec<Perm>>,
    /// A polycyclic sequence of the normalizer of `GK`, modulo `GK`. Each has a witness for each generator of `G`.
    outer: Vec<Generator>,
    /// It gives `GK` its form, and has a witness for each probe.
    labeling: Mover,
    probes: Vec<Perm>,
}

fn digest(entries: &[Entry]) -> u32 {
    sequence(entries.iter().flat_map(|e| [(e.view >> 32) as u32, e.view as u32, e.place, e.value.into()]))
}

/// Random elements are sifted through the layers of any one set of choices, until the known order is reached.
fn polycyclic_sequence(scaffold: &Arc<Scaffold>, group: &Subgroup) -> Vec<Perm> {
    let mut steps = Vec::new();
    for orbit in &scaffold.orbits {
        let mut labels = Labels::new(orbit.levels.start, 1);
        while labels.level < orbit.levels.end {
            let choice = (0..).find(|&choice| labels.admits(&scaffold.levels[labels.level], choice));
            steps.extend(labels.choose(scaffold, choice.expect("the choices span")).into_iter().map(Step::new));
        }
    }
    let (mut random, mut rng) =
        (RandomElements::new(scaffold.degree(), &group.generators), fastrand::Rng::with_seed(0));
    let (mut missing, mut has_failed) = (group.chain.order(), false);
    while missing.bits() > 1 {
        let mut element = Some(if has_failed { group.chain.random_element(&mut rng) } else { random.draw() });
        for step in &mut steps {
            let Some(rest) = element.take_if(|element| !element.is_identity()) else { break };
            element = step.sift(rest);
            if element.is_none() {
                missing /= step.layer.prime;
            }
        }
        has_failed = element.is_some();
    }
    steps.into_iter().rev().flat_map(|step| step.elements).collect()
}

impl Lifting {
    pub fn new(scaffold: Arc<Scaffold>, group: &Subgroup, sizes: Lifts) -> Self {
        let identity = Perm::identity(scaffold.degree());
        Self {
            labels: scaffold.orbits.iter().map(|orbit| Labels::new(orbit.levels.start, 1)).collect(),
            kernel: polycyclic_sequence(&scaffold, group),
            scaffold,
            group: Arc::new(group.clone()),
            sizes,
            finished: Vec::new(),
            lifted: Vec::new(),
            ambient: None,
            outer: Vec::new(),
            probes: vec![identity.clone(); sizes.probes],
            labeling: Mover::new(identity),
        }
    }

    /// All the work within `ambient`. There is none unless that has a scaffold and holds `group`, or if it gets stuck.
    pub fn within(ambient: &Subgroup, group: &Subgroup, sizes: Lifts) -> Option<Self> {
        group.generators.iter().all(|g| ambient.chain.contains(g)).then(|| Scaffold::new(ambient, &sizes))??;
        // The form depends on the scaffold, which must therefore not depend on the generators given.
        let ambient = Subgroup { generators: LexChain::new(&ambient.chain).generators(), chain: ambient.chain.clone() };
        let scaffold = Arc::new(Scaffold::new(&ambient, &sizes)?);
        let ambient = Some(polycyclic_sequence(&scaffold, &ambient));
        let mut lifting = Self { ambient, ..Self::new(scaffold, group, sizes) };
        while let Some((_, choice)) = lifting.open_choices().min() {
            lifting.choose(choice, &mut Trace::free()).ok()?;
        }
        Some(lifting)
    }

    /// The choices that can be made next, each after the number of blocks on its level.
    pub fn open_choices(&self) -> impl Iterator<Item = (usize, usize)> {
        let open = self.labels.iter().zip(&self.scaffold.orbits).filter(|(own, orbit)| own.level < orbit.levels.end);
        open.flat_map(|(labels, _)| {
            let level = &self.scaffold.levels[labels.level];
            let choices = level.choices.clone().filter(|choice| labels.admits(level, choice - level.choices.start));
            choices.map(|choice| (level.blocks, choice))
        })
    }

    /// Lifts through the layers of an open choice, and writes what the form is in them to the trace.
    pub fn choose(&mut self, choice: usize, trace: &mut Trace) -> Result<(), Stop> {
        let scaffold = self.scaffold.clone();
        let level = &scaffold.levels[scaffold.levels.partition_point(|level| level.choices.end <= choice)];
        for layer in self.labels[level.orbit].choose(&scaffold, choice - level.choices.start) {
            self.lift(layer, trace)?;
        }
        if self.labels[level.orbit].level == scaffold.orbits[level.orbit].levels.end {
            self.finished.push(level.orbit);
        }
        Ok(())
    }

    pub fn is_finished(&self) -> bool {
        self.ambient.is_some() || self.finished.len() == self.scaffold.orbits.len()
    }

    /// The canonical label of each point, at the end.
    pub fn labeling(&self) -> Perm {
        if self.ambient.is_some() {
            return self.labeling.perm.clone();
        }
        let mut points = Vec::with_capacity(self.scaffold.degree());
        for &orbit in &self.finished {
            points.extend(self.labels[orbit].blocks.iter().map(|&at| self.scaffold.orbits[orbit].points[at as usize]));
        }
        &self.labeling.perm * &Perm::from_images(&points).inverse()
    }

    /// The normalizer in `W` or `H`, at the end.
    pub fn normalizer(&self) -> Subgroup {
        let mut normalizer = (*self.group).clone();
        for Generator { mover, .. } in &self.outer {
            normalizer.chain.extend_by_normalizing(mover.perm.clone());
            normalizer.generators.push(mover.perm.clone());
        }
        normalizer
    }

    fn lift(&mut self, layer: Layer, trace: &mut Trace) -> Result<(), Stop> {
        let ambient = self.ambient.as_mut().map(|sequence| Step::of(layer.clone(), sequence));
        let (step, ambient) = (Step::of(layer, &mut self.kernel), ambient.as_ref());
        let form = self.keep_subspace(&step)?;
        trace.record(0, pair(step.layer.dimension() as u32, digest(&step.describe(&form))))?;
        for probe in &mut self.probes {
            clear(&step.layer, probe);
        }
        if form.rows.len() < step.layer.dimension() {
            let (orbits, freedom) = self.keep_cocycle(&step, ambient)?;
            trace.record(0, self.least_cocycle(&step, ambient, &form, &orbits, freedom)?)?;
        }
        self.pass(Lifted { step, form });
        Ok(())
    }

    /// Cuts the normalizer down to the subspace's stabilizer. Returns the least image, which the labeling then gives.
    fn keep_subspace(&mut self, step: &Step) -> Result<Span, Stop> {
        if !step.is_in_flag() && !self.outer.is_empty() {
            let describe = |mover: &Mover| step.describe(&step.image(mover));
            let own = describe(&Mover::new(Perm::identity(self.scaffold.degree())));
            let orbits = BasicOrbits::new(&mut self.outer, &own, describe, self.sizes.longest_orbit)?;
            self.labeling = orbits.least(self.labeling.clone(), describe).expect("the same views leave no tie");
        }
        Ok(step.image(&self.labeling))
    }

    /// Cuts the normalizer down to the stabilizer of the cocycle's class, and takes in the layer. Returns the basic
    /// orbits, and the dimension of what the layer adds.
    fn keep_cocycle(&mut self, step: &Step, ambient: Option<&Step>) -> Result<(BasicOrbits, usize), Stop> {
        let (lifted, generators) = (&self.lifted, &self.group.generators);
        let system = Coboundaries::new(&step.layer, &step.span, ambient, generators);
        let reduce = |mover: &Mover| system.reduce(defects(lifted, step, generators, mover));
        let orbits = BasicOrbits::new(&mut self.outer, &[], |mover| reduce(mover).0, self.sizes.longest_orbit)?;
        map_shared(self.outer.iter_mut(), |Generator { mover, .. }| {
            let vector = reduce(mover).1;
            translate(mover, &system, &vector);
        });
        let generator = |vector: &[u8]| {
            let witnesses = OnceCell::from(generators.iter().map(Perm::inverse).collect::<Vec<_>>());
            Generator { mover: Mover { witnesses, ..Mover::new(system.translation(vector)) }, prime: step.layer.prime }
        };
        self.outer.splice(0..0, system.kernel().map(generator));
        Ok((orbits, system.kernel().count()))
    }

    /// Makes the labeling give the least cocycle, and returns a hash of that. The probes need not generate the form: it
    /// is enough that they leave no tie and no more freedom than the generators do. Until then their number is doubled.
    fn least_cocycle(
        &mut self,
        step: &Step,
        ambient: Option<&Step>,
        form: &Span,
        orbits: &BasicOrbits,
        freedom: usize,
    ) -> Result<u32, Stop> {
        loop {
            let system = Coboundaries::new(&step.layer, form, ambient, &self.probes);
            let reduce = |mover: &Mover| system.reduce(defects(&self.lifted, step, &self.probes, mover));
            if system.kernel().count() == freedom
                && let Some(mut labeling) = orbits.least(self.labeling.clone(), |mover| reduce(mover).0)
            {
                let (entries, vector) = reduce(&labeling);
                translate(&mut labeling, &system, &vector);
                self.labeling = labeling;
                return Ok(pair(freedom as u32, digest(&entries)));
            }
            if self.probes.len() >= self.sizes.most_probes {
                return Err(Stop::Stuck);
            }
            self.labeling.witnesses.take();
            for index in self.probes.len()..2 * self.probes.len() {
                let [mut probe, mut witness] = [(); 2].map(|()| Perm::identity(self.scaffold.degree()));
                for (depth, lifted) in self.lifted.iter().enumerate() {
                    clear(&lifted.step.layer, &mut probe);
                    lifted.follow([depth, index], &self.labeling, &mut probe, &mut witness);
                }
                clear(&step.layer, &mut probe);
                self.probes.push(probe);
            }
        }
    }

    /// Brings the probes and all witnesses through a layer.
    fn pass(&mut self, lifted: Lifted) {
        let generators = &self.group.generators;
        map_shared(self.outer.iter_mut(), |Generator { mover: Mover { perm, inverse, witnesses }, .. }| {
            for (witness, generator) in witnesses.get_mut().into_iter().flatten().zip(generators) {
                lifted.step.advance(generator, [perm, inverse], witness);
            }
        });
        let known = self.labeling.witnesses.take();
        let mut witnesses = known.unwrap_or_else(|| witnesses_of(&self.lifted, &self.probes, &self.labeling));
        for (index, (probe, witness)) in self.probes.iter_mut().zip(&mut witnesses).enumerate() {
            lifted.follow([self.lifted.len(), index], &self.labeling, probe, witness);
        }
        self.labeling.witnesses = witnesses.into();
        self.lifted.push(Arc::new(lifted));
    }
}

impl Lifted {
    /// Makes a probe lie in the form in this layer too. `seed` picks its part in the subspace.
    fn follow(&self, seed: [usize; 2], labeling: &Mover, probe: &mut Perm, witness: &mut Perm) {
        let (prime, seed) = (self.step.layer.prime, pair(seed[0] as u32, seed[1] as u32));
        let defect = self.form.residue(&self.step.defect(probe, labeling, witness), prime);
        let mut word = scaled(&defect, prime - 1, prime);
        for (row, index) in self.form.rows.iter().zip(0..) {
            add_multiple(&mut word, row, (pair(seed, index) % u32::from(prime)) as u8, prime);
        }
        if word.iter().any(|&x| x != 0) {
            *probe = self.step.layer.write(&word) * &*probe;
        }
        self.step.advance(probe, [&labeling.perm, &labeling.inverse], witness);
    }
}

/// Sets a probe's digit to zero in all blocks. The level's earlier digits were set before this one was chosen, so what
/// they left here is no invariant.
fn clear(layer: &Layer, probe: &mut Perm) {
    let word = if layer.is_digit() { layer.read(|x| probe.image(x)) } else { Vec::new() };
    if word.iter().any(|&x| x != 0) {
        *probe = layer.write(&scaled(&word, layer.prime - 1, layer.prime)) * &*probe;
    }
}

/// Multiplies a mover by an element of the layer at hand. Its witnesses hold as before.
fn translate(mover: &mut Mover, system: &Coboundaries, vector: &[u8]) {
    if vector.iter().any(|&x| x != 0) {
        mover.perm *= &system.translation(vector);
        mover.inverse = mover.perm.inverse();
    }
}

fn witnesses_of(lifted: &[Arc<Lifted>], tuple: &[Perm], mover: &Mover) -> Vec<Perm> {
    let mut witnesses = vec![Perm::identity(mover.perm.degree()); tuple.len()];
    for (element, witness) in tuple.iter().zip(&mut witnesses) {
        for layer in lifted {
            layer.step.advance(element, [&mover.perm, &mover.inverse], witness);
        }
    }
    witnesses
}

/// By how much each member of the tuple misses `G^mover` in the layer of `step`.
fn defects(lifted: &[Arc<Lifted>], step: &Step, tuple: &[Perm], mover: &Mover) -> impl Iterator<Item = Vec<u8>> {
    let witnesses = mover.witnesses.get_or_init(|| witnesses_of(lifted, tuple, mover));
    tuple.iter().zip(witnesses).map(|(element, witness)| step.defect(element, mover, witness))
}
