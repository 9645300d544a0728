//! The roots of the forest: the trivial group, and one member of each class of the given perfect subgroups.

use std::collections::BTreeMap;

use super::node::{Node, Normalizer};
use super::path::Path;
use super::series::Series;
use super::whole::{Whole, few_generators};
use crate::group::StabChain;
use crate::perm::Perm;
use crate::{Error, Group};

/// The members are canonical forms, sorted, so nothing depends on how the groups were given.
pub(super) fn of(whole: &Whole, perfect: &[Group]) -> Result<Vec<Node>, Error> {
    let degree = whole.degree();
    let mut forms = BTreeMap::new();
    for (index, group) in perfect.iter().enumerate() {
        let refusal = |cause| Error::Invalid(format!("perfect[{index}]: {cause}"));
        let generators: Option<Vec<Perm>> = group.generators().iter().map(|g| whole.element(g)).collect();
        let generators = generators.ok_or_else(|| refusal("this is not a subgroup of the group"))?;
        let chain = StabChain::new(degree, &generators);
        group.check_order(&chain.order())?;
        if chain.is_trivial() {
            continue;
        }
        if chain.derived_subgroup().order() != chain.order() {
            return Err(refusal("this group is not perfect"));
        }
        let canonical = whole.canonical(&generators)?;
        forms.insert((chain.order(), whole.form(&canonical)), chain.conjugate(&canonical.labeling.dense(degree)));
    }

    let elements = whole.generators.iter().chain(forms.keys().flat_map(|(_, form)| form));
    let images = elements.flat_map(|element| (0..degree).map(|point| whole.points[element.image(point)]));
    let origin = Path::origin(whole.tuning);
    let mut paths = origin.children(images.collect::<Vec<_>>());
    let mut root = |series, normalizer| Node::root(paths.next().expect("paths do not end"), series, normalizer);
    let everything = Normalizer { outer: whole.generators.clone(), order: whole.order.clone() };
    let mut roots = vec![root(Series::new(&whole.base, &StabChain::trivial(degree), Vec::new()), everything)];
    for chain in forms.values() {
        let series = Series::new(&whole.base, chain, few_generators(chain));
        let normalizer = Normalizer::found(whole, &series, &whole.normalizer(&series, None)?);
        roots.push(root(series, normalizer));
    }
    Ok(roots)
}
