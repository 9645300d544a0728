use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::linear::{Matrix, Span, add_multiple, inverse};

type Words = BTreeSet<Vec<u8>>;

/// A code with at most `most_words` words. Sparse ones fall into summands and have uneven weights.
fn random_code(most_words: u64, rng: &mut Rng) -> Code {
    let prime = [2, 2, 2, 3, 3, 5, 7, 11, 251][rng.usize(0..9)];
    let dimension = (most_words.ilog(prime.into()) as usize).saturating_sub(rng.usize(0..4).pow(2) / 2);
    let widest = if prime < 11 && rng.bool() { rng.usize(2..=3) } else { 1 };
    let blocks = if rng.u8(0..10) == 0 { rng.usize(60..140) } else { rng.usize(1..=3 * dimension / widest + 2) };
    let widths: Vec<usize> = (0..blocks).map(|_| rng.usize(1..=widest)).collect();
    let (length, sparse) = (widths.iter().sum(), rng.bool());
    let mut row = |_| {
        let rarity = if sparse { rng.u8(1..8) } else { 1 };
        (0..length).map(|_| if rng.u8(0..rarity) == 0 { rng.u8(0..prime) } else { 0 }).collect()
    };
    Code { prime, widths, rows: (0..dimension).map(&mut row).collect() }
}

fn weight(code: &Code, mut word: &[u8]) -> usize {
    code.widths.iter().filter(|&&width| word.split_off(..width).unwrap().iter().any(|&x| x != 0)).count()
}

fn dot(a: &[u8], b: &[u8], prime: u8) -> u8 {
    (a.iter().zip(b).map(|(&x, &y)| u32::from(x) * u32::from(y)).sum::<u32>() % u32::from(prime)) as u8
}

/// The light words by their definition, weight by weight.
fn layers_by_brute_force(code: &Code) -> Vec<Words> {
    let mut words = vec![vec![0; code.widths.iter().sum()]];
    for row in &code.rows {
        for index in 0..words.len() * usize::from(code.prime - 1) {
            words.push(words[index].clone());
            add_multiple(words.last_mut().unwrap(), row, 1, code.prime);
        }
    }
    let mut by_weight = vec![Vec::new(); code.widths.len() + 1];
    words.into_iter().for_each(|word| by_weight[weight(code, &word)].push(word));
    let (mut lighter, dimension) = (Span::default(), dimension(code));
    let layer = |words: Vec<Vec<u8>>| {
        let is_new = |word: &Vec<u8>| {
            lighter.rows.len() < dimension && lighter.residue(word, code.prime).iter().any(|&x| x != 0)
        };
        let new: Words = words.into_iter().filter(is_new).collect();
        new.iter().for_each(|word| lighter.add(word, code.prime));
        new
    };
    by_weight.into_iter().map(layer).collect()
}

fn as_set(words: Vec<Vec<u8>>) -> Words {
    let set: Words = words.iter().cloned().collect();
    assert_eq!(set.len(), words.len(), "a word is repeated");
    set
}

#[test]
fn row_arithmetic_is_exact() {
    for prime in [2, 3, 5, 127, 131, 251] {
        let all: Vec<u8> = (0..prime).collect();
        (1..prime).for_each(|x| assert_eq!(dot(&[x], &[inverse(x, prime)], prime), 1));
        for (start, factor) in [0, 1, prime - 1].into_iter().flat_map(|x| (0..prime).map(move |f| (x, f))) {
            let mut row = vec![start; all.len()];
            add_multiple(&mut row, &all, factor, prime);
            assert!(all.iter().all(|&y| row[usize::from(y)] == dot(&[start, y], &[1, factor], prime)));
        }
    }
}

#[test]
fn the_dual_is_the_orthogonal_complement() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let code = random_code(1 << 20, &mut rng);
        let dual = code.dual();
        assert_eq!(dimension(&code) + dimension(&dual), code.widths.iter().sum::<usize>());
        assert!(code.rows.iter().all(|a| dual.rows.iter().all(|b| dot(a, b, code.prime) == 0)));
    }
}

#[test]
fn light_words_agree_with_brute_force() {
    let mut rng = Rng::with_seed(2);
    for most_words in [[1 << 8; 200].as_slice(), &[1 << 16; 40]].concat() {
        let code = random_code(most_words, &mut rng);
        let layers = layers_by_brute_force(&code);
        let up_to = |end: usize| layers[..end].iter().flatten().cloned().collect::<Words>();
        assert_eq!(as_set(code.light_words(u64::MAX, usize::MAX)), up_to(layers.len()), "{code:?}");

        let max_words = rng.usize(0..40);
        let fitting = (1..=layers.len()).take_while(|&end| up_to(end).len() <= max_words).last().unwrap();
        assert_eq!(as_set(code.light_words(u64::MAX, max_words)), up_to(fitting), "{code:?}");

        let hurried = as_set(code.light_words(rng.u64(0..2000), usize::MAX));
        assert_eq!(hurried, up_to(hurried.iter().map(|word| weight(&code, word)).max().unwrap_or(0) + 1));
    }
}

