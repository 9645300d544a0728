//! Going through a plan's attempts, and keeping to their budgets.

use std::collections::VecDeque;

use super::Part;
use super::part::SharedTree;
use crate::frozen::scheme::{Attempt, Plan};

/// A budget did not suffice.
#[derive(Debug)]
pub(crate) struct Spent;

/// How many more dead ends an attempt may meet.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    left: u64,
    nodes_per_charge: u64,
}

impl Budget {
    pub fn new(attempt: &Attempt, plan: &Plan) -> Self {
        Self { left: attempt.budget, nodes_per_charge: plan.nodes_per_charge }
    }

    /// Pays for a dead end that is `length` nodes long.
    pub fn charge(&mut self, length: usize) -> Result<(), Spent> {
        self.left = self.left.checked_sub(1 + length as u64 / self.nodes_per_charge).ok_or(Spent)?;
        Ok(())
    }
}

/// The attempts of a plan that apply to a part, each with its tree. They depend on the object's conjugacy class alone.
pub(crate) struct Schedule<'a> {
    part: &'a Part,
    plan: &'a Plan,
    waiting: VecDeque<Attempt>,
    next_round: u32,
    /// What is left of the plan's total. There is no further attempt once that is `None`.
    left: Option<u64>,
}

impl<'a> Schedule<'a> {
    pub fn new(part: &'a Part, plan: &'a Plan) -> Self {
        Self { part, plan, waiting: plan.opening.iter().copied().collect(), next_round: 0, left: Some(plan.total) }
    }

    /// The next attempt, with its budget cut to what is left.
    fn draw(&mut self) -> Option<Attempt> {
        if self.waiting.is_empty() && self.left.is_some() && self.next_round < self.plan.rounds {
            if self.next_round == 0 {
                self.fit_to_cells();
            }
            self.waiting.extend((self.plan.round)(self.next_round));
            self.next_round += 1;
        }
        let (attempt, left) = (self.waiting.pop_front()?, self.left?);
        self.left = (left > attempt.budget).then(|| left - attempt.budget);
        Some(Attempt { budget: attempt.budget.min(left), ..attempt })
    }

    fn fit_to_cells(&mut self) {
        let (Some(rule), Some(cells)) = (self.plan.cells, self.part.cells(self.plan)) else { return };
        let largest = cells.iter().map(Vec::len).max().unwrap_or(0);
        let most = 2u64.saturating_pow(largest as u32).saturating_mul(self.part.degree() as u64) / rule.share;
        self.left = self.left.filter(|_| most > 0).map(|left| left.min(most));
    }
}

impl Iterator for Schedule<'_> {
    type Item = (Attempt, SharedTree);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let attempt = self.draw()?;
            if let Some(tree) = self.part.tree(attempt.refinement) {
                return Some((attempt, tree));
            }
        }
    }
}
