//! Kinds of group on which plain refinement takes exponentially many nodes.

use super::*;
use crate::testing::elements;

/// Checks the answers in the symmetric group, and that all of them together took at most `nodes`.
fn check_within_nodes(group: &Subgroup, order: &BigUint, nodes: u64) {
    let (degree, control, mut rng) = (group.chain.degree(), Control::new(), Rng::with_seed(7));
    check(&Solver::new(degree).control(control.clone()), group, &random_perm(degree, &mut rng), order, &mut rng);
    assert!(control.work().search_nodes <= nodes, "{:?}", control.work());
}

/// The permutation that acts by each of `parts` on a run of points.
fn side_by_side(parts: &[Perm]) -> Perm {
    let size = parts[0].degree();
    Perm::from_fn(parts.len() * size, |x| x / size * size + parts[x / size].image(x % size))
}

/// The code with these rows, as a group of translations.
fn code(modulus: usize, rows: &[Vec<usize>]) -> Subgroup {
    let word = |row: &Vec<usize>| {
        Perm::from_fn(modulus * row.len(), |x| x / modulus * modulus + (x + row[x / modulus]) % modulus)
    };
    Subgroup::new(modulus * rows[0].len(), rows.iter().map(word).collect())
}

/// The shifts of the squares modulo `prime`, each extended by a 1.
fn shifted_squares(prime: usize) -> Vec<Vec<usize>> {
    let is_square = |y: usize| (1..prime).any(|x| x * x % prime == y % prime);
    (0..prime).map(|shift| (0..prime).map(|i| usize::from(is_square(i + shift))).chain([1]).collect()).collect()
}

#[test]
fn a_binary_code_whose_words_form_a_five_design() {
    // The extended quadratic residue code of length 48 has the group PSL(2, 47).
    check_within_nodes(&code(2, &shifted_squares(47)), &(BigUint::from(51_888u32) << 48u8), 1000);
}

#[test]
fn a_ternary_code_whose_words_form_a_five_design() {
    // The extended quadratic residue code of length 24 has a monomial group twice as large as PSL(2, 23).
    check_within_nodes(&code(3, &shifted_squares(23)), &(BigUint::from(3u8).pow(24) * 12_144u32), 2000);
}

/// Generators of the octacode over Z/4.
fn octacode() -> Vec<Vec<usize>> {
    (0..4).map(|shift| (0..7).map(|i| [3, 1, 2, 1, 0, 0, 0][(i + shift) % 7]).chain([1]).collect()).collect()
}

#[test]
fn a_code_over_the_integers_modulo_four() {
    check_within_nodes(&code(4, &octacode()), &(BigUint::from(2688u32) << 16u8), 500);
}

#[test]
fn affine_lines_whose_multipliers_form_a_code_modulo_four() {
    let (step, double) = (Perm::cycle(5, &[0, 1, 2, 3, 4]), Perm::cycle(5, &[1, 2, 4, 3]));
    let scaling = |row: &Vec<usize>| side_by_side(&row.iter().map(|&power| double.pow(power)).collect::<Vec<_>>());
    let translation = |at: usize| side_by_side(&(0..8).map(|i| step.pow(usize::from(i == at))).collect::<Vec<_>>());
    let group = Subgroup::new(40, octacode().iter().map(scaling).chain((0..8).map(translation)).collect());
    // Every affine map of each line normalizes it, so only the permutations of the lines are in question.
    let lines = elements(8, &[Perm::cycle(8, &[0, 1]), Perm::cycle(8, &[0, 1, 2, 3, 4, 5, 6, 7])]);
    let moved = |lines: &Perm| Perm::from_fn(40, |x| lines.image(x / 5) * 5 + x % 5);
    let count = lines.iter().filter(|&lines| group.conjugates_into(&moved(lines), &group)).count();
    check_within_nodes(&group, &(BigUint::from(20u8).pow(8) * count), 2000);
}

#[test]
fn many_copies_of_a_triply_transitive_group_tied_by_their_signs() {
    // PSL(2, 5) on the projective line, and an element of PGL(2, 5) outside it.
    let even = [Perm::cycle(6, &[0, 1, 2, 3, 4]), Perm::from_images(&[5, 4, 2, 3, 1, 0])];
    let (odd, count, mut rng) = (Perm::cycle(6, &[1, 2, 4, 3]), 24, Rng::with_seed(1));
    let signs: Vec<Vec<usize>> = (0..5).map(|row| (0..count).map(|i| (i + 1) >> row & 1).collect()).collect();
    let psl = Subgroup::new(6, even.to_vec()).chain;
    let mut element = |signs: &Vec<usize>| {
        side_by_side(&signs.iter().map(|&sign| psl.random_element(&mut rng) * &odd.pow(sign)).collect::<Vec<_>>())
    };
    let group = Subgroup::new(6 * count, signs.iter().map(&mut element).collect());
    let socle = BigUint::from(60u8).pow(count as u32);
    assert_eq!(group.chain.order(), &socle << 5u8);
    // PGL(2, 5) is its own normalizer, so beyond the socle this is the normalizer of the code of signs.
    check_within_nodes(&group, &(socle * searched_order(&code(2, &signs), &everything(2 * count))), 10_000);
}

#[test]
fn a_few_random_elements_of_a_high_power_of_a_dihedral_group() {
    let dihedral = Subgroup::new(4, vec![Perm::cycle(4, &[0, 1, 2, 3]), Perm::cycle(4, &[0, 2])]).chain;
    let (count, mut rng) = (32, Rng::with_seed(2));
    let mut element = |_| side_by_side(&(0..count).map(|_| dihedral.random_element(&mut rng)).collect::<Vec<_>>());
    let (group, by) = (Subgroup::new(4 * count, (0..5).map(&mut element).collect()), element(0));
    let classes = (0..count).map(|i| (4 * i..4 * i + 4).collect()).collect();
    let (solver, control) = (Solver::new(4 * count).ambient(Ambient::Colors(classes)), Control::new());
    let expected = solver.clone().method(Method::Halving).normalizer(&Object::Group(sparse(&group))).unwrap();
    check(&solver.control(control.clone()), &group, &by, expected.order().unwrap(), &mut rng);
    assert!(control.work().search_nodes < 30_000 && control.work().halving_calls > 0, "{:?}", control.work());
}
