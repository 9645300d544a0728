//! Random elements of a group from its generators, by product replacement.

use fastrand::Rng;

use crate::perm::Perm;

/// An endless, repeatable stream of elements. They affect how long work takes, never its result.
///
/// Every replacement passes through one accelerator slot, so words grow fast even with many generators.
pub(crate) struct RandomElements {
    slots: Vec<Perm>,
    accelerator: Perm,
    accumulator: Perm,
    rng: Rng,
}

impl RandomElements {
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        let identity = Perm::identity(degree);
        let mut slots: Vec<Perm> = generators.iter().cycle().take(generators.len().max(5)).cloned().collect();
        slots.resize(slots.len().max(1) + 1, identity.clone());
        let mut stream =
            Self { slots, accelerator: identity.clone(), accumulator: identity, rng: Rng::with_seed(0x5eed) };
        for source in 0..stream.slots.len() {
            stream.replace(source);
        }
        (0..8 + generators.len()).for_each(|_| stream.stir());
        stream
    }

    fn replace(&mut self, source: usize) -> usize {
        let count = self.slots.len();
        let target = (source + self.rng.usize(1..count)) % count;
        self.accelerator *= &self.slots[source];
        self.slots[target] *= &self.accelerator;
        target
    }

    /// Moves on without giving an element.
    pub(super) fn stir(&mut self) {
        let source = self.rng.usize(0..self.slots.len());
        let target = self.replace(source);
        self.accumulator *= &self.slots[target];
    }

    pub fn draw(&mut self) -> Perm {
        self.stir();
        self.accumulator.clone()
    }
}
