//! From the answer in a product of symmetric groups to the answer in its even half.

use super::assembly::Solution;
use crate::{Group, Object, Permutation};

/// If some automorphism is odd, it makes an odd labeling even and keeps the form. If none is, the
/// class splits in two, and the half with odd labelings gets the form with two fixed labels swapped.
pub(super) fn even_part(
    normalizer: &Group,
    mut labels: Vec<usize>,
    colors: &[usize],
    slots: &[usize],
    form: impl Fn(&[usize]) -> Option<Object>,
) -> Solution {
    let is_odd = !Permutation::from_bijection(labels.iter().copied().enumerate()).is_even();
    let generators = normalizer.generators();
    let Some(odd) = generators.iter().filter(|g| !g.is_even()).min_by_key(|g| g.moves().len()) else {
        if is_odd {
            let pair = slots.windows(2).find(|pair| colors[pair[0]] == colors[pair[1]]).expect("some orbit is long");
            for label in labels.iter_mut().filter(|label| pair.contains(label)) {
                *label = pair[0] + pair[1] - *label;
            }
        }
        return Solution { normalizer: normalizer.clone(), form: form(&labels), labels };
    };
    let form = form(&labels);
    if is_odd {
        labels = (0..labels.len()).map(|point| labels[odd.image(point)]).collect();
    }
    // Schreier's generators for the transversal of the identity and `odd`.
    let back = odd.inverse();
    let schreier =
        |g: &Permutation| if g.is_even() { [g.clone(), odd.then(g).then(&back)] } else { [g.then(&back), odd.then(g)] };
    let mut even: Vec<Permutation> = generators.iter().flat_map(schreier).filter(|g| g.moves().len() > 0).collect();
    even.sort_unstable();
    even.dedup();
    let order = normalizer.order().expect("an answer has an order") >> 1;
    Solution { normalizer: Group::new(even).with_order(order), labels, form }
}
