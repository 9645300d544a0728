//! Codes that come from others by hulls, Schur products and intersections.
//!
//! Whatever permutation keeps the given codes keeps each of these. An algebraic code, or one with a large group, mostly
//! has a derived code that is small enough to list: the square of a Reed-Muller code is another one, for example.

use crate::linear::Subspace;

/// Up to `most` codes, each on the smaller side of its duality, in an order that the definition fixes. Those of a
/// dimension up to `small` are not taken further.
pub(crate) fn derived_codes(given: &[&Subspace], most: usize, small: usize) -> Vec<Subspace> {
    let mut list = List { codes: Vec::new(), most: given.len() + most };
    list.codes.extend(given.iter().map(|&code| code.clone().smaller_side()));
    let mut next = 0;
    while next < list.codes.len() && list.codes.len() < list.most {
        let code = list.codes[next].clone();
        if code.dimension() > small {
            list.add(|| code.orthogonal_to(&code));
            list.add(|| code.dual_of_product(&code));
            for earlier in (0..next).rev() {
                let other = list.codes[earlier].clone();
                if other.dimension() > small && other != code {
                    list.add(|| code.orthogonal_to(&other.dual()));
                    list.add(|| code.dual_of_product(&other));
                    list.add(|| code.orthogonal_to(&other));
                    list.add(|| other.orthogonal_to(&code));
                }
            }
        }
        next += 1;
    }
    list.codes.split_off(given.len())
}

struct List {
    codes: Vec<Subspace>,
    most: usize,
}

impl List {
    fn add(&mut self, derive: impl FnOnce() -> Subspace) {
        if self.codes.len() < self.most {
            let code = derive().smaller_side();
            if code.dimension() > 0 && !self.codes.contains(&code) {
                self.codes.push(code);
            }
        }
    }
}
