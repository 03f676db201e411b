//! The mutation audit: every small edit of a model answer must fail, or be listed in the
//! exercise's `equivalent.txt` with the reason why it is still right.
//! `docs/writing-an-exercise.md` says how to run it.

#[path = "../common/mod.rs"]
mod common;
mod edits;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;
use std::{env, fs};

use edits::Mutant;
use monte_exercises::{Exercise, Language};
use monte_grader::{Batch, Grade, Grader};

/// Many mutants loop for ever, and a right answer needs a small part of this.
const TIME_LIMIT: Duration = Duration::from_secs(1);
/// A mutant that fails with no p-value below this might pass under another seed.
const DECISIVE: f64 = 1e-20;
/// The seeds under which such a mutant must fail.
const SEEDS: u64 = 4;

/// What became of some mutants.
#[derive(Debug, Default)]
struct Tally {
    not_compiling: usize,
    killed: usize,
    equivalent: usize,
    faults: Vec<String>,
}

fn read(exercise: &Exercise, file: &str) -> String {
    let folder = format!("{:02}-{}", exercise.chapter(), exercise.name());
    let exercises = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../exercises");
    let text = fs::read_to_string(exercises.join(folder).join(file));
    text.unwrap_or_default().replace("\r\n", "\n")
}

/// In `equivalent.txt`, it marks a function or constant that the learner is to leave.
const GIVEN: &str = "given ";

fn mutants(exercise: &Exercise) -> Vec<Mutant> {
    let mut mutants = edits::mutants(&read(exercise, "solution.rs"));
    let text = read(exercise, "equivalent.txt");
    for item in text.lines().filter_map(|line| line.strip_prefix(GIVEN)) {
        mutants.retain(|mutant| !mutant.name.starts_with(&format!("{item}: ")));
    }
    mutants
}

/// The mutants that `equivalent.txt` lists, each under a line `== reason`.
fn equivalents(exercise: &Exercise) -> Vec<String> {
    let text = read(exercise, "equivalent.txt");
    let has_reason = text.is_empty() || text.starts_with("== ");
    assert!(has_reason, "{}: equivalent.txt starts with no reason", exercise.name());
    let is_name = |line: &&str| {
        !line.is_empty() && !line.starts_with("== ") && !line.starts_with(GIVEN)
    };
    text.lines().filter(is_name).map(str::to_owned).collect()
}

/// The mutant's grade under the first seed, or under a later one that it passes.
fn luckiest(batch: &Batch, index: usize) -> Option<Grade> {
    let first = common::number("MONTE_SEED");
    let grade = batch.grade(index, first).unwrap()?;
    let p_values = grade.marks.iter().flat_map(|mark| &mark.p_values);
    let least = p_values.copied().fold(1.0, f64::min);
    if (DECISIVE..monte_exercises::grading::FALSE_ALARM).contains(&least) {
        let others = (first + 1..first + SEEDS).map(|seed| batch.grade(index, seed));
        let mut others = others.filter_map(Result::unwrap);
        return Some(others.find(Grade::is_complete).unwrap_or(grade));
    }
    Some(grade)
}

fn audit(grader: &Grader, exercise: &Exercise) -> Tally {
    let mut mutants = mutants(exercise);
    if let Ok(text) = env::var("MONTE_MUTANT") {
        mutants
            .retain(|mutant| text.split(';').any(|part| mutant.name.contains(part)));
    }
    let codes: Vec<_> = mutants
        .iter()
        .map(|mutant| (Language::Rust, mutant.code.as_str()))
        .collect();
    let batch = grader.batch(exercise, &codes).unwrap();
    let listed = equivalents(exercise);

    let mut tally = Tally::default();
    let mut told: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for (index, Mutant { name, .. }) in mutants.iter().enumerate() {
        let Some(grade) = luckiest(&batch, index) else {
            tally.not_compiling += 1;
            continue;
        };
        match (grade.is_complete(), listed.contains(name)) {
            (false, false) => tally.killed += 1,
            (true, true) => tally.equivalent += 1,
            (true, false) => tally.faults.push(format!("survives: {name}")),
            (false, true) => {
                tally.faults.push(format!("listed, yet fails: {name}\n{grade}"))
            }
        }
        for cause in grade.marks.into_iter().filter_map(|mark| mark.cause) {
            told.entry(cause).or_default().push(name);
        }
    }
    print!("{}", report(exercise, &tally, &told));
    tally
}

/// The faults, and each diagnosis above the mutants that got it, for the author to read.
fn report(
    exercise: &Exercise,
    tally: &Tally,
    told: &BTreeMap<String, Vec<&str>>,
) -> String {
    let mut text = format!("\n{}: {}\n", exercise.name(), tally.summary());
    for (cause, names) in told {
        writeln!(text, "  told: {cause}\n      {}", names.join("\n      ")).unwrap();
    }
    for fault in &tally.faults {
        writeln!(text, "  {fault}").unwrap();
    }
    text
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.not_compiling += other.not_compiling;
        self.killed += other.killed;
        self.equivalent += other.equivalent;
        self.faults.extend(other.faults);
    }

    fn summary(&self) -> String {
        format!(
            "{} killed, {} equivalent, {} unexplained; {} do not compile",
            self.killed,
            self.equivalent,
            self.faults.len(),
            self.not_compiling
        )
    }
}

#[test]
fn no_mutant_survives_unexplained() {
    let grader = Grader::new().unwrap().with_time_limit(TIME_LIMIT);
    let total = Mutex::new(Tally::default());
    common::for_each(common::chosen("darts"), |exercise| {
        let tally = audit(&grader, exercise);
        total.lock().unwrap().add(tally);
    });
    let total = total.into_inner().unwrap();
    println!("\nall: {}", total.summary());
    assert!(total.killed > 0 || total.equivalent > 0, "no mutant was graded");
    assert!(total.faults.is_empty(), "{}", total.summary());
}

#[test]
fn every_listed_equivalent_is_a_mutant() {
    for exercise in common::chosen("all") {
        let mutants = mutants(exercise);
        for name in equivalents(exercise) {
            let exists = mutants.iter().any(|mutant| mutant.name == name);
            assert!(exists, "{}: there is no mutant `{name}`", exercise.name());
        }
    }
}
