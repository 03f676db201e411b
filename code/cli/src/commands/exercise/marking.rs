//! Grades every version of every answer in some submissions.

use indexmap::IndexMap;
use monte_exercises::{Exercise, Language};
use monte_grader::{Grade, Grader};

use super::{Judging, Threads};
use crate::class::{Assignment, Class, Marked, Student, Submission, Version};
use crate::course::Answer;
use crate::failure::{Failure, Outcome};

pub struct Marking<'a> {
    pub judging: &'a Judging,
    pub threads: &'a Threads,
    /// The one language that is accepted, if not both are.
    pub language: Option<Language>,
}

/// Under one seed, equal answers get equal verdicts, and need grading only once.
#[derive(PartialEq, Eq, Hash)]
struct Job {
    task: usize,
    language: Language,
    answer: Answer,
}

impl Job {
    fn new(task: usize, version: &Version) -> Self {
        Self { task, language: version.language, answer: version.answer.clone() }
    }

    fn grade(
        &self,
        grader: &Grader,
        exercise: &Exercise,
        seed: u64,
    ) -> Result<Grade, monte_grader::Error> {
        let reason = match &self.answer {
            Answer::Unusable(reason) => reason,
            Answer::Text(text) if !self.answer.is_untouched(exercise) => {
                return grader.grade_in(self.language, exercise, text, seed);
            }
            _ => "Not begun.",
        };
        Ok(Grade::obstructed(exercise, reason.to_owned()))
    }
}

impl Marking<'_> {
    pub fn mark(
        &self,
        assignment: Assignment,
        submissions: Vec<Submission>,
    ) -> Outcome<Class> {
        let languages =
            self.language.map_or(Language::ALL.to_vec(), |only| vec![only]);
        let mut jobs = IndexMap::new();
        for submission in &submissions {
            for (index, task) in assignment.tasks.iter().enumerate() {
                for version in submission.versions(task.exercise, &languages) {
                    let origin =
                        format!("{} from {}", version.path, submission.title());
                    jobs.insert(Job::new(index, &version), origin);
                }
            }
        }

        let grader = self.judging.grader(None)?;
        let seed = self.judging.seed();
        let grades = self.threads.map(
            "grading",
            &Vec::from_iter(&jobs),
            |(job, origin)| {
                let grade =
                    job.grade(&grader, assignment.tasks[job.task].exercise, seed);
                grade.map_err(|cause| {
                    Failure::Input(format!("cannot grade {origin}: {cause}"))
                })
            },
        )?;

        let mut students = Vec::new();
        for submission in submissions {
            let language = self.language.unwrap_or_else(|| submission.language());
            let mut answers = Vec::new();
            for (index, &task) in assignment.tasks.iter().enumerate() {
                let mut graded = Vec::new();
                for version in submission.versions(task.exercise, &languages) {
                    let job = jobs.get_index_of(&Job::new(index, &version));
                    graded.push((
                        version,
                        grades[job.expect("it was listed")].clone(),
                    ));
                }
                answers.push(Marked::new(task, graded, language));
            }
            students.push(Student { submission, answers });
        }
        Ok(Class { assignment, students, seed })
    }
}
