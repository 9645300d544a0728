//! A second opinion, for what no check of one answer can show: that a group is complete, its order, and a "no".
//!
//! The question is asked again of a relabelled copy with other generators, by a shuffled finder and without the cache.
//! A refiner that reads the names of points, or a search that prunes too much, is then unlikely to err alike twice.

use std::hash::{BuildHasher, Hash};

use fastrand::Rng;
use rustc_hash::FxBuildHasher;

use super::{Ambient, Canonical, Solver};
use crate::frozen::parts::product::Product;
use crate::frozen::term::Spaces;
use crate::group::UnionFind;
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::{BigUint, Cache, Code, CodeGroup, CodeMap, Equivalence, Error, Group, Object, Permutation, Rows};

/// So many generators of a group are multiplied by another. More would make sparse ones dense.
const PRODUCTS: usize = 8;

/// A chain is proved for an answer whose degree times the bits of its order is at most this. It then takes seconds at most.
const LARGEST_PROOF: u64 = 1 << 22;

/// New names for the points, and the luck for all else that is changed.
struct Disguise {
    names: Perm,
    rng: Rng,
}

impl Disguise {
    /// The names are a random element of `group`. The luck comes from the input, so one request has one outcome.
    fn new(group: &AmbientGroup, degree: usize, input: impl Hash) -> Self {
        let mut rng = Rng::with_seed(FxBuildHasher.hash_one(input));
        Self { names: group.random_element(&mut rng).dense(degree), rng }
    }

    fn any(degree: usize, input: impl Hash) -> Self {
        Self::new(&AmbientGroup::all(degree), degree, input)
    }

    fn object(&mut self, object: &Object) -> Object {
        let renamed = object.renamed(self.names.degree(), &|point| self.names.image(point));
        self.rewritten(&renamed)
    }

    /// The same object, with other generators and representatives, and with its sets in another order.
    fn rewritten(&mut self, object: &Object) -> Object {
        let mut shifted = |group: &Group, rep: &Permutation| {
            self.rng.choice(group.generators()).map_or_else(|| rep.clone(), |generator| generator.then(rep))
        };
        match object {
            Object::Point(_) | Object::Perm(_) => object.clone(),
            Object::Group(group) => Object::Group(self.regenerated(group)),
            Object::Coset(group, rep) => {
                let rep = shifted(group, rep);
                Object::Coset(self.regenerated(group), rep)
            }
            Object::LabelingCoset(group, rep) => {
                let rep = shifted(group, rep);
                Object::LabelingCoset(self.regenerated(group), rep)
            }
            Object::Tuple(entries) => Object::Tuple(entries.iter().map(|entry| self.rewritten(entry)).collect()),
            Object::Set(members) => {
                let mut members: Vec<Object> = members.iter().map(|member| self.rewritten(member)).collect();
                self.rng.shuffle(&mut members);
                Object::Set(members)
            }
        }
    }

    /// Nielsen's moves keep the group. Only generators that meet are multiplied, so direct factors stay easy to see.
    fn regenerated(&mut self, group: &Group) -> Group {
        let mut generators: Vec<Permutation> = group.generators().iter().map(Permutation::inverse).collect();
        self.rng.shuffle(&mut generators);
        for place in 0..generators.len().min(PRODUCTS) {
            let own = &generators[place];
            let meets = |other: &Permutation| other.moves().any(|(point, _)| own.image(point) != point);
            let mut others = generators[place + 1..].iter().chain(&generators[..place]);
            if let Some(product) = others.find(|&other| meets(other)).map(|other| own.then(other)) {
                generators[place] = product;
            }
        }
        Group::new(generators)
    }

    fn code(&mut self, code: &Code) -> Code {
        fn moved<T: Copy>(row: &[T], back: &Perm) -> Vec<T> {
            (0..row.len()).map(|position| row[back.image(position)]).collect()
        }
        let back = self.names.inverse();
        let all = |rows: &[Vec<u8>]| rows.iter().rev().map(|row| moved(row, &back)).collect();
        let letters = |row: &String| moved(row.as_bytes(), &back).into_iter().map(char::from).collect();
        let rows = match code.rows() {
            Rows::Generator(rows) => Rows::Generator(all(rows)),
            Rows::Check(rows) => Rows::Check(all(rows)),
            Rows::Css { x, z } => Rows::Css { x: all(x), z: all(z) },
            Rows::Stabilizers(rows) => Rows::Stabilizers(rows.iter().rev().map(letters).collect()),
        };
        Code { rows, ..*code }
    }

