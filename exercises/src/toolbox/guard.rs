//! Turns a panic in a check into a failure of the answer.
//!
//! A check may well index a result that a wrong answer made too short. That must
//! neither stop the grading of a class nor look like a crash of `monte`.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::failure::{Failure, Verdict};

thread_local! {
    static IS_CHECKING: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn catching_panics(check: impl FnOnce() -> Verdict) -> Verdict {
    static QUIETEN: Once = Once::new();
    QUIETEN.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_CHECKING.get() {
                usual(panic);
            }
        }));
    });
    IS_CHECKING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(check));
    IS_CHECKING.set(false);
    result.unwrap_or_else(|payload| {
        let message = (payload.downcast_ref::<String>().map(String::as_str))
            .or(payload.downcast_ref::<&str>().copied());
        Err(Failure::requirement(format!(
            "Your result does not have the length or the range that the check needs.\n\
             The check stopped at: {}",
            message.unwrap_or("a panic")
        )))
    })
}

#[test]
fn a_panic_becomes_a_failure() {
    let result = Vec::<u8>::new();
    let verdict =
        catching_panics(|| Err(Failure::requirement(result[3].to_string())));
    assert!(verdict.unwrap_err().0.seen.contains("the index is 3"));
}
