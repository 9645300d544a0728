//! The published numbers of inequivalent codes. The orders must also add up to the number of all codes.

use std::collections::HashMap;

use normalizer_se::{BigUint, Code, Equivalence};

use super::model::{Field, Matrix, canonical, strings};

/// Every subspace, by its echelon form: a new last column is a pivot, or holds any entries.
fn all_subspaces(field: &Field, length: usize) -> Vec<Matrix> {
    let mut spaces: Vec<Matrix> = vec![Vec::new()];
    for known in 0..length {
        let mut longer = Vec::new();
        for rows in &spaces {
            let with_column = |column: usize| -> Matrix {
                let entry = |i: u32| (column / field.size.pow(i) % field.size) as u8;
                rows.iter().zip(0..).map(|(row, i)| [&row[..], &[entry(i)]].concat()).collect()
            };
            longer.extend((0..field.size.pow(rows.len() as u32)).map(with_column));
            longer.push([with_column(0), vec![[vec![0; known], vec![1]].concat()]].concat());
        }
        spaces = longer;
    }
    spaces
}

/// The number of classes among the codes, and the number of codes in those classes under a group of `maps` maps.
fn classes(codes: impl Iterator<Item = Code>, maps: usize) -> (usize, BigUint) {
    let orders: HashMap<String, BigUint> =
        codes.map(|code| canonical(&code)).map(|answer| (answer.fingerprint, answer.normalizer.order)).collect();
    (orders.len(), orders.values().map(|order| maps / order).sum())
}

fn factorial(n: usize) -> usize {
    (1..=n).product()
}

#[test]
fn binary_and_ternary_codes() {
    for (size, counts) in [(2, &[2, 4, 8, 16, 32, 68][..]), (3, &[2, 4, 8, 17])] {
        for (length, &count) in (1..).zip(counts) {
            let spaces = all_subspaces(&Field::new(size), length);
            let code = |rows: &Matrix| Code::from_generator(size, length, rows.clone(), Equivalence::Monomial).unwrap();
            let maps = factorial(length) * (size - 1).pow(length as u32);
            assert_eq!(classes(spaces.iter().map(code), maps), (count, spaces.len().into()));
        }
    }
}

/// Every stabilizer state is equivalent to the state of a graph.
#[test]
fn stabilizer_states() {
    for (length, count) in (1..).zip([1, 2, 3, 6, 11]) {
        let state = |edges: usize| {
            let entry = |i: usize, j: usize| match (i.min(j), i.max(j)) {
                _ if i == j => 1,
                (low, high) => 2 * (edges >> (high * (high - 1) / 2 + low) & 1) as u8,
            };
            let rows = (0..length).map(|i| (0..length).map(|j| entry(i, j)).collect()).collect();
            Code::stabilizer(length, &strings(&rows), Equivalence::LocalClifford).unwrap()
        };
        let states: usize = (1..=length).map(|i| (1 << i) + 1).product();
        let maps = factorial(length) * 6usize.pow(length as u32);
        assert_eq!(classes((0..1 << (length * (length - 1) / 2)).map(state), maps), (count, states.into()));
    }
}
