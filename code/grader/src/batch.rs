//! Many Rust answers to one exercise in one program, for the mutation audit.

use monte_exercises::Exercise;

use crate::compile::Program;
use crate::{Error, Grade, Grader};

/// Those of some answers that compile, ready to be graded.
pub struct Batch<'a> {
    grader: &'a Grader,
    exercise: &'a Exercise,
    program: Program,
    /// For each answer in the program, its place among those that were offered.
    places: Vec<usize>,
}

impl Grader {
    /// Compiles the answers together, leaving out each that the compiler objects to.
    #[doc(hidden)]
    pub fn batch<'a>(
        &'a self,
        exercise: &'a Exercise,
        answers: &[&str],
    ) -> Result<Batch<'a>, Error> {
        let mut places: Vec<usize> = (0..answers.len()).collect();
        loop {
            let codes: Vec<&str> =
                places.iter().map(|&place| answers[place]).collect();
            let errors = match self.compiler.build(exercise, &codes)? {
                Ok(program) => {
                    return Ok(Batch { grader: self, exercise, program, places });
                }
                Err(errors) => errors.replace('\\', "/"),
            };
            let is_blamed = |index| errors.contains(&format!("--> answer_{index}/"));
            let kept = (0..places.len()).filter(|&index| !is_blamed(index));
            places = kept.map(|index| places[index]).collect();
            if places.len() == codes.len() {
                return Err(Error::Compiler(errors));
            }
        }
    }
}

impl Batch<'_> {
    /// The grade of the answer at this place among those offered, if it compiled.
    pub fn grade(&self, place: usize, seed: u64) -> Result<Option<Grade>, Error> {
        let index = self.places.iter().position(|&other| other == place);
        let judge =
            |index| self.grader.judge(self.exercise, &self.program, index, seed);
        index.map(judge).transpose()
    }
}
