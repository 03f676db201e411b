//! The learner's commands in a Python folder.

use std::fs;

use crate::exercise::{Learner, RECORD};
use crate::{assert_refused, finish, skip, text};

pub const DARTS: &str = "01-darts.py";
const INIT: &str = "init . --language python";

pub fn model_answer() -> String {
    text("exercise solution darts --language python")
}

/// A Python folder, if there is a Python.
pub fn python_learner(subject: &str) -> Option<Learner> {
    let learner = Learner::with(INIT);
    let complaint = finish(&mut learner.command("check darts")).stderr;
    if !complaint.contains("need Python") {
        return Some(learner);
    }
    skip(subject, &complaint);
    None
}

#[test]
fn a_learner_goes_from_the_starter_to_full_marks_without_rust() {
    let Some(learner) = python_learner("the commands in Python") else { return };
    let starter = learner.read(DARTS);
    let line = starter.lines().position(|line| line.contains("raise")).unwrap() + 1;
    learner.expect("check", 1, &format!("at 01-darts.py:{line}."));
    assert_eq!(learner.darts(), ("new".into(), 0));

    let right = learner.expect("solution darts", 0, "def count_hits");
    assert_eq!(right, model_answer());
    learner.write(DARTS, &right.replace("4 * math.sqrt", "math.sqrt"));
    learner.expect("check 01-darts.py", 1, "darts: 7 of 10");
    assert_eq!(learner.darts(), ("failing".into(), 7));

    // Nothing else in the folder has a say in the verdict.
    for other in ["kit.py", "math.py", "json.py"] {
        learner.write(other, "broken");
    }
    learner.write(DARTS, &format!("\u{feff}{}", right.replace('\n', "\r\n")));
    let check = finish(learner.command("check").env("RUSTC", "no-such-rustc"));
    assert_eq!(check.status, Some(0), "{check:?}");
    assert!(check.stdout.trim_end().ends_with(".py"), "{check:?}");
    assert_eq!(learner.darts(), ("done".into(), 10));

    learner.expect("reset darts", 0, "kept/01-darts.1.py");
    assert_eq!(learner.read(DARTS), starter);
    let audit =
        finish(learner.command("audit darts --seeds 1").env("RUSTC", "none"));
    assert_eq!(audit.status, Some(0), "{audit:?}");
}

#[test]
fn a_folder_keeps_its_language() {
    let learner = Learner::with(INIT);
    fs::remove_file(learner.path(DARTS)).unwrap();
    fs::remove_file(learner.path(RECORD)).unwrap();
    learner.expect("init .", 0, "2 files added");
    learner.expect("list --json", 0, "\"01-darts.py\"");
    learner.expect("solution darts --language rust", 0, "pub fn count_hits");
    assert_refused(&mut learner.command("init . --language rust"), "in Python");
    assert_refused(&mut learner.command("init . --language c"), "rust and python");
    assert!(!learner.path("src").exists() && !learner.path("Cargo.toml").exists());

    let learner = Learner::new();
    learner.write(DARTS, &model_answer());
    learner.expect("list", 0, "Next: src/bin/01-darts.rs");
}

#[test]
fn a_missing_python_is_explained() {
    let learner = Learner::with(INIT);
    let mut check = learner.command("check");
    check.env_remove("PYTHON").env("PATH", learner.path("nowhere"));
    // Windows also looks outside the PATH, where it keeps `py`.
    if cfg!(unix) {
        assert_refused(
            &mut check,
            "python3 was not found; python was not found; py was",
        );
    }
    assert_refused(check.env("PYTHON", "no-such-python"), "Python 3.10 or later");
}

/// Each system has its own way of keeping these.
#[test]
fn the_limits_on_memory_and_time_hold() {
    let Some(learner) = python_learner("the limits on Python") else { return };
    let with =
        |code| learner.write(DARTS, &model_answer().replace("hits = 0", code));
    with("kept = [b'x' * 2**26 for _ in range(32)]; import time; time.sleep(5)");
    learner.expect("check darts", 1, "1024 MB of memory");
    with("while True: pass");
    learner.expect("check darts --time-limit 1", 1, "stopped after 1 s");
}
