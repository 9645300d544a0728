//! One trial: an object and some relatives in one ambient group, with every answer held against brute force.

use normalizer_se::{Ambient, Canonical, Method, Object, Solver};

use super::model::*;
use super::random::Random;

#[derive(Clone, Copy, Debug)]
pub enum Inside {
    Symmetric,
    Colors,
    Within,
}

pub struct Trial {
    pub random: Random,
    method: Method,
    inside: Inside,
    /// One class unless the trial is in colours.
    classes: Vec<Vec<usize>>,
    ambient: Listed,
}

impl Trial {
    pub fn new(mut random: Random, method: Method, inside: Inside) -> Self {
        let classes = if let Inside::Colors = inside { random.colors() } else { vec![(0..random.degree).collect()] };
        let swap = |pair: &[usize]| {
            let mut images = IDENTITY;
            images.swap(pair[0], pair[1]);
            images
        };
        let ambient = match inside {
            Inside::Within => [random.group(), random.group()].into_iter().max_by_key(|h| h.elements.len()).unwrap(),
            _ => Listed::new(classes.iter().flat_map(|class| class.windows(2).map(swap)).collect()),
        };
        Self { random, method, inside, classes, ambient }
    }

    /// A subgroup of the ambient group. Other random groups seldom are.
    pub fn subgroup(&mut self) -> Listed {
        Listed::new((0..self.random.rng.usize(1..=2)).map(|_| self.random.element(&self.ambient)).collect())
    }

    /// Checks the answers for `model`, and tells how many of its relatives were equivalent to it and how many not.
    pub fn run(&mut self, model: &Model) -> (usize, usize) {
        let (object, answer) = self.canonical(model, IDENTITY);
        let automorphisms: Vec<Images> = model.isomorphisms(model, &self.ambient).collect();
        let solver = self.solver(IDENTITY);
        for found in [&answer.normalizer, &solver.normalizer(&object).unwrap()] {
            assert!(found.order().is_some(), "no order for {object:?}");
            assert_eq!(*Listed::read(found).elements, *automorphisms, "automorphisms of {object:?} by {solver:?}");
        }

        // Colours are renamed with the points. Any other ambient group stays, so the renaming lies in it.
        let by = if let Inside::Within = self.inside { self.random.element(&self.ambient) } else { self.random.perm() };
        let (other, renamed) = self.canonical(&model.image(by), by);
        assert_eq!(answer.form, renamed.form, "forms of {object:?} and its image {other:?} by {solver:?}");
        assert_eq!(answer.fingerprint, renamed.fingerprint, "fingerprints of {object:?} and {other:?}");

        let again = self.solver(read_perm(&answer.labeling)).canonical(&answer.form).unwrap();
        assert_eq!((&again.form, &again.fingerprint), (&answer.form, &answer.fingerprint), "the form of {object:?}");

        let inner = model.image(self.random.element(&self.ambient));
        let relatives = [model.image(self.random.perm()), self.random.disturbed(&inner), inner];
        let equivalent = relatives.iter().filter(|relative| self.compare(model, &answer, relative)).count();
        (equivalent, relatives.len() - equivalent)
    }

    /// Checks the fingerprints and the conjugator of two objects, and tells whether they are equivalent.
    fn compare(&mut self, model: &Model, answer: &Canonical, relative: &Model) -> bool {
        let equivalent = model.isomorphisms(relative, &self.ambient).next().is_some();
        let (object, (other, theirs)) = (self.random.write(model), self.canonical(relative, IDENTITY));
        let solver = self.solver(IDENTITY);
        let context = || format!("{object:?} and {other:?} by {solver:?}");
        assert_eq!(answer.fingerprint == theirs.fingerprint, equivalent, "fingerprints of {}", context());
        assert_eq!(answer.form == theirs.form, equivalent, "forms of {}", context());
        let conjugator = solver.conjugator(&object, &other).unwrap().as_ref().map(read_perm);
        assert_eq!(conjugator.is_some(), equivalent, "conjugacy of {}", context());
        let is_right = |by| self.ambient.contains(by) && model.is_sent(by, relative);
        assert!(conjugator.is_none_or(is_right), "conjugator of {}", context());
        equivalent
    }

    /// Writes `model` in a random way, canonizes it with the colours renamed `by`, and checks the labeling.
    fn canonical(&mut self, model: &Model, by: Images) -> (Object, Canonical) {
        let (object, solver) = (self.random.write(model), self.solver(by));
        let answer = solver.canonical(&object).unwrap_or_else(|error| panic!("{error}: {object:?} by {solver:?}"));
        let labeling = read_perm(&answer.labeling);
        assert!(model.is_sent(labeling, &Model::read(&answer.form)), "labeling of {object:?} by {solver:?}");
        assert!(answer.fingerprint.starts_with(&format!("{}:", self.method.scheme())));
        if let Inside::Within = self.inside {
            assert!(self.ambient.contains(labeling), "the labeling of {object:?} leaves the group of {solver:?}");
        }
        let mut next = 0;
        for class in &self.classes {
            let labels = next..next + class.len();
            let fits = class.iter().all(|&x| labels.contains(&usize::from(product(by, labeling)[x])));
            assert!(fits, "the labeling of {object:?} mixes the colours of {solver:?}");
            next = labels.end;
        }
        (object, answer)
    }

    /// A solver with the ambient group written in a random way, and the colours renamed `by`.
    fn solver(&mut self, by: Images) -> Solver {
        let ambient = match self.inside {
            Inside::Symmetric => Ambient::Symmetric,
            Inside::Within => Ambient::Within(self.random.write_group(&self.ambient)),
            Inside::Colors => {
                let renamed = |class: &Vec<usize>| class.iter().map(|&x| usize::from(by[x])).collect::<Vec<_>>();
                let mut classes: Vec<_> = self.classes.iter().map(renamed).collect();
                classes.iter_mut().for_each(|class| self.random.rng.shuffle(class));
                Ambient::Colors(classes)
            }
        };
        Solver::new(self.random.degree).ambient(ambient).method(self.method)
    }
}
