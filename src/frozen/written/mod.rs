//! Questions about an object as its caller wrote it: sparse, and on all points.

mod closed;
pub(crate) mod least;
pub(crate) mod plain;
mod subject;

pub(crate) use subject::{Subject, Whole};

use super::parts::assembly::{Piece, Solution, Want, assemble};
use super::parts::recursion::solve_product;
use super::parts::{Answer, Recipe};
use crate::Error;

impl Subject<'_> {
    /// The answer in closed form, by factors, or as one part: whichever the recipe allows first.
    pub fn solve(&self, recipe: &Recipe, want: Want) -> Result<Solution, Error> {
        let allowed = recipe.naming.decompositions;
        if allowed.closed_forms
            && let Some(solution) = self.in_closed_form(want)?
        {
            return Ok(solution);
        }
        if allowed.factors
            && let Some(solution) = self.by_factors(recipe, want)?
        {
            return Ok(solution);
        }
        let whole = self.whole()?;
        Ok(self.around(whole, recipe.answer(&whole.part, want), want))
    }

    pub fn by_factors(&self, recipe: &Recipe, want: Want) -> Result<Option<Solution>, Error> {
        let (Some(product), Some(colors)) = (self.product()?, self.ambient.colors()) else { return Ok(None) };
        Ok(Some(assemble(self.ambient, self.degree, solve_product(product, &colors.of, recipe, want), want)))
    }

    /// The answer on all points, from that on the ones in use.
    pub fn around(&self, Whole { support, part }: &Whole, answer: Answer, want: Want) -> Solution {
        let piece = Piece {
            points: support.sorted_by(&answer.labeling),
            form: (want == Want::Form).then(|| part.term.form(&answer.labeling)),
            generators: answer.generators.iter().map(|generator| support.spread(generator)).collect(),
            order: vec![answer.order],
        };
        assemble(self.ambient, self.degree, vec![vec![piece]], want)
    }
}
