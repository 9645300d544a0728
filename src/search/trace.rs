//! The record of what refining one node did, compared with a reference as it is written.

use std::cmp::Ordering;

/// The node's trace has left the reference, so the node is of no use.
pub(super) struct Pruned;

pub(super) type Refined = Result<(), Pruned>;

pub(super) struct Trace<'a> {
    reference: &'a [u32],
    events: Vec<u32>,
    /// Set once the trace is known to be less than the reference, and from the start if there is none.
    less: bool,
    accepts_less: bool,
}

impl<'a> Trace<'a> {
    /// Prunes nothing.
    pub fn free() -> Self {
        Self { reference: &[], events: Vec::new(), less: true, accepts_less: true }
    }

    /// Prunes a node unless its trace is `reference`.
    pub fn equal_to(reference: &'a [u32]) -> Self {
        Self { reference, events: Vec::new(), less: false, accepts_less: false }
    }

    /// Prunes a node whose trace is lexicographically greater than `reference`.
    pub fn at_most(reference: &'a [u32]) -> Self {
        Self { reference, events: Vec::new(), less: false, accepts_less: true }
    }

    /// Records a hash. Hashes are odd and the end mark is even, so no trace is a prefix of another.
    #[inline]
    pub fn record(&mut self, hash: u32) -> Refined {
        self.push(hash | 1)
    }

    /// Ends the trace. Nodes with equal traces have the same number of cells, whatever collides.
    pub fn finish(&mut self, cells: usize) -> Refined {
        self.push(!(cells as u32) << 1)
    }

    #[inline]
    fn push(&mut self, event: u32) -> Refined {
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
    pub fn improvement(self) -> Option<Vec<u32>> {
        self.less.then_some(self.events)
    }
}
