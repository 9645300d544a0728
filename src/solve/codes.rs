//! The three questions about codes. Each is put to the engine as an object on the points that the code is spread over.

use super::{Ambient, Solver};
use crate::find::{Question, exit};
use crate::frozen::parts::{Answer, Symmetries};
use crate::frozen::scheme::c1;
use crate::frozen::search::Part;
use crate::frozen::term::Spaces;
use crate::{CanonicalCode, Code, CodeGroup, CodeMap, Error, Group, Permutation};

/// The solver's degree is the code's length, and its ambient group is the symmetric one. Its scheme plays no part.
impl Solver {
    /// The maps of the code's equivalence that keep it.
    pub fn code_automorphisms(&self, code: &Code) -> Result<CodeGroup, Error> {
        let group = self.ask_code(code, |spaces| {
            let part = pose(spaces);
            Ok(maps_of(spaces, &part, &self.finder.automorphisms(Question::Code(spaces, &part))?))
        })?;
        if self.verifies {
            self.verify_code(code, &group, None)?;
        }
        Ok(group)
    }

    /// A map that sends `code` to `other`, if there is one. The two must have one kind, field and equivalence.
    pub fn code_isomorphism(&self, code: &Code, other: &Code) -> Result<Option<CodeMap>, Error> {
        let sort = |code: &Code| (code.kind(), code.field(), code.equivalence());
        if sort(code) != sort(other) {
            return Err(Error::Invalid("other: the two codes differ in kind, field or equivalence".into()));
        }
        let map = self.ask_code(code, |source| {
            let target = &Spaces::new(other);
            if code.length() != other.length() || source.dimensions() != target.dimensions() {
                return Ok(None);
            }
            let [from, to] = [source, target].map(pose);
            let element = self.finder.transporter([Question::Code(source, &from), Question::Code(target, &to)])?;
            Ok(element.map(|element| source.map(&element.dense(from.degree()))))
        })?;
        if self.verifies {
            self.verify_code_isomorphism([code, other], map.is_some())?;
        }
        Ok(map)
    }

    /// The form that `code` shares with exactly the codes that are equivalent to it, under the scheme c1.
    pub fn canonical_code(&self, code: &Code) -> Result<CanonicalCode, Error> {
        let canonical = self.ask_code(code, |spaces| {
            let part = pose(spaces);
            let Answer { generators, order, labeling } = self.finder.answer(&part, Some(&c1::DESCRIPTION));
            let group = Group::new(generators.iter().map(Permutation::sparse)).with_order(order);
            exit::check_group(Question::Code(spaces, &part), &group)?;
            let (labeling, normalizer) = (spaces.map(&labeling), maps_of(spaces, &part, &group));
            let form = spaces.form(&labeling);
            Ok(CanonicalCode { fingerprint: c1::fingerprint(&form), labeling, form, normalizer })
        })?;
        if self.verifies {
            self.verify_code(code, &canonical.normalizer, Some(&canonical.fingerprint))?;
        }
        Ok(canonical)
    }

    fn ask_code<T>(&self, code: &Code, work: impl FnOnce(&Spaces) -> Result<T, Error>) -> Result<T, Error> {
        if self.degree != code.length() {
            return Err(Error::Invalid(format!("degree: {} is not the code's length, {}", self.degree, code.length())));
        }
        if self.ambient != Ambient::Symmetric {
            return Err(Error::Invalid("code: the equivalence says which maps count, so no ambient group may".into()));
        }
        self.control.run(|| work(&Spaces::new(code)))
    }
}

fn pose(spaces: &Spaces) -> Part {
    let (term, ambient) = spaces.pose();
    Part::new(term, ambient)
}

fn maps_of(spaces: &Spaces, part: &Part, group: &Group) -> CodeGroup {
    let generators = group.generators().iter().map(|generator| spaces.map(&generator.dense(part.degree()))).collect();
    CodeGroup { generators, order: group.order().expect("an answer has an order").clone() }
}
