//! The normalizers that the forest is grown from.
//!
//! The children of a class are numbered in the order in which its normalizer's generators reach them, and users store
//! those numbers in paths. So the forest needs the same *generators* in every release, where all other callers need the
//! same group. A search that ends soon therefore takes the fixed way below, through frozen code alone. One that grows
//! long is left to the finder, and its answer is brought into a normal form.

use std::collections::BTreeSet;

use crate::find::methods::{Automorphisms, Method, Reply};
use crate::find::{Finder, Question};
use crate::frozen::direct::Cyclic;
use crate::frozen::parts::assembly::Want;
use crate::frozen::parts::{Answer, Recipe, Symmetries};
use crate::frozen::scheme::{Attempt, Description, Plan, s2};
use crate::frozen::search::ascent::Ascents;
use crate::frozen::search::ascent::first_path::{first_path, least_first};
use crate::frozen::search::naming::{canonical_labeling, least_labeling};
use crate::frozen::search::tree::Tree;
use crate::frozen::search::{Budget, Found, Part, Schedule};
use crate::frozen::term::{LexChain, Term};
use crate::group::{StabChain, Subgroup};
use crate::object::AmbientGroup;
use crate::perm::Perm;

/// A search is long from this much [work](Part::work) on, which takes some tens of milliseconds.
pub(super) const LONG: usize = 1 << 21;

/// Below this degree, lifting has the second turn.
const LEAST_LIFTED_DEGREE: usize = 64;

/// The finder with [`Fixed`] as its one method.
pub(super) const FINDER: Finder = Finder { methods: &[&Fixed], ..Finder::QUICKEST };

#[derive(Debug)]
pub(super) struct Fixed;

impl Method for Fixed {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        let rotations = subject.rotations()?.map(Cyclic::as_object);
        let smaller = rotations.as_ref().map(|rotations| subject.beside(rotations));
        let subject = smaller.as_ref().unwrap_or(subject);
        let recipe = Recipe { naming: &Description { plan: Some(plan), ..s2::DESCRIPTION }, symmetries: self };
        let group = match subject.plain()?.and_then(|plain| subject.cache.lasting(|| plain.automorphisms())) {
            Some(group) => group,
            None => subject.solve(&recipe, Want::Automorphisms)?.normalizer,
        };
        Ok(Some(Automorphisms::Listed(group)))
    }
}

/// That of s2, except that lifting waits for the second turn in small groups and in small primitive ones.
fn plan(term: &Term, ambient: &AmbientGroup) -> Plan {
    let mut plan = s2::DESCRIPTION.plan.expect("s2 searches")(term, ambient);
    if let (Term::Group(group), [first, _, ..]) = (term, &plan.opening[..])
        && let (Some(sizes), degree) = (first.refinement.lifts, group.chain.degree())
        && (degree < LEAST_LIFTED_DEGREE || degree <= sizes.largest_block && group.is_primitive())
    {
        plan.opening.swap(0, 1);
    }
    plan
}

impl Symmetries for Fixed {
    fn of(&self, part: &Part, next: Option<Attempt>) -> Found {
        search(part, next).0
    }

    /// Generators that exchange two parts are made from their labelings, so the choice of those is fixed too.
    fn answer(&self, part: &Part, naming: Option<&Description>) -> Answer {
        if let Some(answer) = Answer::if_kept_by_all(part) {
            return answer;
        }
        let Some(plan) = naming.and_then(|naming| part.plan(naming)) else {
            return Answer::new(self.of(part, None), Perm::identity(part.degree()));
        };
        let (mut group, only_leaf) = search(part, plan.opening.first().copied());
        let mut schedule = Schedule::new(part, &plan);
        while part.work() <= LONG {
            let Some((attempt, tree)) = schedule.next() else {
                return Answer::new(group, part.halved(Some(&plan)).labeling.clone());
            };
            let labeling = match &only_leaf {
                Some((own, labeling)) if own.is_like(&attempt) => Ok(labeling.clone()),
                _ => {
                    let budget = Budget::new(&attempt, &plan);
                    least_labeling(part, &mut tree.borrow_mut(), attempt.selector, budget, &mut group)
                }
            };
            if let Ok(labeling) = labeling {
                return Answer::new(group, labeling);
            }
        }
        let labeling = canonical_labeling(part, &plan, &mut group);
        let least = LexChain::new(group.on_points()).least_in_coset(&labeling);
        Answer::new(group, least)
    }
}

/// The group. If all leaves of the attempt that found it are equivalent, also that attempt and its first leaf.
fn search(part: &Part, next: Option<Attempt>) -> (Found, Option<(Attempt, Perm)>) {
    let mut plan = plan(&part.term, &part.ambient);
    next.into_iter().for_each(|first| plan.open_with(first));
    let (mut schedule, mut ascents) = (Schedule::new(part, &plan), Ascents::new(part));
    while part.work() <= LONG {
        let Some((attempt, tree)) = schedule.next() else {
            let halved = part.halved(Some(&plan));
            return (if part.work() > LONG { normal_form(&halved.automorphisms) } else { halved.group() }, None);
        };
        // The first leaf, and the order of the group if each cell on the way to it is one orbit.
        let (selector, mut first) = (attempt.selector, None);
        let go_down = |tree: &mut Tree| {
            let forks = first_path(tree, selector, &mut |tree| least_first(tree, selector));
            let order = forks.iter().fold(tree.leaf_group().chain.order(), |order, fork| order * fork.picks[0].length);
            first = Some((tree.labeling(), order));
            forks
        };
        if let Ok(group) = ascents.attempt(&mut tree.borrow_mut(), selector, Budget::new(&attempt, &plan), go_down) {
            let only_leaf = first.filter(|(_, order)| order == group.order());
            return (group, only_leaf.map(|(labeling, _)| (attempt, labeling)));
        }
    }
    (normal_form(Finder::QUICKEST.of(part, None).on_points()), None)
}

/// The group with generators and a chain that depend on its elements alone.
fn normal_form(group: &StabChain) -> Found {
    let generators = LexChain::new(group).generators();
    let base: Vec<usize> =
        generators.iter().filter_map(Perm::first_moved).collect::<BTreeSet<_>>().into_iter().collect();
    Found::new(Subgroup { chain: StabChain::from_strong(group.degree(), &base, generators.clone()), generators })
}