    /// A solver for the disguised question.
    fn solver(&mut self, first: &Solver) -> Solver {
        let name = |point: usize| self.names.image(point);
        let ambient = match &first.ambient {
            Ambient::Symmetric => Ambient::Symmetric,
            Ambient::Colors(classes) => {
                Ambient::Colors(classes.iter().map(|class| class.iter().copied().map(name).collect()).collect())
            }
            Ambient::Within(group) => {
                let renamed = group.renamed(&name);
                Ambient::Within(self.regenerated(&renamed))
            }
        };
        let finder = first.finder.shuffled(self.rng.u64(..));
        Solver { ambient, finder, verifies: false, cache: Cache::default(), ..first.clone() }
    }
}

impl Solver {
    pub(super) fn verify_normalizer(&self, object: &Object, normalizer: &Group) -> Result<(), Error> {
        self.control.run(|| {
            let mut disguise = Disguise::any(self.degree, object);
            let second = disguise.solver(self).normalizer(&disguise.object(object))?;
            check_equal(self.degree, [&normalizer.renamed(&|point| disguise.names.image(point)), &second])
        })
    }

    pub(super) fn verify_conjugacy(&self, [object, other]: [&Object; 2], are_conjugate: bool) -> Result<(), Error> {
        self.control.run(|| {
            let mut disguise = Disguise::any(self.degree, object);
            let second = disguise.solver(self).conjugator(&disguise.object(other), &disguise.object(object))?;
            Error::unless(second.is_some() == are_conjugate, "a second search disagrees on conjugacy")
        })
    }

    /// Forms compare within one ambient group, so the new names are an element of that.
    pub(super) fn verify_form(&self, object: &Object, first: &Canonical) -> Result<(), Error> {
        self.control.run(|| {
            let mut disguise = Disguise::new(&self.ambient_group(&Cache::default())?, self.degree, object);
            let second = disguise.solver(self).canonical(&disguise.object(object))?;
            Error::unless(second.fingerprint == first.fingerprint, "a second search gives another form")?;
            let renamed = first.normalizer.renamed(&|point| disguise.names.image(point));
            check_equal(self.degree, [&renamed, &second.normalizer])
        })
    }

    pub(super) fn verify_code(&self, code: &Code, group: &CodeGroup, fingerprint: Option<&str>) -> Result<(), Error> {
        self.control.run(|| {
            let mut disguise = Disguise::any(self.degree, code);
            let (solver, copy) = (disguise.solver(self), disguise.code(code));
            let second = if let Some(fingerprint) = fingerprint {
                let second = solver.canonical_code(&copy)?;
                Error::unless(second.fingerprint == fingerprint, "a second search gives another form")?;
                second.normalizer
            } else {
                solver.code_automorphisms(&copy)?
            };
            // A map is told by what it does to each non-zero entry at each position.
            let field = Spaces::new(code).field;
            let entries = if code.equivalence() == Equivalence::Permutation { 1 } else { field.size - 1 };
            let on_entries = |map: &CodeMap| {
                let image = |point: usize| {
                    let entry = map.entry(point / entries, (point % entries + 1) as u8, &field);
                    map.permutation.image(point / entries) * entries + usize::from(entry) - 1
                };
                Permutation::from_bijection((0..self.degree * entries).map(|point| (point, image(point))))
            };
            let [first, second] = [group, &second]
                .map(|group| Group::new(group.generators.iter().map(on_entries)).with_order(group.order.clone()));
            let name = |point: usize| disguise.names.image(point / entries) * entries + point % entries;
            check_equal(self.degree * entries, [&first.renamed(&name), &second])
        })
    }

    pub(super) fn verify_code_isomorphism(&self, codes: [&Code; 2], are_equivalent: bool) -> Result<(), Error> {
        self.control.run(|| {
            let [mut first, mut other] = [0, 1].map(|side| Disguise::any(codes[side].length(), (side, codes[side])));
            let second = first.solver(self).code_isomorphism(&first.code(codes[0]), &other.code(codes[1]))?;
            Error::unless(second.is_some() == are_equivalent, "a second search disagrees on equivalence")
        })
    }
}

/// Checks that two answers have one order, that the generators of the first give that order, and that the second lies
/// in the first. Of groups that are too large for a chain, the orbits are compared instead.
fn check_equal(degree: usize, [first, second]: [&Group; 2]) -> Result<(), Error> {
    Error::unless(first.order() == second.order(), "a second search gives a group of another order")?;
    let is_equal = if first.order().map_or(0, BigUint::bits).saturating_mul(degree as u64) > LARGEST_PROOF {
        let orbits = |group: &Group| {
            let mut orbits = UnionFind::new(degree);
            group.generators().iter().flat_map(Permutation::moves).for_each(|(x, y)| _ = orbits.union(x, y));
            orbits.into_orbits()
        };
        orbits(first).names() == orbits(second).names()
    } else {
        let proved = Product::new(first, &vec![0; degree]);
        Error::unless(first.order() == Some(&proved.order()), "the generators do not give the order")?;
        second.generators().iter().all(|generator| proved.contains(generator.moves()))
    };
    Error::unless(is_equal, "a second search gives another group")
}
