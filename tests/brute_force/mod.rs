//! Both methods against brute force, through the public library, on seeded random inputs.
//!
//! `BRUTE_FORCE_SCALE=50 cargo test --test main brute_force` runs fifty times as many trials.

mod model;
mod random;
mod trial;

use fastrand::Rng;
use model::{IDENTITY, Model};
use normalizer_se::Method;
use random::Random;
use trial::{Inside, Trial};

/// Runs `count` trials for each kind of ambient group, most of them near the degree `largest`.
fn trials(method: Method, count: u64, largest: usize, input: impl Fn(&mut Trial) -> Model) {
    let scale: u64 = std::env::var("BRUTE_FORCE_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"));
    for inside in [Inside::Symmetric, Inside::Colors, Inside::Within] {
        let (mut equivalent, mut different) = (0, 0);
        for seed in 0..count * scale {
            let mut rng = Rng::with_seed(seed << 2 | inside as u64);
            let degree = (0..3).map(|_| rng.usize(1..=largest)).max().unwrap();
            let mut trial = Trial::new(Random { rng, degree }, method, inside);
            let model = input(&mut trial);
            let (same, other) = trial.run(&model);
            (equivalent, different) = (equivalent + same, different + other);
        }
        assert!(equivalent > count as usize && different > count as usize / 10, "both verdicts occur in {inside:?}");
    }
}

fn group(trial: &mut Trial) -> Model {
    Model::Coset(if trial.random.rng.u8(..4) == 0 { trial.subgroup() } else { trial.random.group() }, IDENTITY)
}

macro_rules! suite {
    ($name:ident, $method:expr) => {
        mod $name {
            use super::*;

            #[test]
            fn groups() {
                trials($method, 150, 7, group);
            }

            #[test]
            fn cosets() {
                trials($method, 150, 7, |trial| trial.random.coset());
            }

            #[test]
            fn objects_one_deep() {
                trials($method, 200, 6, |trial| trial.random.object(1));
            }

            #[test]
            fn objects_two_deep() {
                trials($method, 120, 6, |trial| trial.random.object(2));
            }

            #[test]
            fn objects_three_deep() {
                trials($method, 80, 6, |trial| trial.random.object(3));
            }
        }
    };
}

suite!(auto, Method::Auto);
suite!(halving, Method::Halving);
