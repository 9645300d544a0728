//! Solving a group by its parts: a product by its factors' cores, and a core that is a wreath product
//! by its inner and outer groups, which may be products again.

use super::assembly::{Piece, Solution, Solved, Want, assemble};
use super::core::Core;
use super::factors::Factor;
use super::giant::SubsetAction;
use super::product::Product;
use super::wreath::Wreath;
use super::{Answer, Recipe, copies, wreathing};
use crate::frozen::search::Part;
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::group::orders::factorial;
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::{Group, Object, Permutation};

/// The pieces, in classes of conjugate factors. Only factors that look alike need their forms for that.
pub(crate) fn solve_product(product: &Product, colors: &[usize], recipe: &Recipe, want: Want) -> Vec<Vec<Piece>> {
    let palette = |points: &[usize]| points.iter().map(|&point| colors[point]).collect::<Vec<_>>();
    let outline = |factor: &Factor| {
        let mut palette = palette(factor.copies.points());
        palette.sort_unstable();
        (palette.len(), factor.order.clone(), palette)
    };
    let mut outlined: Vec<_> = product.factors.iter().map(|factor| (outline(factor), factor)).collect();
    outlined.sort_by(|a, b| a.0.cmp(&b.0));
    let compare = |a: &Piece, b: &Piece| a.form.cmp(&b.form).then_with(|| palette(&a.points).cmp(&palette(&b.points)));
    let mut classes: Vec<Vec<Piece>> = Vec::new();
    for alike in outlined.chunk_by(|a, b| a.0 == b.0) {
        let want = if alike.len() > 1 { Want::Form } else { want };
        let piece = |factor: &Factor| {
            copies::piece(factor, colors, solve_core(&factor.core, &factor.labelings(colors), recipe, want), want)
        };
        let mut pieces: Vec<Piece> = alike.iter().map(|(_, factor)| piece(factor)).collect();
        pieces.sort_by(compare);
        let first = classes.len();
        for piece in pieces {
            match classes[first..].last_mut() {
                Some(class) if compare(&class[0], &piece).is_eq() => class.push(piece),
                _ => classes.push(vec![piece]),
            }
        }
    }
    classes
}

/// The colours are constant on orbits.
fn solve_core(core: &Core, labelings: &AmbientGroup, recipe: &Recipe, want: Want) -> Solved {
    let group = match core {
        Core::Giant(action) => return solve_giant(action, labelings.degree(), want),
        Core::Projective(group, own) if want == Want::Automorphisms => {
            let ((others, order), labeling) = (group.normalizer(), Perm::identity(labelings.degree()));
            let answer = Answer { generators: [&own[..], &others].concat(), order, labeling };
            return Solved { answer, form: Vec::new() };
        }
        _ => &*core.subgroup().expect("only giants have no chain"),
    };
    if recipe.naming.decompositions.wreaths
        && let Some(wreath) = Wreath::of(group)
    {
        return solve_wreath(&wreath, labelings, recipe, want);
    }
    let search = || recipe.answer(&Part::new(Term::Group(group.clone()), labelings.clone()), want);
    let answer = normal_in_symmetric(group).unwrap_or_else(search);
    let form = if want == Want::Form { group.form(&answer.labeling).0.generators().to_vec() } else { Vec::new() };
    Solved { answer, form }
}

fn solve_giant(action: &SubsetAction, degree: usize, want: Want) -> Solved {
    let labeling = if want > Want::Automorphisms { action.labeling() } else { Perm::identity(degree) };
    let own = if want == Want::Form { action.standard_generators(action.is_alternating()) } else { Vec::new() };
    let form = own.iter().map(|g| Permutation::sparse(&g.conjugate(&labeling))).collect();
    let (generators, order) = (action.standard_generators(false), action.symmetric_order().clone());
    Solved { answer: Answer { generators, order, labeling }, form }
}

/// The answer for the alternating and symmetric groups that are too small to count as giants. They move
/// every point, so they are transitive and there is one colour.
fn normal_in_symmetric(group: &Subgroup) -> Option<Answer> {
    let degree = group.chain.degree();
    let order = (2..8).contains(&degree).then(|| factorial(degree)).filter(|all| group.chain.order() * 2u8 >= *all)?;
    let points: Vec<usize> = (0..degree).collect();
    let generators =
        (2..=degree).filter(|&k| k == 2 || k == degree).map(|k| Perm::cycle(degree, &points[..k])).collect();
    Some(Answer { generators, order, labeling: Perm::identity(degree) })
}

fn solve_wreath(wreath: &Wreath, labelings: &AmbientGroup, recipe: &Recipe, want: Want) -> Solved {
    let inner_want = if wreath.parts.len() > 1 { Want::Form } else { want };
    let inners: Vec<Solved> =
        wreath.parts.iter().map(|part| solve_transitive(part.inner.clone(), recipe, inner_want)).collect();
    let outer = match wreath.transitive_outer() {
        Some(group) => solve_transitive(group, recipe, want),
        None => solve_colored(&wreath.outer, wreathing::outer_colors(wreath, &inners, labelings), recipe, want),
    };
    wreathing::join(wreath, &inners, &outer, labelings.degree())
}

fn solve_transitive(group: Subgroup, recipe: &Recipe, want: Want) -> Solved {
    let labelings = AmbientGroup::all(group.chain.degree());
    solve_core(&Core::new(group), &labelings, recipe, want)
}

/// The same for a group that may have equivalent orbits, and so has to be taken apart again.
fn solve_colored(generators: &[Perm], colors: Vec<usize>, recipe: &Recipe, want: Want) -> Solved {
    let (degree, group) = (colors.len(), Group::new(generators.iter().map(Permutation::sparse)));
    let classes = solve_product(&Product::new(&group, &colors), &colors, recipe, want);
    let Solution { normalizer, labels, form } = assemble(&AmbientGroup::colored(colors), degree, classes, want);
    let answer = Answer {
        generators: normalizer.generators().iter().map(|g| g.dense(degree)).collect(),
        order: normalizer.order().expect("an answer has an order").clone(),
        labeling: if labels.is_empty() { Perm::identity(degree) } else { Perm::from_images(&labels) },
    };
    Solved { answer, form: if let Some(Object::Group(form)) = form { form.generators().to_vec() } else { Vec::new() } }
}
