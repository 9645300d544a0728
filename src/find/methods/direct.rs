//! The methods that need no refining search. docs/direct.md describes them.

use super::reductions::outline;
use super::{Automorphisms, Method, Reply, Verdict, is_even, matching_up, quotient};
use crate::find::{Finder, Question, exit};
use crate::frozen::direct::backtrack::{self, Pattern, powers};
use crate::frozen::parts::assembly::Want;
use crate::frozen::search::Found;
use crate::frozen::written::Subject;
use crate::frozen::written::plain::Kind;
use crate::{Error, Object};

/// Within a group with a chain: a plain backtrack over the images of a few points. It declines when its budget, which is
/// linear in the input, is spent.
#[derive(Debug)]
pub(super) struct Backtrack;

impl Method for Backtrack {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        let Some(plain) = subject.plain()? else { return Ok(None) };
        Ok(subject.cache.lasting(|| plain.automorphisms()).map(Automorphisms::Listed))
    }

    fn transporter(&self, _: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Written(source), Question::Written(target)] = questions else { return Ok(None) };
        let Some(plain) = source.plain()? else { return Ok(None) };
        let pattern = if let (Kind::Coset(group), Object::LabelingCoset(..)) = (plain.kind, target.object) {
            let Some(back) = exit::way_back(source, target)? else { return Ok(Some(Verdict::Different)) };
            let back = back.dense(source.degree);
            let shifted = (0..source.degree).map(|point| group.place(back.image(point))).collect();
            Pattern::new(plain.pattern.term.clone(), vec![plain.pattern.places[0].clone(), shifted])
        } else {
            let Some(other) = target.plain()? else { return Ok(None) };
            let is_alike = match (plain.kind, other.kind) {
                (Kind::Cyclic(a), Kind::Cyclic(b)) => a == b,
                kinds => matches!(kinds, (Kind::Term, Kind::Term)),
            };
            if !is_alike || plain.pattern.size() != other.pattern.size() {
                return Ok(Some(Verdict::Different));
            }
            other.pattern
        };
        let (groups, patterns) = (plain.groups(), [&plain.pattern, &pattern]);
        let found = source.cache.lasting(|| match plain.kind {
            Kind::Cyclic(order) => powers::conjugator(&groups, patterns, order, &mut plain.budget()),
            _ => backtrack::transporter(&groups, patterns, &mut plain.budget()),
        });
        Ok(found.ok().map(|element| Verdict::of(element.map(|element| plain.ambient.on_points(&element)))))
    }
}

/// Under colours: trees of points, and cyclic groups.
#[derive(Debug)]
pub(super) struct ClosedForm;

impl Method for ClosedForm {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        Ok(subject.in_closed_form(Want::Automorphisms)?.map(|solution| Automorphisms::Listed(solution.normalizer)))
    }

    fn transporter(&self, _: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Written(source), Question::Written(target)] = questions else { return Ok(None) };
        let Some(own) = source.nesting()? else { return Ok(None) };
        let Some(other) = target.nesting()? else { return Ok(None) };
        if source.cyclic()?.is_some() != target.cyclic()?.is_some() {
            return Ok(Some(Verdict::Different));
        }
        if !is_even(source) {
            return Ok(Some(Verdict::IfAny(matching_up(source, [own, other].map(|tree| tree.layout().points)))));
        }
        let solutions = source.in_closed_form(Want::Labeling)?.zip(target.in_closed_form(Want::Labeling)?);
        Ok(solutions.map(|(there, back)| Verdict::IfAny(quotient([there.labels, back.labels]))))
    }
}

/// An object that each generator of the ambient group keeps.
#[derive(Debug)]
pub(super) struct WholeAmbient;

impl Method for WholeAmbient {
    fn automorphisms(&self, _: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Part(part) = question else { return Ok(None) };
        Ok(part.kept_by_all().map(|whole| Found::new(whole.clone()).into()))
    }
}

/// Whether quick tests show that two objects in the symmetric group are not conjugate. That may spare the proof of a
/// large ambient group. Faults in the objects are the errors that they would be later.
pub(crate) fn differ_at_a_glance(subjects: [&Subject; 2]) -> Result<bool, Error> {
    let questions = subjects.map(Question::Written);
    if let Some(verdict) = ClosedForm.transporter(&Finder::QUICKEST, questions)? {
        return Ok(exit::check_verdict(questions, verdict)?.is_none());
    }
    let are_groups = subjects.iter().all(|subject| matches!(subject.object, Object::Group(_)));
    Ok(are_groups && subjects[0].product()?.map(outline) != subjects[1].product()?.map(outline))
}
