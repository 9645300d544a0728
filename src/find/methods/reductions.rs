//! The methods that turn a question into smaller ones.

use num_bigint::BigUint;

use super::{Automorphisms, Method, Reply, Verdict, is_even, matching_up, quotient};
use crate::Error;
use crate::find::{Finder, Question};
use crate::frozen::direct::Cyclic;
use crate::frozen::parts::assembly::Want;
use crate::frozen::parts::factors::Factor;
use crate::frozen::parts::product::Product;
use crate::frozen::parts::{Recipe, Symmetries};
use crate::frozen::search::Part;
use crate::frozen::term::Term;
use crate::frozen::written::{Subject, Whole};
use crate::perm::Perm;

/// The dihedral group of a polygon and its rotations determine each other, so they have the same answers.
#[derive(Debug)]
pub(super) struct Rotations;

impl Method for Rotations {
    fn automorphisms(&self, finder: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        let Some(rotations) = subject.rotations()?.map(Cyclic::as_object) else { return Ok(None) };
        finder.find(Question::Written(&subject.beside(&rotations))).map(Some)
    }

    fn transporter(&self, finder: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Written(source), Question::Written(target)] = questions else { return Ok(None) };
        let Some(own) = source.rotations()?.map(Cyclic::as_object) else { return Ok(None) };
        let Some(other) = target.rotations()?.map(Cyclic::as_object) else { return Ok(None) };
        finder.compare([&source.beside(&own), &target.beside(&other)].map(Question::Written)).map(Some)
    }
}

/// A group that keeps the colours falls into [parts](crate::frozen::parts): copies of orbits, direct factors, and the
/// two groups of a wreath product. Giants and projective groups are answered there, and the other parts by the finder.
#[derive(Debug)]
pub(super) struct Factors;

impl Method for Factors {
    fn automorphisms(&self, finder: &Finder, question: Question) -> Reply<Automorphisms> {
        let Question::Written(subject) = question else { return Ok(None) };
        let recipe = Recipe { naming: &finder.description, symmetries: finder };
        Ok(subject.by_factors(&recipe, Want::Automorphisms)?.map(|solution| Automorphisms::Listed(solution.normalizer)))
    }

    fn transporter(&self, finder: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let [Question::Written(source), Question::Written(target)] = questions else { return Ok(None) };
        let (own, other, colors) = match (source.product()?, target.product()?, source.ambient.colors()) {
            (Some(own), Some(other), Some(colors)) => (own, other, &colors.of),
            (None, None, _) | (.., None) => return Ok(None),
            // Only one is a group that keeps the colours. The other may still state a false order.
            (Some(_), None, _) => return target.whole().map(|_| Some(Verdict::Different)),
            (None, Some(_), _) => return source.whole().map(|_| Some(Verdict::Different)),
        };
        if outline(own) != outline(other) {
            return Ok(Some(Verdict::Different));
        }
        let cores =
            if is_even(source) { None } else { own.as_searched().and_then(|own| Some([own, other.as_searched()?])) };
        let Some(cores) = cores else { return by_labelings(finder, [source, target]).map(Some) };
        // The points of a core are coloured by the colours of their copies.
        let palette = |factor: &Factor| {
            sorted(factor.copies.iter().map(|copies| copies.iter().map(|&x| colors[x]).collect::<Vec<_>>()).collect())
        };
        let factors = [cores[0].0, cores[1].0];
        if palette(factors[0]) != palette(factors[1]) {
            return Ok(Some(Verdict::Different));
        }
        let parts = cores.map(|(factor, core)| Part::new(Term::Group(core), factor.labelings(colors)));
        let verdict = finder.compare(parts.each_ref().map(Question::Part))?;
        Ok(Some(verdict.map(|element| {
            let images = factors[1].copies.sorted_by(&element.inverse().dense(parts[0].degree()));
            matching_up(source, [&factors[0].copies, &images].map(|copies| copies.points().to_vec()))
        })))
    }
}

/// The order and the orbit lengths.
pub(super) fn outline(product: &Product) -> (BigUint, Vec<usize>) {
    (product.order(), sorted(product.orbit_lengths()))
}

/// Any question is one about a part: the object on the points that it speaks of, or the code on the points that it is
/// spread over. The other points of each colour are permuted freely.
#[derive(Debug)]
pub(super) struct PointsInUse;

impl Method for PointsInUse {
    fn automorphisms(&self, finder: &Finder, question: Question) -> Reply<Automorphisms> {
        let subject = match question {
            Question::Written(subject) => subject,
            Question::Code(_, part) => return finder.find(Question::Part(part)).map(Some),
            Question::Part(_) => return Ok(None),
        };
        let whole = subject.whole()?;
        let solution = subject.around(whole, finder.answer(&whole.part, None), Want::Automorphisms);
        Ok(Some(Automorphisms::Listed(solution.normalizer)))
    }

    fn transporter(&self, finder: &Finder, questions: [Question; 2]) -> Reply<Verdict> {
        let (source, target) = match questions {
            [Question::Written(source), Question::Written(target)] => (source, target),
            [Question::Code(_, a), Question::Code(_, b)] => {
                return finder.compare([a, b].map(Question::Part)).map(Some);
            }
            _ => return Ok(None),
        };
        // An ambient group with a chain fixes each point that it does not move, so there each is a colour of its own.
        let invariants = |Whole { support, part }: &Whole| {
            let color = |&point: &usize| source.ambient.colors().map_or(point, |colors| colors.of[point]);
            let group = if let Term::Group(group) | Term::Coset(group, _) = &part.term { Some(group) } else { None };
            let outline = group.map(|group| {
                (group.chain.order(), sorted(group.chain.orbits().lists().iter().map(Vec::len).collect()))
            });
            (sorted(support.points.iter().map(color).collect()), outline)
        };
        let (own, other) = (source.whole()?, target.whole()?);
        if invariants(own) != invariants(other) {
            return Ok(Some(Verdict::Different));
        }
        if is_even(source) {
            return by_labelings(finder, [source, target]).map(Some);
        }
        let verdict = finder.compare([&own.part, &other.part].map(Question::Part))?;
        Ok(Some(verdict.map(|element| {
            let labeling: Perm = element.inverse().dense(own.part.degree());
            matching_up(source, [own.support.points.clone(), other.support.sorted_by(&labeling)])
        })))
    }
}

/// For groups that come apart, whose parts are paired by their forms, and for the even half of a group, in which a
/// class splits if its normalizer is even.
fn by_labelings(finder: &Finder, [source, target]: [&Subject; 2]) -> Result<Verdict, Error> {
    let labels = |subject| finder.serve_naming(subject, &finder.description, Want::Labeling).map(|named| named.labels);
    Ok(Verdict::IfAny(quotient([labels(source)?, labels(target)?])))
}

fn sorted<T: Ord>(mut list: Vec<T>) -> Vec<T> {
    list.sort_unstable();
    list
}
