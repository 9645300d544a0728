//! The refiners of a code that is given as one, and the algebra that it shares with the codes of a tower.

use super::{Builder, QUADRATIC};
use crate::frozen::code::{Code, Spread, derived_codes};
use crate::frozen::hash::pair;
use crate::frozen::scheme::Algebra;
use crate::frozen::search::refiners::hulls::{HullRefiner, Hulled};
use crate::frozen::search::refiners::triples::TripleRefiner;
use crate::frozen::search::refiners::words;
use crate::frozen::search::tree::owner::Owner;
use crate::linear::Subspace;

impl Builder {
    pub(super) fn given_code(&mut self, code: &Spread, owner: Owner) {
        let Some(sizes) = self.refinement.given_codes else { return };
        let mut is_spanned = true;
        for (part, index) in code.parts.iter().zip(0..) {
            let first = self.graph.size();
            is_spanned &= words::draw_part(code, part, &sizes, owner.with(pair(1, index)), &mut self.graph);
            let words = first..self.graph.size();
            if words.len() >= sizes.triples.fewest_words {
                let most_triples = sizes.triples.most;
                self.add(QUADRATIC, TripleRefiner { directions: 0..self.degree, words, most_triples });
            }
        }
        if let Some(algebra) = sizes.codes.algebra.filter(|algebra| algebra.always || !is_spanned) {
            let spaces: Vec<&Subspace> = code.parts.iter().map(|part| &part.on_points).collect();
            let points: Vec<usize> = (0..self.degree).collect();
            self.algebra(&spaces, &points, code.alphabet.has_dot_product(), &algebra, owner.with(2));
        }
    }

    /// Hulls and derived codes of `spaces`. Automorphisms keep each of those, and permute their coordinates as they do
    /// `vertices`.
    pub(super) fn algebra(
        &mut self,
        spaces: &[&Subspace],
        vertices: &[usize],
        has_dot_product: bool,
        sizes: &Algebra,
        owner: Owner,
    ) {
        let (prime, length) = (spaces[0].prime(), vertices.len());
        let mut codes: Vec<Hulled> = Vec::new();
        if has_dot_product && sizes.hulls.longest.allow(prime, length) {
            codes.extend(spaces.iter().map(|&space| Hulled::new(&space.clone().smaller_side())));
        }
        let is_telling = !codes.is_empty() && codes.iter().all(|code| code.is_telling(0));
        if sizes.longest.allow(prime, length) && (sizes.always || !is_telling) {
            codes.extend(self.derived(spaces, vertices, sizes, owner.with(1)));
        }
        if !codes.is_empty() {
            self.add(QUADRATIC, HullRefiner { codes, vertices: vertices.to_vec(), owner, sizes: sizes.hulls });
        }
    }

    /// Draws the light words of the smallest derived codes, and returns those with the most promising hulls.
    fn derived(&mut self, spaces: &[&Subspace], vertices: &[usize], sizes: &Algebra, owner: Owner) -> Vec<Hulled> {
        let listable = vertices.len().ilog(spaces[0].prime().into()) as usize;
        let mut derived = derived_codes(spaces, sizes.derived, listable);
        derived.sort_by_key(Subspace::dimension);
        let tiny = derived.partition_point(|space| space.dimension() <= listable);
        for (space, index) in derived.iter().zip(0..).take(tiny + sizes.used) {
            let code = Code::from_subspace(space, 1);
            words::draw_plain(&code, vertices, sizes.effort, owner.with(index), &mut self.graph);
        }
        let mut codes: Vec<Hulled> = derived[tiny..].iter().map(Hulled::new).collect();
        codes.sort_by_key(Hulled::hull_dimension);
        codes.truncate(sizes.used);
        // The two spaces of a CSS code are orthogonal, but not once they are punctured.
        if let [x, z] = spaces {
            codes.push(Hulled::new(&x.sum(z).smaller_side()));
        }
        codes
    }
}
