//! The two methods for any part: the search while its budget lasts, and then halving.

use fastrand::Rng;

use super::matching::matching_leaf;
use super::{Automorphisms, Method, Reply, Verdict};
use crate::Permutation;
use crate::find::tuning::{BRIEF, DIRECT_BUDGET};
use crate::find::{Finder, Question};
use crate::frozen::scheme::{Attempt, Plan, Selector};
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::ascent::first_path::{Fork, first_path, least_first};
use crate::frozen::search::tree::Tree;
use crate::frozen::search::tree::lift::Lift;
use crate::frozen::search::{Budget, Found, Part, Schedule, Spent};
use crate::frozen::term::{Matcher, Term};
use crate::group::{StabChain, Stabilizer};
use crate::perm::Perm;

/// Individualizing and refining, by the attempts of the finder's plan. It declines when those are spent.
#[derive(Debug)]
pub(super) struct Search;

impl Method for Search {
    fn automorphisms(&self, finder: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Part(part) = question else { return Ok(None) };
        Ok(Searcher::new(finder, part).and_then(|mut searcher| searcher.automorphisms()).map(Found::into))
    }

    fn transporter(&self, finder: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Part(source), Question::Part(target)] = questions else { return Ok(None) };
        Ok(Searcher::new(finder, target).and_then(|mut searcher| searcher.transporter(source)))
    }
}

/// Wiebking's method, in the cells that the finder's plan gives it.
#[derive(Debug)]
pub(super) struct Halving;

impl Method for Halving {
    fn automorphisms(&self, finder: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Part(part) = question else { return Ok(None) };
        Ok(Some(part.halved(part.plan(&finder.description).as_ref()).group().into()))
    }

    fn transporter(&self, finder: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Part(source), Question::Part(target)] = questions else { return Ok(None) };
        let [there, back] = [source, target].map(|part| part.halved(part.plan(&finder.description).as_ref()));
        // Both labelings are canonical, so no other element needs a test.
        let element = &there.labeling * &back.labeling.inverse();
        let sends = Matcher::new(&target.term).is_image(&source.term, &element);
        Ok(Some(Verdict::of(sends.then(|| Permutation::sparse(&element)))))
    }
}

/// The search in the trees of one part.
struct Searcher<'a> {
    part: &'a Part,
    plan: Plan,
    /// A shuffled finder picks the points of its first paths at random, and in its first attempt the cells too.
    luck: Option<Rng>,
    /// How many attempts have failed to find the automorphisms.
    failures: usize,
}

impl<'a> Searcher<'a> {
    fn new(finder: &Finder, part: &'a Part) -> Option<Self> {
        let mut plan = part.plan(&finder.description)?;
        if let Some(first) = finder.opening {
            plan.open_with(first);
        }
        if finder.seed.is_some() {
            let first = plan.opening.first().copied().unwrap_or_else(|| (plan.round)(0)[0]);
            plan.opening.insert(0, Attempt { budget: first.budget.min(BRIEF), ..first });
        }
        Some(Self { part, plan, luck: finder.seed.map(Rng::with_seed), failures: 0 })
    }

    fn automorphisms(&mut self) -> Option<Found> {
        let mut ascents = Ascents::new(self.part);
        for (attempt, tree) in Schedule::new(self.part, &self.plan) {
            let go_down = |tree: &mut Tree| go_down(tree, attempt.selector, &mut self.luck, self.failures == 0);
            match ascents.attempt(&mut tree.borrow_mut(), attempt.selector, Budget::new(&attempt, &self.plan), go_down)
            {
                Ok(group) => return Some(group),
                Err(Spent) => self.failures += 1,
            }
        }
        None
    }

    /// Compares `source` with this part. Most pairs are settled by one brief attempt, pruned by the group itself at most.
    /// The others are pruned by all automorphisms, in the attempts that did not fail to find those.
    fn transporter(&mut self, source: &Part) -> Option<Verdict> {
        let (Part { term, ambient, .. }, plan) = (self.part, self.plan.clone());
        let evident = match term {
            Term::Group(group) if group.generators.iter().all(|generator| ambient.holds(generator)) => &group.chain,
            _ => &StabChain::trivial(ambient.degree()),
        };
        let (first, _) = Schedule::new(self.part, &plan).next()?;
        let brief = Attempt { budget: first.budget.min(DIRECT_BUDGET), ..first };
        if let Ok(verdict) = self.seek(source, brief, true, &mut |lift| Stabilizer::new(&lift.chain(evident))) {
            return Some(verdict);
        }
        let mut group = self.automorphisms()?;
        Schedule::new(self.part, &plan).skip(self.failures).find_map(|(attempt, _)| {
            self.seek(source, attempt, false, &mut |lift| Stabilizer::new(group.chain(lift))).ok()
        })
    }

    /// Seeks a path of `source` in this part's tree. `known` gives automorphisms of this part.
    fn seek(
        &mut self,
        source: &Part,
        attempt: Attempt,
        is_first: bool,
        known: &mut dyn FnMut(&Lift) -> Stabilizer,
    ) -> Result<Verdict, Spent> {
        // The refinement applies to this part, and so to all its conjugates.
        let [Some(from), Some(to)] = [source, self.part].map(|part| part.tree(attempt.refinement)) else {
            return Ok(Verdict::Different);
        };
        let (from, to) = (&mut *from.borrow_mut(), &mut *to.borrow_mut());
        if from.root_trace() != to.root_trace() {
            return Ok(Verdict::Different);
        }
        let (forks, there) = (go_down(from, attempt.selector, &mut self.luck, is_first), from.labeling());
        let (matcher, budget) = (Matcher::new(&self.part.term), Budget::new(&attempt, &self.plan));
        let is_match = |back: &Perm| matcher.is_image(&source.term, &(&there * &back.inverse()));
        let back = matching_leaf(to, attempt.selector, &forks, budget, known, &is_match)?;
        Ok(Verdict::of(back.map(|back| Permutation::sparse(&(&there * &back.inverse())))))
    }
}

/// The first path. With luck, it starts each cell at a random point, and a brief attempt takes any cell.
fn go_down(tree: &mut Tree, selector: Selector, luck: &mut Option<Rng>, is_brief: bool) -> Vec<Fork> {
    first_path(tree, selector, &mut |tree| {
        let mut cell = least_first(tree, selector);
        let Some(rng) = luck else { return cell };
        // Lifting has to make its choices before any point is fixed.
        if is_brief && selector != Selector::Choices {
            cell = rng.choice(tree.partition().open_cells().collect::<Vec<_>>()).map_or(cell, <[u32]>::to_vec);
        }
        let first = rng.usize(..cell.len());
        cell.rotate_left(first);
        cell
    })
}
