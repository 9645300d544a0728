//! The questions under colours that have answers in closed form: about trees of points, and about cyclic groups.

use super::Subject;
use crate::frozen::direct::{Cyclic, Layout};
use crate::frozen::parts::assembly::{Piece, Solution, Want, assemble};
use crate::{Error, Group, Object};

impl Subject<'_> {
    /// Whether there is an answer depends on the object's conjugacy class alone.
    pub fn in_closed_form(&self, want: Want) -> Result<Option<Solution>, Error> {
        let (Some(nesting), Some(colors)) = (self.nesting()?, self.ambient.colors()) else { return Ok(None) };
        let (Layout { mut points, mut generators, mut order }, cyclic) = (nesting.layout(), self.cyclic()?);
        if let Some((automorphisms, count)) = cyclic.map(Cyclic::automorphisms) {
            generators.extend(automorphisms);
            order.push(count);
        }
        points.sort_by_key(|&point| colors.of[point]);
        let form = (want == Want::Form).then(|| self.closed_form(&points, cyclic));
        Ok(Some(assemble(self.ambient, self.degree, vec![vec![Piece { points, form, generators, order }]], want)))
    }

    /// The object on the places in `points`. All generators of a cyclic group have the same cycles, and so one form.
    fn closed_form(&self, points: &[usize], cyclic: Option<&Cyclic>) -> Object {
        let mut places = vec![0; self.degree];
        for (place, &point) in points.iter().enumerate() {
            places[point] = place;
        }
        match cyclic {
            Some(cyclic) => {
                Object::Group(Group::new([cyclic.generator.renamed(|point| places[point])]).with_order(cyclic.order()))
            }
            None => self.object.renamed(points.len(), &|point| places[point]).sorted(),
        }
    }
}
