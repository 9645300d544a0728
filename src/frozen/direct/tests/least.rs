use fastrand::Rng;

use super::{keeping, random_ambient, random_classes, sparse};
use crate::group::Subgroup;
use crate::testing::elements;
use crate::testing::terms::structured_group;
use crate::{Ambient, Error, Object, Solver};

/// Random sets and tuples, with repeats, against all their images.
fn check(solver: &Solver, group: &Subgroup, rng: &mut Rng) {
    let degree = group.chain.degree();
    let all = elements(degree, &group.generators);
    for is_set in [true, true, false] {
        let points: Vec<usize> = (0..rng.usize(0..=2 * degree)).map(|_| rng.usize(0..degree)).collect();
        let image = |map: &dyn Fn(usize) -> usize| {
            let mut members: Vec<Object> = points.iter().map(|&point| Object::Point(map(point))).collect();
            if !is_set {
                return Object::Tuple(members);
            }
            members.sort_unstable();
            members.dedup();
            Object::Set(members)
        };
        let least = solver.minimal_image(&image(&|point| point)).unwrap();
        assert_eq!(Some(&least.image), all.iter().map(|g| image(&|point| g.image(point))).min().as_ref());
        assert_eq!(least.image, image(&|point| least.element.image(point)));
        assert!(all.contains(&least.element.dense(degree)));
    }
}

#[test]
fn a_minimal_image_is_the_least_of_all_images() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let group =
            if round % 4 == 0 { structured_group(&mut rng) } else { random_ambient(rng.usize(1..11), &mut rng) };
        if group.chain.order() <= 3000u32.into() {
            let solver = Solver::new(group.chain.degree()).ambient(Ambient::Within(sparse(&group.generators)));
            check(&solver, &group, &mut rng);
        }
    }
}

#[test]
fn under_colours_each_point_stays_in_its_class() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let degree = rng.usize(1..7);
        let classes = random_classes(degree, &mut rng);
        let group = keeping(degree, &classes, false);
        check(&Solver::new(degree).ambient(Ambient::Colors(classes)), &group, &mut rng);
    }
}

#[test]
fn other_objects_have_no_minimal_image() {
    for object in [Object::Set(vec![Object::Tuple(Vec::new())]), Object::Group(sparse(&[])), Object::Point(3)] {
        assert!(matches!(Solver::new(3).minimal_image(&object), Err(Error::Invalid(_))));
    }
}
