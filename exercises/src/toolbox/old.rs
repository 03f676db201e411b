//! Diagnoses without evidence, for the checks that still make them.

use super::comparison::{Comparison, Evidence};
use super::failure;

pub(crate) trait Old: Sized {
    fn mistake_if(self, symptom: bool, diagnosis: &str) -> Self;
    fn otherwise(self, advice: &str) -> Self {
        self.mistake_if(true, advice)
    }
}

impl<E> Old for Comparison<'_, E> {
    fn mistake_if(self, symptom: bool, diagnosis: &str) -> Self {
        self.old(symptom, diagnosis)
    }
}

#[allow(non_snake_case)]
pub(crate) fn Failure(text: String) -> failure::Failure {
    failure::Failure::requirement(text)
}

macro_rules! old_fail {
    ($($message:tt)+) => {
        return Err(Failure::requirement(format!($($message)+)))
    };
}

macro_rules! old_require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(Failure::requirement(format!($($message)+)));
        }
    };
}

pub(crate) use {old_fail, old_require};
