//! Hyper: hypergraphs whose edges carry labeling cosets, the case of Theorem 5 that groups need.
//! It takes time 2^O(k) times a polynomial, for the longest `Δ`-orbit `k`.

use std::collections::BTreeMap;

use super::best::best_half;
use super::colors::subset;
use super::intersect::intersect;
use super::invariants::{Structure, see_member};
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::types::{Types, bundles, tree};
use crate::control::count_halving_call;
use crate::perm::Perm;

/// The canonical labelings of a set of pairs (subset, labeling coset). The cosets have one `Can`, and
/// the subsets all differ inside `domain`, which `Δ` preserves.
pub(super) fn hyper(
    edges: Vec<(PointSet, LabelingCoset)>,
    domain: &PointSet,
    labelings: LabelingCoset,
) -> LabelingCoset {
    Hypergraph(tree(edges)).canonize(domain, labelings)
}

struct Hypergraph(BTreeMap<PointSet, LabelingCoset>);

impl Hypergraph {
    fn canonize(&self, domain: &PointSet, mut labelings: LabelingCoset) -> LabelingCoset {
        count_halving_call();
        if self.0.len() == 1 || domain.len() <= 1 {
            let edges = bundles(&self.0, |(set, _)| set.intersection(domain).len()).into_values().flatten();
            return edges.fold(labelings, |labelings, (set, coset)| subset(set, &intersect(coset, &labelings)));
        }
        if self.cut(&mut labelings) {
            return labelings;
        }
        let first = labelings.leading_orbits(domain);
        if first == *domain {
            let point = domain.iter().next().expect("the domain has two points");
            return best_half(self, &labelings, point, Vec::new(), |_, half| self.canonize(domain, half));
        }
        let (bundles, rest) = (bundles(&self.0, |(set, _)| set.intersection(&first)), domain.difference(&first));
        if bundles.len() == self.0.len() {
            return self.canonize(&first, labelings);
        }
        if bundles.len() == 1 {
            return self.canonize(&rest, labelings);
        }
        let mut types = Types::new();
        for (trace, edges) in bundles {
            let bundle = Self(tree(edges.into_iter().map(|(set, coset)| (set.clone(), coset.clone()))));
            let result = bundle.canonize(&rest, labelings.clone());
            types.insert(bundle.form(&result.rep), trace, result);
        }
        types.run(labelings, |edges, labelings| hyper(edges, &first, labelings))
    }
}

impl Structure for Hypergraph {
    type Form = BTreeMap<PointSet, Perm>;

    fn form(&self, labeling: &Perm) -> Self::Form {
        tree(self.0.iter().map(|(set, coset)| (set.image(labeling), coset.form(labeling))))
    }

    fn is_fixed_by(&self, perm: &Perm) -> bool {
        self.0.iter().all(|(set, coset)| {
            let image = self.0.get(&set.image(perm));
            image.is_some_and(|image| coset.can.contains(&(coset.rep.inverse() * perm * &image.rep)))
        })
    }

    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        let mut seen = vec![0; colors.len()];
        for (set, coset) in &self.0 {
            see_member(&mut seen, colors, |x| 2 * coset.rank(x).1 as u64 + u64::from(set.contains(x)));
        }
        seen
    }
}
