//! Random elements of a group from its generators, by product replacement with an accumulator.

use fastrand::Rng;

use crate::perm::Perm;

/// An endless, repeatable stream of elements. They affect how long work takes, never its result.
pub(crate) struct RandomElements {
    slots: Vec<Perm>,
    accumulator: Perm,
    rng: Rng,
}

impl RandomElements {
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        let mut slots: Vec<Perm> = generators.iter().cycle().take(generators.len().max(6)).cloned().collect();
        slots.resize(slots.len() + 2, Perm::identity(degree));
        let mut stream = Self { slots, accumulator: Perm::identity(degree), rng: Rng::with_seed(0x5eed) };
        (0..20 + 4 * generators.len()).for_each(|_| stream.stir());
        stream
    }

    fn stir(&mut self) {
        let count = self.slots.len();
        let target = self.rng.usize(0..count);
        let source = (target + self.rng.usize(1..count)) % count;
        let [target, source] = self.slots.get_disjoint_mut([target, source]).expect("two different slots");
        *target *= source;
        self.accumulator *= target;
    }

    pub fn draw(&mut self) -> Perm {
        self.stir();
        self.stir();
        self.accumulator.clone()
    }
}
