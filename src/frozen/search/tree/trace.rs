//! The record of what refining one node did, compared with a reference as it is written.

use std::cmp::Ordering;

/// The node's trace has left the reference, so the node is of no use.
pub(crate) struct Pruned;

pub(crate) type Refined = Result<(), Pruned>;

pub(crate) struct Trace<'a> {
    reference: &'a [u64],
    events: Vec<u64>,
    /// Set once the trace is known to be less than the reference, and from the start if there is none.
    less: bool,
    accepts_less: bool,
    /// Whether steps that split nothing in the reference are left out.
    is_hasty: bool,
}

/// Set in the events of steps that split nothing.
const IDLE: u64 = 1 << 31;
/// Set in marks, and in no step.
const MARK: u64 = 1 << 63;

impl<'a> Trace<'a> {
    /// Prunes nothing.
    pub fn free() -> Self {
        Self { reference: &[], events: Vec::with_capacity(32), less: true, accepts_less: true, is_hasty: false }
    }

    /// The events of a refinement that nothing prunes.
    pub fn whole(refine: impl FnOnce(&mut Self) -> Refined) -> Vec<u64> {
        let mut trace = Self::free();
        assert!(refine(&mut trace).is_ok(), "a free trace prunes nothing");
        trace.events
    }

    /// Prunes a node unless its trace is `reference`.
    pub fn equal_to(reference: &'a [u64]) -> Self {
        Self { reference, events: Vec::new(), less: false, accepts_less: false, is_hasty: false }
    }

    /// Passes every node that `equal_to` does, with the same cells and less work, but also passes more others.
    pub fn hastily_equal_to(reference: &'a [u64]) -> Self {
        Self { is_hasty: true, ..Self::equal_to(reference) }
    }

    /// Prunes a node whose trace is lexicographically greater than `reference`.
    pub fn at_most(reference: &'a [u64]) -> Self {
        Self { reference, events: Vec::new(), less: false, accepts_less: true, is_hasty: false }
    }

    /// Records a step of refinement. Traces that make more `progress` come first: their nodes lie
    /// nearer to the leaves.
    #[inline]
    pub fn record(&mut self, progress: usize, hash: u32) -> Refined {
        self.record_step(progress, hash, false)
    }

    /// The same for a step that has no effect but its splits, and that [`Self::skips_step`] may spare.
    #[inline]
    pub fn record_step(&mut self, progress: usize, hash: u32, is_idle: bool) -> Refined {
        self.push((!(progress as u64) << 32) & !MARK | u64::from(hash >> 1) | if is_idle { IDLE } else { 0 })
    }

    /// Whether the next step is to be left out. It then counts as recorded.
    #[inline]
    pub fn skips_step(&mut self) -> bool {
        let skips = self.is_hasty && self.reference[0] & (MARK | IDLE) == IDLE;
        self.reference = &self.reference[usize::from(skips)..];
        skips
    }

    /// Records a number exactly, so that no collision hides it. Marks are greater than all steps, and
    /// each trace ends in one. So no trace is a prefix of another.
    pub fn mark(&mut self, number: usize) -> Refined {
        self.push(!(number as u64))
    }

    #[inline]
    fn push(&mut self, event: u64) -> Refined {
        if !self.less {
            match event.cmp(&self.reference[0]) {
                Ordering::Equal if !self.accepts_less => {
                    self.reference = &self.reference[1..];
                    return Ok(());
                }
                Ordering::Equal => self.reference = &self.reference[1..],
                Ordering::Less if self.accepts_less => self.less = true,
                _ => return Err(Pruned),
            }
        }
        self.events.push(event);
        Ok(())
    }

    /// The events, if they should replace the reference.
    pub fn improvement(self) -> Option<Vec<u64>> {
        self.less.then_some(self.events)
    }
}
