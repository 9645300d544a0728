//! The one exit: each answer is checked here, whichever method gave it, and a check that fails is an internal error.
//!
//! It is checked that each generator and each conjugator lies in the ambient group and sends the object where it
//! should. That no automorphism is missing, the order, and a "no" rest on the method.

use super::Question;
use super::methods::Verdict;
use crate::frozen::term::{Matcher, Term};
use crate::frozen::written::Subject;
use crate::object::Support;
use crate::{Error, Group, Object, Permutation};

pub(crate) fn check_group(question: Question, group: &Group) -> Result<(), Error> {
    Error::unless(are_allowed(question, group.generators()), "a generator lies outside the ambient group")?;
    Error::unless(all_send([question; 2], group.generators())?, "a generator does not keep the input")
}

pub(super) fn check_verdict(questions: [Question; 2], verdict: Verdict) -> Result<Option<Permutation>, Error> {
    let (element, is_claimed) = match verdict {
        Verdict::Different => return Ok(None),
        Verdict::Sends(element) => (element, true),
        Verdict::IfAny(element) => (element, false),
    };
    let elements = std::slice::from_ref(&element);
    Error::unless(are_allowed(questions[0], elements), "a conjugator lies outside the ambient group")?;
    let sends = all_send(questions, elements)?;
    Error::unless(sends || !is_claimed, "a conjugator does not send one input to the other")?;
    Ok(sends.then_some(element))
}

fn are_allowed(question: Question, elements: &[Permutation]) -> bool {
    match question {
        Question::Written(subject) => subject.cache.lasting(|| subject.ambient.contains_all(elements)),
        Question::Code(_, part) | Question::Part(part) => elements
            .iter()
            .all(|element| element.end() <= part.degree() && part.ambient.holds(&element.dense(part.degree()))),
    }
}

/// Whether each element sends the first object to the second.
fn all_send(questions: [Question; 2], elements: &[Permutation]) -> Result<bool, Error> {
    Ok(match questions {
        [Question::Written(source), Question::Written(target)] => return all_send_written(source, target, elements),
        // The maps are tested on the code's own rows, not on the points that the methods saw.
        [Question::Code(source, part), Question::Code(target, _)] => {
            elements.iter().all(|element| source.is_sent_to(&source.map(&element.dense(part.degree())), target))
        }
        [Question::Part(source), Question::Part(target)] => {
            let matcher = Matcher::new(&target.term);
            elements.iter().all(|element| matcher.is_image(&source.term, &element.dense(source.degree())))
        }
        _ => false,
    })
}

/// Each test here is exact. It takes a view that is at hand, since any other might cost more than the answer did.
fn all_send_written(source: &Subject, target: &Subject, elements: &[Permutation]) -> Result<bool, Error> {
    let mut elements = elements.iter();
    let (views, is_own) = ([&source.views, &target.views], std::ptr::eq(source, target));
    // A tree tells in time that depends on the points moved, and a cyclic group has many such generators.
    let nesting = source.views.nesting.get().and_then(Option::as_ref).filter(|_| is_own);
    let keeps_tree = |element: &Permutation| nesting.is_some_and(|nesting| nesting.is_kept_by(element));
    for cyclics in [views.map(|views| views.rotations.get()), views.map(|views| views.cyclic.get())] {
        if let [Some(Some(a)), Some(Some(b))] = cyclics {
            return Ok(elements.all(|element| keeps_tree(element) || a.is_sent_to(element, b)));
        }
    }
    if nesting.is_some() {
        return Ok(elements.all(keeps_tree));
    }
    if let [Some(Some(a)), Some(Some(b))] = views.map(|views| views.product.get()) {
        return Ok((is_own || a.order() == b.order()) && elements.all(|element| a.conjugates_into(element, b)));
    }
    if let Some(Some(group)) = source.views.coset_group.get() {
        let holds_all = |elements: &[Permutation]| source.cache.lasting(|| group.contains_all(elements));
        if is_own {
            return Ok(holds_all(elements.as_slice()));
        }
        let Some(back) = way_back(source, target)? else { return Ok(false) };
        return Ok(holds_all(&elements.map(|element| element.then(&back)).collect::<Vec<_>>()));
    }
    let mut all_send = |[(from, source), (to, target)]: [(&Support, &Term); 2]| {
        let matcher = Matcher::new(target);
        elements.all(|element| from.transport(element, to).is_some_and(|map| matcher.is_image(source, &map)))
    };
    if let [Some(a), Some(b)] = views.map(|views| views.whole.get()) {
        return Ok(all_send([a, b].map(|whole| (&whole.support, &whole.part.term))));
    }
    let resolve = |subject: &Subject| {
        let support = Support::of(subject.degree, subject.object, &[]);
        Term::on(&support, subject.object).map(|term| (support, term))
    };
    let (a, b) = (resolve(source)?, if is_own { None } else { Some(resolve(target)?) });
    Ok(all_send([&a, b.as_ref().unwrap_or(&a)].map(|(support, term)| (support, term))))
}

/// For labeling cosets `Kρ` and `Lσ`: `σρ⁻¹`, if that conjugates `L` to `K`. An element then sends the one coset to the
/// other exactly if this takes it into `K`. Otherwise none does.
pub(super) fn way_back(source: &Subject, target: &Subject) -> Result<Option<Permutation>, Error> {
    let (Object::LabelingCoset(own, rho), Object::LabelingCoset(other, sigma), Some(group)) =
        (source.object, target.object, source.coset_group()?)
    else {
        return Ok(None);
    };
    let back = sigma.then(&rho.inverse());
    let dense = back.dense(source.degree);
    let other = other.renamed(&|point| dense.image(point));
    if other.generators() == own.generators() {
        return other.check_order(&group.order()).map(|()| Some(back));
    }
    let has_one_order = source.cache.prove(&other)?.order() == group.order();
    Ok((has_one_order && source.cache.lasting(|| group.contains_all(other.generators()))).then_some(back))
}
