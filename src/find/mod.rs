//! The finder: the automorphisms of an object in an ambient group, and a transporter between two objects.
//!
//! Each entry goes down a table of [methods], takes the first answer, and passes it through the [exit], which checks it.
//! No stored form or path depends on anything in this folder. Any method, shortcut or luck may be used, and all of it may
//! change.

pub(crate) mod exit;
pub(crate) mod methods;
mod plan;
#[cfg(test)]
mod tests;
mod tuning;

use fastrand::Rng;
use methods::{Automorphisms, Method, Verdict};

use crate::frozen::parts::assembly::{Solution, Want};
use crate::frozen::parts::{Recipe, Symmetries};
use crate::frozen::scheme::{Attempt, Description, h1, s2};
use crate::frozen::search::{Found, Part};
use crate::frozen::term::Spaces;
use crate::frozen::written::Subject;
use crate::object::{AmbientGroup, Support};
use crate::{Error, Group, Object, Permutation};

/// An object in its ambient group. Answers are permutations of the points that it is posed on.
#[derive(Clone, Copy)]
pub(crate) enum Question<'a> {
    /// As its caller wrote it.
    Written(&'a Subject<'a>),
    /// A code, and the part that it is spread over.
    Code(&'a Spaces<'a>, &'a Part),
    /// What a method has reduced a question to.
    Part(&'a Part),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Finder {
    /// The last rows answer whatever the others decline.
    pub methods: &'static [&'static dyn Method],
    /// Its plan is that of the search. Methods that compare canonical labelings name by it.
    pub description: Description,
    /// With a seed, the order of the methods and the first paths of the search are picked at random.
    pub seed: Option<u64>,
    /// An attempt whose tree is going to be built in any case.
    pub opening: Option<Attempt>,
}

impl Finder {
    pub const QUICKEST: Self = Self {
        methods: methods::ALL,
        description: Description { plan: Some(plan::plan), ..s2::DESCRIPTION },
        seed: None,
        opening: None,
    };

    pub const HALVING: Self = Self { methods: methods::HALVING, description: h1::DESCRIPTION, ..Self::QUICKEST };

    /// The same methods, with other luck.
    pub fn shuffled(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The elements of the ambient group that keep the object.
    pub fn automorphisms(&self, question: Question) -> Result<Group, Error> {
        let group = self.find(question)?.into_group();
        exit::check_group(question, &group)?;
        Ok(group)
    }

    /// An element of the ambient group that sends the first object to the second, if there is one.
    pub fn transporter(&self, questions: [Question; 2]) -> Result<Option<Permutation>, Error> {
        exit::check_verdict(questions, self.compare(questions)?)
    }

    /// [`Self::automorphisms`] for a method's smaller question. Only the answer to the large one is checked.
    pub fn find(&self, question: Question) -> Result<Automorphisms, Error> {
        self.first_answer(question, |method| method.automorphisms(self, question))
    }

    /// The same for [`Self::transporter`].
    pub fn compare(&self, questions: [Question; 2]) -> Result<Verdict, Error> {
        self.first_answer(questions[0], |method| method.transporter(self, questions))
    }

    fn first_answer<T>(
        &self,
        question: Question,
        ask: impl Fn(&dyn Method) -> Result<Option<T>, Error>,
    ) -> Result<T, Error> {
        let degree = match question {
            Question::Written(subject) => subject.degree,
            Question::Code(_, part) | Question::Part(part) => part.degree(),
        };
        let (mut methods, last) = (self.methods.to_vec(), self.methods.len() - 1);
        if let Some(seed) = self.seed.filter(|_| degree <= tuning::MOST_SHUFFLED_DEGREE) {
            Rng::with_seed(seed).shuffle(&mut methods[..last]);
        }
        for method in methods {
            if let Some(answer) = ask(method)? {
                return Ok(answer);
            }
        }
        Err(Error::Internal("no method has answered".into()))
    }

    /// Has `subject` named under `naming`, and supplies the groups that this takes. The answer is not checked yet.
    pub fn serve_naming(&self, subject: &Subject, naming: &Description, want: Want) -> Result<Solution, Error> {
        if naming.plan.is_none() || !has_few_points(subject) {
            return subject.solve(&Recipe { naming, symmetries: self }, want);
        }
        // The backtrack is far quicker than the search here, and takes objects as they are written.
        let known = Known(self.find(Question::Written(subject))?.into_group(), &subject.whole()?.support);
        subject.solve(&Recipe { naming, symmetries: &known }, want)
    }
}

impl Symmetries for Finder {
    fn of(&self, part: &Part, next: Option<Attempt>) -> Found {
        let found = Self { opening: next, ..*self }.find(Question::Part(part));
        found.expect("a part holds no false input, and halving answers it").into_found(part.degree())
    }
}

/// The group of an object that is one part, on these points.
struct Known<'a>(Group, &'a Support);

impl Symmetries for Known<'_> {
    fn of(&self, part: &Part, _: Option<Attempt>) -> Found {
        let Self(group, support) = self;
        let generators = group.generators().iter().filter_map(|generator| support.restrict(generator));
        methods::with_chain(part.degree(), generators.collect(), group)
    }
}

/// Whether the object is made of points alone, and mentions few of those that a group with a chain moves.
fn has_few_points(subject: &Subject) -> bool {
    let AmbientGroup::Within(group) = subject.ambient else { return false };
    if subject.object.has_atom(&|atom| !matches!(atom, Object::Point(_))) {
        return false;
    }
    let mut mentions = 0;
    subject.object.visit_points(&mut |_| mentions += 1);
    tuning::POINTS_PER_MENTION * mentions <= group.points.len()
}
