//! Compares a result with the right value, and then with the values of known mistakes.

use super::failure::{Cause, Failure, Findings, Verdict};

/// The least p-value at which a result counts as fitting a prediction.
pub(super) const FITS: f64 = 1e-5;

/// Of two mistakes that both fit, one is named only if it fits this much better.
const DECISIVE: f64 = 1e3;

/// The p-value of a result if the argument is the truth; 0 or 1 where chance has no part.
pub(super) type Fit<'a, E> = dyn Fn(&E) -> f64 + 'a;

/// A result held against an expected `E`. Nothing is decided until [`Self::verdict`].
#[must_use = "end a comparison with .verdict()"]
pub(crate) struct Comparison<'a, E> {
    fit: Box<Fit<'a, E>>,
    /// What is wrong, if anything is.
    findings: Option<Findings>,
    /// Whether only many equal digits make a fit.
    is_sharp: bool,
    /// Each mistake whose prediction fits, after its p-value.
    fitting: Vec<(f64, String)>,
}

/// Whether a result fitted a mistake's prediction, and did not fit the right one.
#[derive(Clone, Copy)]
#[must_use]
pub(crate) struct Evidence(pub(super) bool);

impl Evidence {
    /// Ends a probe that looks for a sign which no other mistake would leave.
    pub fn of(is_seen: bool) -> Self {
        Self(is_seen)
    }

    /// Both pieces of evidence together.
    pub fn and(self, other: Self) -> Self {
        Self(self.0 && other.0)
    }

    /// The evidence, provided that another comparison finds nothing wrong.
    pub fn while_right<E>(self, other: Comparison<'_, E>) -> Self {
        Self(self.0 && other.findings.is_none())
    }
}

impl<'a, E> Comparison<'a, E> {
    pub(super) fn new(
        fit: impl Fn(&E) -> f64 + 'a,
        findings: Option<Findings>,
    ) -> Self {
        Self { fit: Box::new(fit), findings, is_sharp: false, fitting: Vec::new() }
    }

    pub(super) fn sharp(self) -> Self {
        Self { is_sharp: true, ..self }
    }

    /// Names a mistake, and what would be expected of an answer that makes it.
    pub fn mistake(self, expected: impl Into<E>, diagnosis: &str) -> Self {
        self.mistake_confirmed(expected, || Ok(Evidence(true)), diagnosis)
    }

    /// Like [`Self::mistake`], for a value that other mistakes could give too. If it
    /// fits, `probe` makes a further experiment that tells them apart.
    pub fn mistake_confirmed(
        mut self,
        expected: impl Into<E>,
        probe: impl FnOnce() -> Result<Evidence, Failure>,
        diagnosis: &str,
    ) -> Self {
        if self.is_unexplained() {
            let fit = (self.fit)(&expected.into());
            if fit >= FITS && probe().is_ok_and(|evidence| evidence.0) {
                self.fitting.push((fit, diagnosis.to_owned()));
            }
        }
        self
    }

    /// Names a mistake whose prediction concerns something other than this comparison.
    /// If this one has failed, `probe` makes another, and ends it with [`Self::fits`].
    /// The first mistake that is shown in this way outranks all others.
    pub fn mistake_shown(
        mut self,
        probe: impl FnOnce() -> Result<Evidence, Failure>,
        diagnosis: &str,
    ) -> Self {
        if let Some(findings) = &mut self.findings
            && findings.cause.is_none()
            && probe().is_ok_and(|evidence| evidence.0)
        {
            findings.cause =
                Some(Cause { text: diagnosis.to_owned(), is_sharp: false });
        }
        self
    }

    /// Leaves the diagnosis to another comparison, which is made only if this one has
    /// failed, and names the mistake that it finds. So several checks can share one
    /// experiment that tells many mistakes apart. It ranks as [`Self::mistake_shown`].
    pub fn explained_by<'b, F>(
        mut self,
        probe: impl FnOnce() -> Result<Comparison<'b, F>, Failure>,
    ) -> Self {
        if let Some(findings) = &mut self.findings
            && findings.cause.is_none()
            && let Ok(Err(Failure(other))) = probe().map(Comparison::verdict)
        {
            findings.cause = other.cause;
        }
        self
    }

    /// Like [`Self::mistake_shown`], for a probe that looks for many mistakes at once,
    /// and gives the diagnosis of the one whose signs it sees.
    pub fn mistake_found<T: AsRef<str>>(
        self,
        probe: impl FnOnce() -> Result<Option<T>, Failure>,
    ) -> Self {
        let found =
            if self.is_unexplained() { probe().ok().flatten() } else { None };
        match found {
            Some(text) => self.mistake_shown(|| Ok(Evidence(true)), text.as_ref()),
            None => self,
        }
    }

    /// Like [`Self::verdict`], for evidence in which neither chance nor a mistake in
    /// another function has a part. Its cause is named even after an earlier check's.
    pub fn firm_verdict(self) -> Verdict {
        let mut verdict = self.verdict();
        if let Err(Failure(findings)) = &mut verdict
            && let Some(cause) = &mut findings.cause
        {
            cause.is_sharp = true;
        }
        verdict
    }

    /// Ends a probe: whether the result is wrong, and just as a mistake predicts.
    pub fn fits(self, expected: impl Into<E>) -> Evidence {
        Evidence(self.findings.is_some() && (self.fit)(&expected.into()) >= FITS)
    }

    fn is_unexplained(&self) -> bool {
        self.findings.as_ref().is_some_and(|findings| findings.cause.is_none())
    }

    /// Passes, or fails with the evidence, and with its cause if just one fits.
    pub fn verdict(self) -> Verdict {
        let Some(mut findings) = self.findings else { return Ok(()) };
        if findings.cause.is_none() {
            let is_sharp = self.is_sharp;
            findings.cause = best(self.fitting).map(|text| Cause { text, is_sharp });
        }
        Err(findings.into())
    }
}

/// The diagnosis that fits best, unless another fits nearly as well.
pub(super) fn best(mut fitting: Vec<(f64, String)>) -> Option<String> {
    fitting.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (fit, text) = fitting.pop()?;
    let is_rival =
        |other: &(f64, String)| other.1 != text && other.0 * DECISIVE > fit;
    (!fitting.iter().any(is_rival)).then_some(text)
}
