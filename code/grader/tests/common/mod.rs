//! Chooses exercises and seeds by the variables that `docs/writing-an-exercise.md` lists.

// Each test uses a part of it.
#![allow(dead_code)]

use std::io::{self, Write};
use std::sync::Mutex;
use std::{env, thread};

use monte_exercises::{Exercise, Language};
use monte_grader::{Error, Grader};

/// Whether there is a Python with NumPy. If not, it says what is skipped; but nothing
/// may be skipped where `CI` is set.
pub fn has_python(subject: &str) -> bool {
    let darts = monte_exercises::find("darts").unwrap();
    match Grader::default().grade_in(Language::Python, darts, "import numpy", 1) {
        Ok(_) => true,
        Err(error @ (Error::Python(_) | Error::Numpy(_)))
            if env::var_os("CI").is_none() =>
        {
            // Unlike `eprintln!`, this is shown for a test that passes.
            let line = format!("SKIPPED {subject}: {error}\n");
            io::stderr().write_all(line.as_bytes()).unwrap();
            false
        }
        Err(error) => panic!("{error}"),
    }
}

/// The variable's value, or else 1.
pub fn number(variable: &str) -> u64 {
    env::var(variable).map_or(1, |text| text.parse().expect("a whole number"))
}

/// Those that `MONTE_EXERCISE`, or else `default`, gives by name, by chapter or as `all`.
pub fn chosen(default: &str) -> Vec<&'static Exercise> {
    let list = env::var("MONTE_EXERCISE").unwrap_or(default.to_owned());
    list.split(',').flat_map(matching).collect()
}

fn matching(word: &str) -> Vec<&'static Exercise> {
    let fits = |each: &&Exercise| {
        word == "all" || word == each.name() || word.parse() == Ok(each.chapter())
    };
    let found: Vec<_> = monte_exercises::all().iter().filter(fits).collect();
    assert!(
        !found.is_empty(),
        "`{word}` is no exercise, nor a chapter that has one"
    );
    found
}

/// Does `work` on each exercise, on every core or on `MONTE_THREADS` of them.
pub fn for_each(exercises: Vec<&'static Exercise>, work: impl Fn(&Exercise) + Sync) {
    let threads = match env::var_os("MONTE_THREADS") {
        Some(_) => number("MONTE_THREADS") as usize,
        None => thread::available_parallelism().map_or(1, usize::from),
    };
    let waiting = Mutex::new(exercises.into_iter());
    let next = || waiting.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| std::iter::from_fn(next).for_each(&work));
        }
    });
}
