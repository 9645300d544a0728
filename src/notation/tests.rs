//! Spellings, refusals, round trips, and the arithmetic against that of image lists.

use fastrand::Rng;
use normalizer_se::{Control, Group, Permutation};
use serde_json::Value;

use super::{Error, Reader};

/// Each row has a text, and the generators that it `means` or what its refusal `says`.
#[test]
fn spellings_are_read_or_refused() {
    let control = Control::new();
    let mut wrong = Vec::new();
    for line in include_str!("spellings.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let reader = Reader::new(1000, 8, &control).zero_based(row["zero_based"] == true);
        let outcome = reader.group(row["text"].as_str().unwrap()).map(|group| {
            let print = |generator| printed(generator, &Reader::new(1000, 8, &control));
            group.generators().iter().map(print).collect::<Value>()
        });
        let right = match &outcome {
            Ok(generators) => *generators == row["means"],
            Err(error) => row["says"].as_str().is_some_and(|part| {
                error.to_string().contains(part) && matches!(error, Error::Limit(_)) == part.contains("limit")
            }),
        };
        if !right {
            wrong.push(format!("{line}\n    {outcome:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn magmas_order_is_passed_on_to_be_checked() {
    let control = Control::new();
    let order = |line: &str| {
        let text = format!("Permutation group G acting on a set of cardinality 4\n{line}\n    (1, 2)");
        Reader::new(9, 8, &control).group(&text).unwrap().order().cloned()
    };
    assert_eq!(order("Order = 8 = 2^3"), Some(8u8.into()));
    assert_eq!(order("Order = 2^3 * 3"), None);
}

fn printed(permutation: &Permutation, reader: &Reader) -> String {
    let mut text = String::new();
    reader.printer().permutation(&mut text, permutation);
    text
}

/// The images of a permutation that moves a random part of `0..degree`.
fn random_images(rng: &mut Rng, degree: usize) -> Vec<usize> {
    let mut images: Vec<usize> = (0..degree).collect();
    for _ in 0..rng.usize(..2 * degree) {
        images.swap(rng.usize(..degree), rng.usize(..degree));
    }
    images
}

#[test]
fn printing_and_reading_round_trip_under_any_wrapping() {
    let (control, mut rng) = (Control::new(), Rng::with_seed(1));
    for _ in 0..500 {
        let reader = Reader::new(200, 8, &control).zero_based(rng.bool());
        let (degree, count) = (rng.usize(1..=200), rng.usize(1..5));
        let group = Group::new((0..count).map(|_| Permutation::from_images(random_images(&mut rng, degree)).unwrap()));
        let mut text = String::new();
        reader.printer().group(&mut text, &group);
        assert_eq!(reader.group(&text).as_ref(), Ok(&group), "{text}");
        let mut wrapped = String::new();
        for c in text.chars() {
            wrapped.push(c);
            let wraps = if "(),[".contains(c) { &["\n", "\r\n  ", "\n> ", " # c\n"][..] } else { &["\\\n", "\\\r\n"] };
            if rng.u8(..10) == 0 {
                wrapped += wraps[rng.usize(..wraps.len())];
            }
        }
        assert_eq!(reader.group(&wrapped), Ok(group), "{wrapped}");
    }
}

/// The generators as a system prints them, from 1. The last dialects have images in place of cycles.
fn in_dialect(dialect: usize, generators: &[Vec<usize>], reader: &Reader) -> String {
    let n = generators[0].len();
    let cycles = |images: &Vec<usize>| printed(&Permutation::from_images(images.clone()).unwrap(), reader);
    let images = |images: &Vec<usize>| images.iter().map(|image| (image + 1).to_string()).collect::<Vec<_>>().join(",");
    let each =
        |write: &dyn Fn(&Vec<usize>) -> String, between| generators.iter().map(write).collect::<Vec<_>>().join(between);
    let braces = |g: &Vec<usize>| cycles(g).replace(")(", "},{").replace('(', "{").replace(')', "}");
    match dialect {
        0 => format!("gap> G := Group([ {} ]);;", each(&cycles, ",\n> ")),
        1 => format!("Permutation Group with generators [{}]", each(&cycles, ", ")),
        2 => format!("G := PermutationGroup<{n} | {}>;", each(&cycles, ", ")),
        3 => format!("PermutationGroup[{{{}}}]", each(&|g| format!("Cycles[{{{}}}]", braces(g)), ", ")),
        4 => format!("@permutation_group({n}, {})", each(&cycles, ", ")),
        5 => each(&|g| format!("\"{}\"", cycles(g)), ","),
        6 => format!("[{}]", each(&|g| format!("PermList([{}])", images(g)), ", ")),
        7 => format!("12 1 {n} {}\n{}", generators.len(), each(&images, "\n").replace(',', "\n")),
        8 => each(&images, "\n").replace(',', " "),
        _ => each(&images, "\r\n"),
    }
}

#[test]
fn groups_are_read_back_in_each_dialect_and_damage_gives_no_other_value() {
    let (control, mut rng) = (Control::new(), Rng::with_seed(3));
    let reader = Reader::new(200, 8, &control);
    for round in 0..3000 {
        let (dialect, degree) = (round % 10, rng.usize(3..15));
        let moving = std::iter::repeat_with(|| random_images(&mut rng, degree)).filter(|images| !images.is_sorted());
        let generators: Vec<_> = moving.take(2 + round % 3).collect();
        let group = Group::new(generators.iter().map(|images| Permutation::from_images(images.clone()).unwrap()));
        let text = in_dialect(dialect, &generators, &reader);
        assert_eq!(reader.group(&text).as_ref(), Ok(&group), "{text}");

        // Cycles may lose a point unnoticed, but a list of images may not.
        let mut cut = |marks: &str, with: &str| {
            let places: Vec<usize> = text.match_indices(|c| marks.contains(c)).map(|(at, _)| at).collect();
            rng.choice(places).map(|at| format!("{}{with}{}", &text[..at], &text[at + 1..]))
        };
        let digits = "0123456789";
        let mut damaged = vec![
            cut("()[]{}\"", ""),
            cut(digits, "?"),
            cut(digits, "NaN"),
            cut(digits, "#DIV/0!,"),
            cut(digits, "1.5"),
            cut(digits, "..."),
        ];
        damaged.extend((dialect > 7).then(|| cut(digits, "")));
        for text in damaged.into_iter().flatten() {
            assert!(reader.group(&text).is_ok_and(|other| other == group) || reader.group(&text).is_err(), "{text}");
        }
    }
}

const DEGREE: usize = 12;

/// A random expression, and its value worked out on image lists.
fn random_expression(rng: &mut Rng, depth: usize, reader: &Reader) -> (String, Vec<usize>) {
    let times = |a: &[usize], b: &[usize]| a.iter().map(|&x| b[x]).collect::<Vec<_>>();
    let inverse = |a: &[usize]| (0..DEGREE).map(|y| a.iter().position(|&x| x == y).unwrap()).collect::<Vec<_>>();
    if depth == 0 {
        let images = random_images(rng, DEGREE);
        return (printed(&Permutation::from_images(images.clone()).unwrap(), reader), images);
    }
    let [(left, a), (right, b)] = [(); 2].map(|()| random_expression(rng, depth - 1, reader));
    match rng.u8(..4) {
        0 => (format!("{left}*{right}"), times(&a, &b)),
        1 => (format!("{left}/({right})"), times(&a, &inverse(&b))),
        2 => (format!("({left})^({right})"), times(&times(&inverse(&b), &a), &b)),
        _ => {
            let exponent = rng.i32(-30..30);
            let step = if exponent < 0 { inverse(&a) } else { a };
            let power = (0..exponent.abs()).fold((0..DEGREE).collect(), |power: Vec<_>, _| times(&power, &step));
            (format!("({left})^{exponent}"), power)
        }
    }
}

#[test]
fn expressions_agree_with_image_lists() {
    let (control, mut rng) = (Control::new(), Rng::with_seed(2));
    let reader = Reader::new(DEGREE, 8, &control);
    for round in 0..1000 {
        let (text, images) = random_expression(&mut rng, round % 4, &reader);
        assert_eq!(reader.permutation(&text), Ok(Permutation::from_images(images).unwrap()), "{text}");
    }
}

#[test]
fn reading_stops_when_told_to() {
    let cancelled = Control::new();
    cancelled.cancel();
    for text in ["(1,2)*".repeat(50_000), "(),".repeat(50_000), "()".repeat(50_000), "#\n".repeat(50_000)] {
        let outcome = Reader::new(9, 8, &cancelled).group(&(text + "()"));
        assert_eq!(outcome, Err(Error::Stopped(normalizer_se::Error::Cancelled)));
    }
    let tight = Control::new().memory(1 << 20, || 0);
    let outcome = Reader::new(1_000_000, 8, &tight).group("SymmetricGroup(1000000)");
    assert_eq!(outcome, Err(Error::Stopped(normalizer_se::Error::Memory(1 << 20))));
}
