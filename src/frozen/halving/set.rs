//! Set: the recursion behind Cosets (Theorem 5). It halves the members' own groups, where the other
//! routines halve `Δ`, until subsets tell the members apart and Hyper can take over.

use std::collections::{BTreeMap, BTreeSet};

use super::best::join;
use super::halves::Halves;
use super::hyper::hyper;
use super::intersect::intersect;
use super::invariants::{Structure, see_member};
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::types::{Types, bundles, tree};
use crate::control::count_halving_call;
use crate::perm::Perm;

/// A labeling coset that is only carried along, and one that steers the recursion.
#[derive(Clone)]
pub(super) struct Pair {
    pub payload: LabelingCoset,
    pub guide: LabelingCoset,
}

/// The canonical labelings of a set of pairs. The payloads have one `Can`; so have the guides, which all differ.
pub(super) fn set(pairs: Vec<Pair>, labelings: LabelingCoset) -> LabelingCoset {
    Pairs(pairs).canonize(&(0..labelings.degree()).collect(), &PointSet::default(), labelings)
}

struct Pairs(Vec<Pair>);

impl Pairs {
    /// The guides preserve `open` and `agreed`, and give `open` the same set of labels. Restricted to
    /// `agreed` they are all equal, and restricted to both sets they all differ.
    fn canonize(&self, open: &PointSet, agreed: &PointSet, mut labelings: LabelingCoset) -> LabelingCoset {
        count_halving_call();
        if let [Pair { payload, guide }] = &self.0[..] {
            return intersect(guide, &intersect(payload, &labelings));
        }
        if self.cut(&mut labelings) {
            return labelings;
        }
        let by_first = bundles(self.0.iter().cloned(), |pair| pair.guide.leading_orbits(open));
        if by_first.len() > 1 {
            let mut types = Types::new();
            for (first, bundle) in by_first {
                let (form, result) = Self(bundle).canonical_form(open, agreed, &labelings);
                types.insert(form, first, result);
            }
            let all = (0..labelings.degree()).collect();
            return types.run(labelings, |edges, labelings| hyper(edges, &all, labelings));
        }
        let first = by_first.into_keys().next().expect("an empty set is settled");
        if first == *open { self.halve(open, agreed, &labelings) } else { self.split(&first, open, agreed, labelings) }
    }

    fn canonical_form(&self, open: &PointSet, agreed: &PointSet, labelings: &LabelingCoset) -> (Form, LabelingCoset) {
        let result = self.canonize(open, agreed, labelings.clone());
        (self.form(&result.rep), result)
    }

    /// The guides are transitive on `open`. Each bundle of their halves holds a half of every guide,
    /// so it determines all the pairs, and the automorphisms permute the bundles of least form transitively.
    fn halve(&self, open: &PointSet, agreed: &PointSet, labelings: &LabelingCoset) -> LabelingCoset {
        let point = open.iter().next().expect("guides that differ leave two points open");
        let mut halved = Vec::new();
        for Pair { payload, guide } in &self.0 {
            let halves = Halves::new(guide, point);
            halved.extend(halves.names().map(|name| Pair { payload: payload.clone(), guide: halves.subcoset(&name) }));
        }
        let mut results: BTreeMap<Form, Vec<LabelingCoset>> = BTreeMap::new();
        for (_, bundle) in Self(halved).by_restriction(agreed) {
            let (form, result) = bundle.canonical_form(open, agreed, labelings);
            results.entry(form).or_default().push(result);
            if results.len() > 1 {
                results.pop_last();
            }
        }
        let least = results.into_values().next().expect("there is a bundle");
        let inverse = least[0].rep.inverse();
        let automorphisms: Vec<Perm> = least[1..].iter().map(|other| &other.rep * &inverse).collect();
        join(least[0].clone(), &automorphisms, least.len())
    }

    /// All guides have the same leading orbits `first`: object replacement on what they do there.
    fn split(&self, first: &PointSet, open: &PointSet, agreed: &PointSet, labelings: LabelingCoset) -> LabelingCoset {
        let (rest, known) = (open.difference(first), agreed.union(first));
        let bundles = self.by_restriction(&known);
        if bundles.len() == self.0.len() {
            return self.canonize(first, agreed, labelings);
        }
        if bundles.len() == 1 {
            return self.canonize(&rest, &known, labelings);
        }
        let mut types = Types::new();
        for (guide, bundle) in bundles {
            let (form, result) = bundle.canonical_form(&rest, &known, &labelings);
            types.insert(form, guide, result);
        }
        types.run(labelings, |members, labelings| {
            let pairs = members.into_iter().map(|(guide, payload)| Pair { payload, guide });
            Self(pairs.collect()).canonize(first, agreed, labelings)
        })
    }

    /// The bundles of pairs whose guides agree on `kept`, each with that restriction, times the
    /// symmetric group on the other points.
    fn by_restriction(&self, kept: &PointSet) -> Vec<(LabelingCoset, Self)> {
        let any = &self.0[0].guide;
        let (can, identity) = (any.can.widened(&kept.image(&any.rep)), Perm::identity(any.degree()));
        let widen = |pair: &Pair| LabelingCoset { rep: pair.guide.rep.clone(), can: can.clone() };
        let bundles = bundles(self.0.iter().cloned(), |pair| widen(pair).form(&identity));
        bundles.into_values().map(|bundle| (widen(&bundle[0]), Self(bundle))).collect()
    }
}

type Form = BTreeSet<(Perm, Perm)>;

impl Structure for Pairs {
    type Form = Form;

    fn form(&self, labeling: &Perm) -> Form {
        tree(self.0.iter().map(|pair| (pair.guide.form(labeling), pair.payload.form(labeling))))
    }

    fn is_fixed_by(&self, perm: &Perm) -> bool {
        let own = self.form(&Perm::identity(perm.degree()));
        self.0.iter().all(|pair| own.contains(&(pair.guide.form(perm), pair.payload.form(perm))))
    }

    fn surroundings(&self, colors: &[u64]) -> Vec<u64> {
        let mut seen = vec![0; colors.len()];
        for Pair { payload, guide } in &self.0 {
            see_member(&mut seen, colors, |x| (payload.rank(x).1 as u64) << 32 | guide.rank(x).1 as u64);
        }
        seen
    }
}