#[test]
fn equivalent_codes_give_up_at_the_same_place() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let code = random_code(1 << rng.u32(8..30), &mut rng);
        let (prime, blocks) = (code.prime, code.blocks());
        let mut order: Vec<usize> = (0..code.widths.len()).collect();
        rng.shuffle(&mut order);
        let mut map: Vec<Vec<u8>> = Vec::new();
        for &block in &order {
            let start = map.len();
            while map.len() < start + code.widths[block] {
                map.push(blocks.iter().map(|&b| if b == block { rng.u8(0..prime) } else { 0 }).collect());
                if row_reduce(&mut map[start..].to_vec(), prime).len() < map.len() - start {
                    map.pop();
                }
            }
        }
        let image = |word: &Vec<u8>| map.iter().map(|form| dot(form, word, prime)).collect::<Vec<u8>>();
        let mut rows: Vec<Vec<u8>> = code.rows.iter().chain(code.rows.first()).map(image).collect();
        for i in 1..rows.len() {
            let other = rows[rng.usize(0..i)].clone();
            add_multiple(&mut rows[i], &other, rng.u8(0..prime), prime);
        }
        let other = Code { prime, widths: order.iter().map(|&block| code.widths[block]).collect(), rows };
        let (effort, max_words) = (1 << rng.u32(0..15), 1 << rng.u32(2..12));
        let expected: Words = code.light_words(effort, max_words).iter().map(image).collect();
        assert_eq!(as_set(other.light_words(effort, max_words)), expected);
    }
}

#[test]
fn quadratic_residue_codes_have_their_published_counts() {
    for (length, least_weight, count) in [(23, 7, 253), (47, 11, 4324)] {
        let is_square = |x: usize| (1..length).any(|y| y * y % length == x % length);
        let rows = (0..length).map(|shift| (0..length).map(|x| is_square(x + shift).into()).collect()).collect();
        let code = Code { prime: 2, widths: vec![1; length], rows };
        let words = code.light_words(1 << 20, 10_000);
        assert_eq!(words.len(), count);
        assert!(words.iter().all(|word| weight(&code, word) == least_weight));
    }
}

fn dimension(code: &Code) -> usize {
    super::row_reduce(&mut code.rows.clone(), code.prime).len()
}

/// Sums of a self-orthogonal code and a random one have hulls of all sizes.
fn code_with_hull(prime: u8, rng: &mut Rng) -> Subspace {
    let (length, mut rows) = (rng.usize(2..14), Vec::<Vec<u8>>::new());
    for _ in 0..rng.usize(0..100) {
        let word: Vec<u8> = (0..length).map(|_| rng.u8(0..prime)).collect();
        if rows.iter().chain([&word]).all(|row| dot(row, &word, prime) == 0) {
            rows.push(word);
        }
    }
    rows.extend((0..rng.usize(0..5)).map(|_| (0..length).map(|_| rng.u8(0..prime)).collect()));
    Subspace::new(Matrix::from_rows(prime, length, &rows))
}

#[test]
fn punctured_hulls_agree_with_their_definition() {
    let mut rng = Rng::with_seed(4);
    for prime in [2, 3, 5].repeat(300) {
        let code = code_with_hull(prime, &mut rng);
        let punctured: Vec<usize> = (0..code.length()).filter(|_| rng.u8(0..4) == 0).collect();
        let mut rows = code.basis.to_rows();
        rows.iter_mut().for_each(|row| punctured.iter().for_each(|&at| row[at] = 0));
        let hull = code.orthogonal_to(&Subspace::new(Matrix::from_rows(prime, code.length(), &rows)));

        let support = Hull::new(&code).support(&punctured);
        assert_eq!(support.dimension, hull.dimension());
        let column = |i: usize| hull.columns().row(i);
        assert_eq!(support.clear, (0..code.length()).filter(|&i| hull.columns().is_zero(i)).collect::<Vec<_>>());
        for class in &support.classes {
            assert_eq!(*class, (0..code.length()).filter(|&i| column(i) == column(class[0])).collect::<Vec<_>>());
        }
        assert_eq!(code.sum(&Subspace::new(support.projector.clone())), code);
        for (&i, word) in support.clear.iter().zip(support.projector.to_rows()) {
            assert!(rows.iter().enumerate().all(|(r, row)| dot(row, &word, prime) == code.basis.get(r, i)));
        }
    }
}

#[test]
fn schur_products_agree_with_their_definition() {
    let mut rng = Rng::with_seed(5);
    for prime in [2, 3, 7].repeat(100) {
        let length = rng.usize(1..200);
        let mut code = || {
            let row = |_| (0..length).map(|_| rng.u8(0..prime)).collect();
            Subspace::new(Matrix::from_rows(prime, length, &(0..length % 17).map(row).collect::<Vec<_>>()))
        };
        let (first, second) = (code(), code());
        for other in [&first, &second] {
            let mut products = Vec::new();
            for a in first.basis.to_rows() {
                let times = |b: &Vec<u8>| a.iter().zip(b).map(|(x, y)| x * y % prime).collect();
                products.extend(other.basis.to_rows().iter().map(times));
            }
            assert_eq!(first.dual_of_product(other), Subspace::new(Matrix::from_rows(prime, length, &products)).dual());
        }
    }
}

/// The checks are sparse and random, and the code is any part of what passes them.
#[test]
fn clusters_give_the_same_words_as_information_sets() {
    let (mut rng, mut compared) = (Rng::with_seed(6), 0);
    for width in [1, 2].repeat(300) {
        let length = width * rng.usize(2..24 / width);
        let mut row = |rarity: u8| (0..length).map(|_| u8::from(rng.u8(0..rarity) == 0)).collect();
        let mut rows: Vec<Vec<u8>> = (0..length / 2).map(|_| row(5)).collect();
        let checks = Checks::new(&Matrix::from_rows(2, length, &rows), width);
        rows.extend((0..length % 3).map(|_| row(2)));
        let code = Subspace::new(Matrix::from_rows(2, length, &rows)).dual();
        let (heaviest, max_words) = (rng.usize(1..9), 1 << rng.u32(1..10));
        if let Some(words) = checks.and_then(|checks| checks.light_words(&code, heaviest, max_words, u64::MAX)) {
            let expected = Code::from_subspace(&code, width).light_words_up_to(heaviest, max_words);
            assert_eq!(as_set(words), as_set(expected));
            compared += 1;
        }
    }
    assert!(compared > 500);
}
