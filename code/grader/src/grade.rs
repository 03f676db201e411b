//! Runs an exercise's checks on an answer, and adds up the points.

use std::cell::RefCell;
use std::fmt;
use std::time::Duration;

use monte_exercises::Exercise;
use monte_exercises::grading::Bar;

use crate::Error;
use crate::compile::{Compiler, Program};
use crate::process::Process;

const PRINTED_LINES_SHOWN: usize = 10;

/// Judges answers. Making one takes a moment, so keep it; threads may share it.
#[derive(Debug)]
pub struct Grader {
    pub(crate) compiler: Compiler,
    time_limit: Duration,
}

/// The verdict on one answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// Why no check could be run, such as a compile error.
    pub obstacle: Option<String>,
    /// One mark for each check of the exercise.
    pub marks: Vec<Mark>,
}

/// The verdict of one named check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// What must be true.
    pub name: &'static str,
    /// What it is worth. A check worth 0 is a condition for earning any points.
    pub points: u32,
    /// Why it failed, if it did.
    pub failure: Option<String>,
    /// The mistake that the failure names, if the evidence points to one.
    pub cause: Option<String>,
    /// The bars of the histogram that the failure draws, if it draws one.
    #[doc(hidden)]
    pub histogram: Vec<Bar>,
    printed: String,
    /// The p-value of each statistical comparison.
    #[doc(hidden)]
    pub p_values: Vec<f64>,
}

impl Grader {
    /// The time that an answer may spend on one check, unless another is chosen.
    pub const TIME_LIMIT: Duration = Duration::from_secs(10);

    /// Fails if there is no working `rustc`.
    pub fn new() -> Result<Self, Error> {
        Ok(Self { compiler: Compiler::new()?, time_limit: Self::TIME_LIMIT })
    }

    /// Sets the time that an answer may spend on one check, up to a day.
    pub fn with_time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit: time_limit.min(Duration::from_secs(86_400)), ..self }
    }

    /// Compiles, runs and judges the text of an answer file. The `seed` decides every
    /// parameter and random number, so the same seed gives the same verdict.
    ///
    /// The answer runs with all the rights of the caller.
    pub fn grade(
        &self,
        exercise: &Exercise,
        answer: &str,
        seed: u64,
    ) -> Result<Grade, Error> {
        match self.compiler.compile(exercise, &[answer])? {
            Ok(program) => self.judge(exercise, &program, 0, seed),
            Err(errors) => Ok(Grade::obstructed(exercise, errors)),
        }
    }

    pub(crate) fn judge(
        &self,
        exercise: &Exercise,
        program: &Program,
        answer: usize,
        seed: u64,
    ) -> Result<Grade, Error> {
        let endless = RefCell::default();
        let mut marks = Vec::new();
        let mut named = Vec::new();
        for check in exercise.checks() {
            let process =
                Process::start(program, answer, self.time_limit, &endless)?;
            let outcome = check.run(&process, seed).after(&named);
            named.extend(outcome.cause.clone());
            marks.push(Mark {
                name: check.name,
                points: check.points,
                failure: outcome.failure,
                cause: outcome.cause,
                histogram: outcome.histogram,
                printed: process.printed(),
                p_values: outcome.p_values,
            });
        }
        Ok(Grade { obstacle: None, marks })
    }
}

impl Grade {
    /// No points, for a reason that kept every check from running.
    pub fn obstructed(exercise: &Exercise, reason: String) -> Self {
        let marks = exercise.checks().iter().map(|check| Mark {
            name: check.name,
            points: check.points,
            failure: Some("Not run.".to_owned()),
            cause: None,
            histogram: Vec::new(),
            printed: String::new(),
            p_values: Vec::new(),
        });
        Self { obstacle: Some(reason), marks: marks.collect() }
    }

    /// Whether every check passed.
    pub fn is_complete(&self) -> bool {
        self.marks.iter().all(|mark| mark.failure.is_none())
    }

    /// The points earned.
    pub fn points(&self) -> u32 {
        self.marks.iter().map(|mark| self.earned(mark)).sum()
    }

    /// The points earned by one of its marks.
    pub fn earned(&self, mark: &Mark) -> u32 {
        if mark.failure.is_some() || self.breaks_a_condition() {
            0
        } else {
            mark.points
        }
    }

    fn breaks_a_condition(&self) -> bool {
        self.marks.iter().any(|mark| mark.points == 0 && mark.failure.is_some())
    }
}

/// A line for each check, with the reasons for any failure under it.
impl fmt::Display for Grade {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(obstacle) = &self.obstacle {
            return writeln!(out, "{obstacle}");
        }
        for mark in &self.marks {
            let verdict = if mark.failure.is_some() { "FAIL" } else { "pass" };
            let points = match mark.points {
                0 => "needed".to_owned(),
                points => format!("{}/{points}", self.earned(mark)),
            };
            writeln!(out, "  {verdict} {points:>6}  {}", mark.name)?;
            let Some(failure) = &mark.failure else { continue };
            for line in failure.lines() {
                writeln!(out, "      {line}")?;
            }
            if !mark.printed.is_empty() {
                writeln!(out, "      Your program's output began:")?;
            }
            for line in mark.printed.lines().take(PRINTED_LINES_SHOWN) {
                writeln!(out, "      > {line}")?;
            }
        }
        if self.breaks_a_condition() {
            writeln!(
                out,
                "  No points count until every check marked \"needed\" passes."
            )?;
        }
        Ok(())
    }
}
