//! The lightest words of the codes in a [tower](crate::frozen::search::tower), after Leon's method for codes.
//!
//! Orbitals say next to nothing about a group of translations, while its light words say nearly all.
//! Invariant: the normalizer keeps a layer's code and its dual, and the weight of a word.

use std::cell::LazyCell;

use crate::frozen::code::Code;
use crate::frozen::scheme::{Codes, Effort};
use crate::frozen::search::tower::Layer;
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::{Domain, Owner};
use crate::linear::{Matrix, Subspace, digits, inverse, vector};

/// Adds a vertex for each light word, joined to the directions that make it up. The code's rows are a basis. Returns
/// whether those words determine the code.
pub(crate) fn draw(
    code: &Code,
    layer: &Layer,
    codes: &Codes,
    effort: Effort,
    owner: Owner,
    domain: Domain,
    graph: &mut GraphBuilder,
) -> bool {
    let (prime, length, dimension) = (code.prime as usize, code.widths.iter().sum::<usize>(), code.rows.len());
    if dimension == 0 || dimension == length {
        return true;
    }
    let kept = effort.kept + effort.kept_per_block * code.widths.len();
    let (words, is_spanned) = words_of(code, length, codes, effort.enumerated, kept);
    for (words, is_dual) in words.iter().zip([false, true]) {
        let owner = owner.with(is_dual.into());
        for word in words {
            let (hub, mut rest) = (owner.part(graph), &word[..]);
            for (block, &width) in layer.blocks.iter().zip(&code.widths) {
                let entry = rest.split_off(..width).expect("a word covers all blocks");
                if entry.iter().all(|&digit| digit == 0) {
                    continue;
                }
                let mut join = |i: usize| graph.arc(hub, domain.vertex(block.directions.start + i - 1), owner.color);
                // An entry of a dual word is a linear form: it stands for the directions that it sends to 1.
                match entry {
                    _ if !is_dual => join(vector(entry, prime)),
                    &[digit] => join(inverse(digit, code.prime).into()),
                    _ => {
                        let size = block.members.len();
                        let terms = |i: usize| digits(i, size, prime).zip(entry).map(|(a, &b)| a as usize * b as usize);
                        for i in (1..size).filter(|&i| terms(i).sum::<usize>() % prime == 1) {
                            join(i);
                        }
                    }
                }
            }
        }
    }
    is_spanned
}

/// The code with a coordinate for each direction, and the vertices of those. That needs blocks of at most four
/// members: there each direction stands for one linear form, and the dot product of such forms tells something.
pub(crate) fn on_directions(code: &Code, layer: &Layer, domain: Domain) -> Option<(Subspace, Vec<usize>)> {
    if layer.blocks.iter().any(|block| block.members.len() > 4) {
        return None;
    }
    let vertices: Vec<usize> =
        layer.blocks.iter().flat_map(|block| block.directions.clone()).map(|member| domain.vertex(member)).collect();
    let spread = |word: &Vec<u8>| {
        let (mut values, mut rest) = (Vec::with_capacity(vertices.len()), &word[..]);
        for &width in &code.widths {
            // A form sends its direction to 1 on a line, and to 0 in the plane.
            match *rest.split_off(..width).expect("a word covers all blocks") {
                [x] => values.extend((1..code.prime).map(|direction| x * direction % code.prime)),
                [x, y] => values.extend([y, x, x ^ y]),
                _ => unreachable!("a block has at most four members"),
            }
        }
        values
    };
    let rows: Vec<Vec<u8>> = code.rows.iter().map(spread).collect();
    Some((Subspace::new(Matrix::from_rows(code.prime, vertices.len(), &rows)), vertices))
}

/// The light words of a code and of its dual, and whether they span one of the two. The smaller side goes first. Words
/// that span it determine the other, which is then used only as far as it is cheap.
pub(super) fn words_of(
    code: &Code,
    length: usize,
    codes: &Codes,
    enumerated: u64,
    kept: usize,
) -> ([Vec<Vec<u8>>; 2], bool) {
    // The dual of a long code of low rate is huge, and seldom needed.
    let (dual, is_high_rate) = (LazyCell::new(|| code.dual()), 2 * code.rows.len() > code.widths.iter().sum());
    let side = |is_dual: bool| if is_dual { &*dual } else { code };
    let (first, second) = (side(is_high_rate), || side(!is_high_rate));
    let cheap = |is_dual: bool| match codes.other_side {
        Some((enumerated, per_coordinate)) => side(is_dual).light_words(enumerated, per_coordinate * length),
        None => Vec::new(),
    };
    let words = first.light_words(enumerated, kept);
    let spans = first.is_spanned_by(&words);
    let others = match spans {
        false => second().light_words(enumerated, kept),
        // Every word slows every node, and the larger side may well be spanned by fewer.
        true if words.len() > codes.many_words * length => {
            second().light_words(enumerated / codes.second_look, words.len() / 2)
        }
        true => Vec::new(),
    };
    let others_span = !others.is_empty() && second().is_spanned_by(&others);
    let mut both = if others.len() < words.len() && others_span {
        [cheap(is_high_rate), others]
    } else if spans {
        [words, cheap(!is_high_rate)]
    } else {
        [words, others]
    };
    if is_high_rate {
        both.reverse();
    }
    (both, spans || others_span)
}
