//! Turns a panic in a check into a failure of the answer.
//!
//! A check may well index a result that a wrong answer made too short. That must
//! neither stop the grading of a class nor look like a crash of `monte`.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Once, OnceLock};

use super::failure::{Failure, Verdict};

thread_local! {
    static IS_CHECKING: Cell<bool> = const { Cell::new(false) };
}

/// Runs a task, and gives the message of its panic if it has one.
type Catcher = fn(&mut dyn FnMut()) -> Result<(), String>;

static CATCHER: OnceLock<Catcher> = OnceLock::new();

/// For wasm, where a panic does not unwind. Only the first call counts.
pub fn catch_panics_with(catcher: Catcher) {
    CATCHER.get_or_init(|| catcher);
}

pub(super) fn catching_panics(mut check: impl FnMut() -> Verdict) -> Verdict {
    let catcher = CATCHER.get_or_init(|| by_unwinding);
    let mut verdict = Ok(());
    catcher(&mut || verdict = check()).map_err(|message| {
        Failure::requirement(format!(
            "Your result does not have the length or the range that the check needs.\n\
             The check stopped at: {message}"
        ))
    })?;
    verdict
}

fn by_unwinding(task: &mut dyn FnMut()) -> Result<(), String> {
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
    let result = panic::catch_unwind(AssertUnwindSafe(task));
    IS_CHECKING.set(false);
    result.map_err(|payload| {
        let message = (payload.downcast_ref::<String>().map(String::as_str))
            .or(payload.downcast_ref::<&str>().copied());
        message.unwrap_or("a panic").to_owned()
    })
}

#[test]
fn a_panic_becomes_a_failure() {
    let result = Vec::<u8>::new();
    let verdict =
        catching_panics(|| Err(Failure::requirement(result[3].to_string())));
    assert!(verdict.unwrap_err().0.seen.contains("the index is 3"));
}
