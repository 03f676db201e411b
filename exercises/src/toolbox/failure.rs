//! Why a check failed. What was seen is kept apart from what caused it, and only the
//! toolbox can add a cause, when it has the evidence.

use std::rc::Rc;

use super::call::Call;
use super::histogram::Bar;
use crate::language::wrapped;

/// A failed check.
#[derive(Debug)]
pub(crate) struct Failure(pub(super) Box<Findings>);

#[derive(Debug, Default)]
pub(super) struct Findings {
    pub kind: Kind,
    pub cause: Option<Cause>,
    /// What the general detectors noticed. Each is a fact, and none a guess.
    pub patterns: Vec<String>,
    /// Expected against observed.
    pub seen: String,
    pub histogram: Vec<Bar>,
    /// The call that failed, if it is known.
    pub call: Option<Rc<Call>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Kind {
    /// A result is not what it should be.
    #[default]
    Comparison,
    /// A result breaks a rule of the statement.
    Requirement,
    /// A call did not return. The function may have done so for other arguments.
    Accident { has_returned: bool },
}

/// A mistake whose prediction the answer fits.
#[derive(Clone, Debug)]
pub(super) struct Cause {
    pub text: String,
    /// Whether the fit is to many digits or many cases, and so beyond coincidence.
    pub is_sharp: bool,
}

pub(crate) type Verdict = Result<(), Failure>;

impl From<Findings> for Failure {
    fn from(findings: Findings) -> Self {
        Self(Box::new(findings))
    }
}

impl Failure {
    /// For `fail!`, which vets the words.
    pub fn requirement(seen: String) -> Self {
        Findings { kind: Kind::Requirement, seen, ..Findings::default() }.into()
    }

    pub(super) fn accident(
        seen: String,
        call: Rc<Call>,
        has_returned: bool,
    ) -> Self {
        let kind = Kind::Accident { has_returned };
        Findings { kind, seen, call: Some(call), ..Findings::default() }.into()
    }
}

impl Findings {
    /// The words for the learner.
    pub fn text(&self) -> String {
        let is_accident = matches!(self.kind, Kind::Accident { .. });
        match &self.cause {
            Some(cause) => self.between(&cause.text, ""),
            None if is_accident => self.between("", ""),
            None => {
                self.between(&self.patterns.join(" "), "The cause is not known.")
            }
        }
    }

    /// The evidence, with an opening and a closing remark.
    pub fn between(&self, opening: &str, closing: &str) -> String {
        let call = self.call.as_ref().map(|call| call.shown()).unwrap_or_default();
        let parts = [opening, &self.seen, &call, closing];
        let lines = parts.into_iter().flat_map(str::lines);
        lines.map(wrapped).collect::<Vec<_>>().join("\n")
    }
}

/// Diagnoses a call that did not return.
pub(crate) trait Explain {
    /// Names a cause if the report, such as a panic's, mentions `symptom`, and if the
    /// same function has returned earlier in this check. So call it first with tame
    /// arguments, and then with those that only this mistake would trip over.
    fn explain(self, symptom: &str, diagnosis: &str) -> Self;
}

impl<T> Explain for Result<T, Failure> {
    fn explain(mut self, symptom: &str, diagnosis: &str) -> Self {
        if let Err(Failure(findings)) = &mut self
            && findings.kind == (Kind::Accident { has_returned: true })
            && findings.seen.contains(symptom)
        {
            let cause = Cause { text: diagnosis.to_owned(), is_sharp: true };
            findings.cause.get_or_insert(cause);
        }
        self
    }
}

/// Fails the check, saying what was seen. A guess or an instruction does not compile.
macro_rules! fail {
    ($message:literal $($arguments:tt)*) => {{
        const {
            assert!(
                crate::toolbox::wording::is_observation($message),
                "say only what was seen; a cause or advice goes in .mistake(…)"
            )
        };
        return Err(Failure::requirement(format!($message $($arguments)*)));
    }};
}

/// Fails the check as `fail!` does, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            fail!($($message)+);
        }
    };
}

pub(crate) use {fail, require};
