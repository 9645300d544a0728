use fastrand::Rng;

use super::space::Numbering;
use super::*;
use crate::group::StabChain;
use crate::group::tests::families::{binary_linear, giant_generators, projective_line};
use crate::linear::LogField;
use crate::testing::random_perm;
use crate::{Group, Method, Object, Permutation, Solver};

/// Random generators of a random group between PSL(d, q) and PΓL(d, q), on shuffled points.
fn random_group(prime: usize, power: u32, dimension: usize, rng: &mut Rng) -> Vec<Perm> {
    let size = prime.pow(power);
    let columns = |last: usize| (1..power).map(|i| prime.pow(i)).chain([last]).collect::<Vec<_>>();
    let field = (1..size).find_map(|last| LogField::generated_by(prime, &columns(last))).unwrap().0;
    let numbering = Numbering { field, dimension };
    let (field, degree) = (&numbering.field, numbering.start(dimension));
    let acting = |map: &dyn Fn(&mut [usize])| {
        let mut vector = vec![0; dimension];
        Perm::from_fn(degree, |point| {
            numbering.write_vector(point, &mut vector);
            map(&mut vector);
            numbering.number(&vector).unwrap()
        })
    };
    let mut generators = Vec::new();
    for _ in 0..4 {
        let shears: Vec<_> = (0..8 * dimension)
            .map(|i| (i % dimension, (i + rng.usize(1..dimension)) % dimension, rng.usize(0..size)))
            .collect();
        generators
            .push(acting(&|v| shears.iter().for_each(|&(i, j, x)| v[i] = field.sum(v[i], field.product(x, v[j])))));
    }
    let (scale, twist) = (if rng.bool() { 1 } else { rng.usize(1..size) }, rng.usize(0..power as usize));
    generators[0] *= &acting(&|v| {
        v.iter_mut().for_each(|x| *x = field.twisted(*x, twist));
        v[0] = field.product(v[0], scale);
    });
    let relabel = random_perm(degree, rng);
    generators.iter().map(|generator| generator.conjugate(&relabel)).collect()
}

#[test]
fn orders_members_and_normalizers_agree_with_chains_and_the_search() {
    let (mut rng, mut missed, mut proper) = (Rng::with_seed(1), 0, 0);
    let lines = [(17, 1), (5, 2), (3, 3), (2, 5), (7, 2), (2, 6), (3, 4), (101, 1)].map(|(p, f)| (p, f, 2));
    let spaces =
        [(2, 2, 3), (5, 1, 3), (7, 1, 3), (2, 3, 3), (3, 2, 3), (3, 1, 4), (2, 2, 4), (5, 1, 4), (3, 1, 5), (2, 1, 6)];
    for &(prime, power, dimension) in lines.iter().chain(&spaces).cycle().take(180) {
        let generators = random_group(prime, power, dimension, &mut rng);
        let degree = generators[0].degree();
        let Some(group) = Projective::at_any_degree(degree, &generators) else {
            missed += 1;
            continue;
        };
        // The degree is too small for the chain or the solver to take this way themselves.
        assert!(degree < FEWEST_POINTS);
        let (chain, (extra, order)) = (StabChain::new(degree, &generators), group.normalizer());
        assert_eq!(group.order(), chain.order());
        let whole = StabChain::new(degree, &[&generators[..], &extra].concat());
        let object = Object::Group(Group::new(generators.iter().map(Permutation::sparse)));
        let searched = Solver::new(degree).method(Method::Auto).normalizer(&object).unwrap();
        assert_eq!((searched.order(), &whole.order()), (Some(&order), &order));
        assert!(searched.generators().iter().all(|g| whole.contains(&g.dense(degree))));
        for element in [whole.random_element(&mut rng), chain.random_element(&mut rng) * &Perm::cycle(degree, &[3, 9])]
        {
            assert_eq!(group.contains(&element), chain.contains(&element));
        }
        let all = group.special_order() * group.space.determinants() * power;
        proper += usize::from(order < all);
    }
    assert!(missed <= 3 && proper > 0, "{missed} {proper}");
}

#[test]
fn large_groups_have_their_published_orders() {
    let orders = |generators: &[Perm]| {
        let group = Projective::recognize(generators[0].degree(), generators).unwrap();
        [group.order(), group.normalizer().1]
    };
    assert_eq!(orders(&projective_line(1009)), [513_621_360u64, 1_027_242_720].map(BigUint::from));
    let on_points = |g: &Perm| Perm::from_fn(255, |x| g.image(x + 1) - 1);
    let generators: Vec<Perm> = binary_linear(8).iter().map(on_points).collect();
    assert_eq!(orders(&generators), [5_348_063_769_211_699_200u64; 2].map(BigUint::from));
}

#[test]
fn other_groups_on_as_many_points_are_not_taken_for_projective() {
    let affine = |prime: usize, factor: usize| {
        vec![Perm::from_fn(prime, |x| (x + 1) % prime), Perm::from_fn(prime, |x| x * factor % prime)]
    };
    let mut translated = binary_linear(7);
    translated.push(Perm::from_fn(128, |x| x ^ 1));
    let mut spoilt = projective_line(211);
    spoilt.push(Perm::cycle(212, &[100, 150]));
    for generators in [affine(257, 3), affine(307, 5), affine(31, 3), translated, spoilt, giant_generators(273, true)] {
        assert!(Projective::at_any_degree(generators[0].degree(), &generators).is_none());
    }
}
