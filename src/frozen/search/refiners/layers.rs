//! [Lifting](crate::frozen::search::lifting) through the layers of a solvable group, as far as the choices are singletons.
//!
//! Once all layers are done, what is left to choose differs by an automorphism, and the canonical labeling ends the path.
//!
//! Invariant: the layers are taken by their size and by the cells of their choices, and the trace gets their forms.

use std::rc::Rc;

use super::{Refiner, View};
use crate::frozen::search::lifting::{Lifting, Stop};
use crate::frozen::search::tree::partition::Partition;
use crate::frozen::search::tree::trace::{Pruned, Refined, Trace};
use crate::frozen::search::tree::track::Track;
use crate::group::Subgroup;

pub(crate) struct LayerRefiner {
    /// There is none below a node that got stuck.
    state: Option<Rc<Lifting>>,
    saved: Vec<Option<Rc<Lifting>>>,
}

impl LayerRefiner {
    pub fn new(lifting: Lifting) -> Self {
        Self { state: Some(Rc::new(lifting)), saved: Vec::new() }
    }
}

impl Refiner for LayerRefiner {
    fn weigh(&mut self, _: &View, _: &mut [u32]) {}

    fn propagate(&mut self, _: &mut [Track], partition: &mut Partition, trace: &mut Trace) -> Refined {
        let Some(state) = self.state.as_mut().filter(|_| !partition.is_discrete()) else { return Ok(()) };
        let next = |state: &Lifting| {
            let made = state.open_choices().filter(|&(_, choice)| partition.is_singleton(choice));
            made.min_by_key(|&(blocks, choice)| (blocks, partition.cell_of(choice)))
        };
        while let Some((_, choice)) = next(state) {
            match Rc::make_mut(state).choose(choice, trace) {
                Ok(()) => {}
                Err(Stop::Pruned) => return Err(Pruned),
                Err(Stop::Stuck) => {
                    self.state = None;
                    return trace.record(0, 0);
                }
            }
        }
        if !state.is_finished() {
            return Ok(());
        }
        let mut labels = vec![0; partition.size()];
        state.labeling().for_each(|point, label| labels[point] = label as u32);
        trace.record(0, partition.split_all(&labels))
    }

    fn open_choices(&self) -> Vec<(usize, usize)> {
        self.state.iter().flat_map(|state| state.open_choices()).collect()
    }

    fn leaf_group(&self, _degree: usize) -> Option<Subgroup> {
        self.state.as_ref().filter(|state| state.is_finished()).map(|state| state.normalizer())
    }

    fn save(&mut self) {
        self.saved.push(self.state.clone());
    }

    fn restore(&mut self) {
        self.state = self.saved.pop().expect("a saved state");
    }
}
