//! Short codes against all maps of their equivalence.

use std::collections::HashSet;

use fastrand::Rng;
use normalizer_se::Equivalence::{LocalClifford, Monomial, Permutation, Semilinear};
use normalizer_se::{Code, Solver};

use super::model::{Field, Map, Matrix, Model, canonical, checked_order, random_stabilizers};

fn all_maps(model: &Model) -> Vec<Map> {
    let of_tables = |tables: Matrix| {
        let mut maps = vec![Map(Vec::new())];
        for _ in 0..model.length {
            let mut longer = Vec::new();
            for map in &maps {
                for image in (0..model.length).filter(|image| map.0.iter().all(|(taken, _)| taken != image)) {
                    longer.extend(tables.iter().map(|table| Map([&map.0[..], &[(image, table.clone())]].concat())));
                }
            }
            maps = longer;
        }
        maps
    };
    model.tables().into_iter().flat_map(of_tables).collect()
}

/// The order of the group that the library's generators give, by listing it.
fn generated_order(model: &Model, code: &Code) -> usize {
    let generators: Vec<Map> = canonical(code).normalizer.generators.iter().map(|map| model.read(map)).collect();
    let entries = if model.is_stabilizer { 4 } else { model.field.size };
    let identity: Vec<(usize, Vec<u8>)> = (0..model.length).map(|i| (i, (0..entries as u8).collect())).collect();
    let (mut seen, mut waiting) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(element) = waiting.pop() {
        for Map(generator) in &generators {
            let then = |(to, table): &(usize, Vec<u8>)| {
                (generator[*to].0, table.iter().map(|&x| generator[*to].1[x as usize]).collect())
            };
            let product: Vec<(usize, Vec<u8>)> = element.iter().map(then).collect();
            waiting.extend(seen.insert(product.clone()).then_some(product));
        }
    }
    seen.len()
}

/// The codes have one kind, field, length and equivalence.
fn compare_with_all_maps(codes: &[Code], rng: &mut Rng) {
    let maps = all_maps(&Model::new(&codes[0]));
    let mut classes = Vec::new();
    for code in codes {
        let model = Model::new(code);
        let class: HashSet<Vec<Matrix>> = maps.iter().map(|map| model.image(map)).collect();
        assert_eq!(checked_order(code, 10, rng), (maps.len() / class.len()).into(), "{code:?}");
        assert_eq!(generated_order(&model, code), maps.len() / class.len(), "{code:?}");
        classes.push((code, class.into_iter().min(), canonical(code).fingerprint));
    }
    for (i, (code, least, fingerprint)) in classes.iter().enumerate() {
        for other in &classes[..i] {
            assert_eq!(*fingerprint == other.2, *least == other.1, "{code:?} {:?}", other.0);
            let map = Solver::new(code.length()).code_isomorphism(code, other.0).unwrap();
            assert_eq!(map.is_some(), *least == other.1, "{code:?} {:?}", other.0);
        }
    }
}

#[test]
fn linear_codes() {
    let rng = &mut Rng::with_seed(1);
    // For each field, the length under permutations and that under the larger groups.
    for (size, lengths) in [(2, [6, 5]), (3, [6, 5]), (4, [6, 4]), (5, [5, 4]), (8, [5, 3]), (9, [5, 3])] {
        let field = Field::new(size);
        for equivalence in [Permutation, Monomial, Semilinear] {
            let length = lengths[usize::from(equivalence != Permutation)];
            let mut code = |trial: usize| {
                let mut rows = field.random_rows(trial % (length + 1), length, rng);
                // Zeros and ones make for larger groups.
                rows.iter_mut().flatten().filter(|_| trial % 2 == 1).for_each(|x| *x = [0, 1, *x][rng.usize(..3)]);
                Code::from_generator(size, length, rows, equivalence).unwrap()
            };
            compare_with_all_maps(&(0..16).map(&mut code).collect::<Vec<_>>(), rng);
        }
    }
}

#[test]
fn semilinear_maps_join_classes_that_monomial_ones_do_not() {
    // Four points on the line over GF(27), with the cross ratio x.
    let field = Field::new(27);
    let code =
        |x, equivalence| Code::from_generator(27, 4, vec![vec![1, 0, 1, 1], vec![0, 1, 1, x]], equivalence).unwrap();
    let class_count = |equivalence| {
        (2..field.size as u8).map(|x| canonical(&code(x, equivalence)).fingerprint).collect::<HashSet<_>>().len()
    };
    // The ratio -1 is alone, and the other 24 fall into four orbits of S3. Frobenius's map fixes one of those.
    assert_eq!((class_count(Monomial), class_count(Semilinear)), (5, 3));
}

#[test]
fn css_codes() {
    let (rng, field) = (&mut Rng::with_seed(2), Field::new(2));
    let mut code = |trial: usize| {
        let x = field.random_rows(trial % 5, 6, rng);
        let mut z = field.mixed(field.dual(x.clone(), 6), 20, rng);
        z.truncate(trial % 4);
        Code::css(6, x, z).unwrap()
    };
    compare_with_all_maps(&(0..40).map(&mut code).collect::<Vec<_>>(), rng);
}

#[test]
fn stabilizer_codes() {
    let rng = &mut Rng::with_seed(3);
    for (equivalence, length) in [(Permutation, 5), (LocalClifford, 3), (LocalClifford, 4)] {
        let mut code = |trial: usize| {
            let rows = random_stabilizers(trial % (length + 1), length, 2 * trial, rng);
            Code::stabilizer(length, &rows, equivalence).unwrap()
        };
        compare_with_all_maps(&(0..15).map(&mut code).collect::<Vec<_>>(), rng);
    }
}
