//! A check, how it is run, and what comes of it.

use std::rc::Rc;

use super::call::History;
use super::failure::{Failure, Findings, Kind, Verdict};
use super::guard;
use super::histogram::Bar;
use super::link::{Link, Remote};
use super::trial::Trial;

const REMEMBERS: &str = "The result depends on an earlier call: with the same arguments \
    and random numbers, a first call gives another. Something is kept between calls.";
const FOLLOWS: &str =
    "This may follow from the mistake named above, so mend that first.";

/// A named part of an exercise, with its share of the points.
#[derive(Debug)]
pub struct Check {
    /// What must be true, as the learner reads it.
    pub name: &'static str,
    /// A check worth nothing is a condition: if it fails, the exercise earns nothing.
    pub points: u32,
    pub(crate) body: fn(&Link, &mut Trial) -> Verdict,
}

/// The result of one check.
#[derive(Debug, Default)]
pub struct Outcome {
    /// The explanation, if it failed.
    pub failure: Option<String>,
    /// The mistake that the explanation names, if it names one.
    pub cause: Option<String>,
    /// The histogram that the explanation draws, if it draws one.
    pub histogram: Vec<Bar>,
    /// The p-value of each statistical comparison that it made.
    pub p_values: Vec<f64>,
    /// The explanation to give instead, if another mistake could account for this one.
    as_consequence: Option<String>,
}

impl Check {
    /// Judges the answer at the far end of `remote`. All chance comes from `seed`.
    pub fn run(&self, remote: &dyn Remote, seed: u64) -> Outcome {
        let history = Rc::new(History::default());
        let link = Link::new(remote, history.clone());
        // Each check has a stream of its own, whatever checks stand before it.
        let mix =
            |seed: u64, byte| (seed ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let mut trial =
            Trial::new(self.name.bytes().fold(seed, mix), history.clone());

        let verdict = guard::catching_panics(|| (self.body)(&link, &mut trial));
        let Err(Failure(mut findings)) = verdict else {
            return Outcome { p_values: trial.p_values, ..Outcome::default() };
        };
        if findings.kind == Kind::Requirement {
            findings.call = history.judged();
        }
        let is_accident = matches!(findings.kind, Kind::Accident { .. });
        if findings.cause.is_none() && !is_accident {
            let call = findings.call.clone().or(history.latest());
            if call.is_some_and(|call| link.remembers(&call)) {
                findings.patterns = vec![REMEMBERS.to_owned()];
            }
        }
        Outcome::failed(*findings, trial.p_values)
    }
}

impl Outcome {
    fn failed(findings: Findings, p_values: Vec<f64>) -> Self {
        let is_sharp = findings.cause.as_ref().is_some_and(|cause| cause.is_sharp);
        let is_accident = matches!(findings.kind, Kind::Accident { .. });
        let stands = is_sharp || is_accident;
        Self {
            failure: Some(findings.text()),
            as_consequence: (!stands).then(|| findings.between("", FOLLOWS)),
            cause: findings.cause.map(|cause| cause.text),
            histogram: findings.histogram,
            p_values,
        }
    }

    /// Takes account of the checks before this one. A mistake's prediction supposes
    /// that all else is right, so once one mistake is named, a loose fit to a second
    /// is no evidence for it.
    pub fn after(mut self, named: &[String]) -> Self {
        let is_same = self.cause.as_ref().is_some_and(|cause| named.contains(cause));
        if !named.is_empty() && !is_same && self.as_consequence.is_some() {
            self.failure = self.as_consequence.take();
            self.cause = None;
        }
        self
    }
}

/// Lists an exercise's checks, each as `points, "what must be true" => function;`.
macro_rules! checks {
    ($($points:literal, $name:literal => $function:expr;)+) => {
        pub(crate) const CHECKS: &[Check] = &[$(Check {
            name: $name,
            points: $points,
            body: |link, trial| $function(&Answer(link), trial),
        }),+];
    };
}

pub(crate) use checks;
