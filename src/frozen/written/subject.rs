//! The object that a question is about, with the ways of looking at it.

use std::cell::OnceCell;

use crate::frozen::direct::{Cyclic, Nesting, rotations};
use crate::frozen::parts::product::Product;
use crate::frozen::search::Part;
use crate::frozen::term::Term;
use crate::object::{AmbientGroup, Support};
use crate::{Cache, Error, Group, Object, Permutation};

/// An object on `degree` points, in its ambient group.
///
/// Each view is worked out once, when it is first asked for, and then serves the methods and the check of their answer.
/// A view that learns the order of a group refuses a false stated one.
pub(crate) struct Subject<'a> {
    pub object: &'a Object,
    pub degree: usize,
    pub ambient: &'a AmbientGroup,
    pub cache: &'a Cache,
    pub views: Views,
}

#[derive(Default)]
pub(crate) struct Views {
    pub rotations: OnceCell<Option<Cyclic>>,
    pub cyclic: OnceCell<Option<Cyclic>>,
    pub nesting: OnceCell<Option<Nesting>>,
    pub product: OnceCell<Option<Product>>,
    pub coset_group: OnceCell<Option<AmbientGroup>>,
    pub whole: OnceCell<Whole>,
}

/// All of the object as one part, on the points that it speaks of or that an ambient group with a chain moves.
pub(crate) struct Whole {
    pub support: Support,
    pub part: Part,
}

fn once<T>(view: &OnceCell<T>, work: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match view.get() {
        Some(known) => Ok(known),
        None => work().map(|value| view.get_or_init(|| value)),
    }
}

impl<'a> Subject<'a> {
    pub fn new(object: &'a Object, degree: usize, ambient: &'a AmbientGroup, cache: &'a Cache) -> Result<Self, Error> {
        Error::unless_below(object.end(), degree)?;
        Ok(Self { object, degree, ambient, cache, views: Views::default() })
    }

    /// Another object on the same points, in the same ambient group.
    pub fn beside(&self, object: &'a Object) -> Self {
        Self { object, views: Views::default(), ..*self }
    }

    /// The group of a group or a coset, and the coset's representative.
    fn group(&self) -> Option<(&'a Group, Option<&'a Permutation>)> {
        match self.object {
            Object::Group(group) => Some((group, None)),
            Object::Coset(group, rep) => Some((group, Some(rep))),
            _ => None,
        }
    }

    /// For the dihedral group of a polygon, its rotations.
    pub fn rotations(&self) -> Result<Option<&Cyclic>, Error> {
        let work = || {
            let Object::Group(group) = self.object else { return Ok(None) };
            let Some(cyclic) = rotations(group) else { return Ok(None) };
            group.check_order(&(cyclic.order() * 2u8)).map(|()| Some(cyclic))
        };
        once(&self.views.rotations, work).map(Option::as_ref)
    }

    /// The object as a cyclic group.
    pub fn cyclic(&self) -> Result<Option<&Cyclic>, Error> {
        let work = || {
            let Some((group, rep)) = self.group() else { return Ok(None) };
            let cyclic = Cyclic::of(group).filter(|cyclic| rep.is_none_or(|rep| cyclic.contains(rep)));
            let Some(cyclic) = cyclic else { return Ok(None) };
            group.check_order(&cyclic.order()).map(|()| Some(cyclic))
        };
        once(&self.views.cyclic, work).map(Option::as_ref)
    }

    /// Under colours, the object as a tree. For a cyclic group that keeps the colours, it is that of the generator.
    pub fn nesting(&self) -> Result<Option<&Nesting>, Error> {
        let work = || {
            let Some(colors) = self.ambient.colors() else { return Ok(None) };
            Ok(match (self.cyclic()?.filter(|cyclic| colors.are_kept_by(&cyclic.generator)), self.object) {
                (Some(cyclic), _) => Nesting::of(&Object::Perm(cyclic.generator.clone()), &colors.of),
                (None, Object::Group(_) | Object::Coset(..) | Object::LabelingCoset(..)) => None,
                (None, object) => Nesting::of(object, &colors.of),
            })
        };
        once(&self.views.nesting, work).map(Option::as_ref)
    }

    /// Under colours, a group that keeps them as the product of its factors.
    pub fn product(&self) -> Result<Option<&Product>, Error> {
        let work = || {
            let (Some(colors), Some((group, rep))) = (self.ambient.colors(), self.group()) else { return Ok(None) };
            if !group.generators().iter().all(|generator| colors.are_kept_by(generator)) {
                return Ok(None);
            }
            let product = Product::new(group, &colors.of);
            if group.order().is_some() {
                group.check_order(&product.order())?;
            }
            Ok(rep.is_none_or(|rep| product.contains(rep.moves())).then_some(product))
        };
        once(&self.views.product, work).map(Option::as_ref)
    }

    /// The group of a labeling coset. Its elements are exactly the permutations that keep the coset.
    pub fn coset_group(&self) -> Result<Option<&AmbientGroup>, Error> {
        let work = || match self.object {
            Object::LabelingCoset(group, _) => self.cache.prove(group).map(Some),
            _ => Ok(None),
        };
        once(&self.views.coset_group, work).map(Option::as_ref)
    }

    pub fn whole(&self) -> Result<&Whole, Error> {
        once(&self.views.whole, || {
            let moved = if let AmbientGroup::Within(group) = self.ambient { &group.points[..] } else { &[] };
            let support = Support::of(self.degree, self.object, moved);
            self.cache.complete(self.ambient);
            Ok(Whole { part: Part::new(Term::on(&support, self.object)?, self.ambient.on(&support)), support })
        })
    }
}
