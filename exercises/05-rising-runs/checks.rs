use monte_core::battery::{RUN_PROBABILITIES, run_lengths};

use super::*;

checks! {
    20, "good numbers obey the law, and every run is counted" => law;
}

/// Whether a number carries on a run.
type Rule = fn(&[f64], f64) -> bool;

const RISES: Rule = |run, next| next > run[run.len() - 1];

/// The length of each run, if so many numbers are `dropped` after it; and then the
/// length of the run that is left unfinished.
fn runs(numbers: &[f64], dropped: usize, carries_on: Rule) -> (Vec<usize>, usize) {
    let mut lengths = Vec::new();
    let mut start = 0;
    for next in 0..numbers.len() {
        if next > start && !carries_on(&numbers[start..next], numbers[next]) {
            lengths.push(next - start);
            start = next + dropped;
        }
    }
    (lengths, numbers.len().saturating_sub(start))
}

/// Sorts lengths into the five classes. A length of 0 is in none.
fn classes(lengths: impl IntoIterator<Item = usize>) -> [u64; 5] {
    let mut counts = [0; 5];
    for length in lengths.into_iter().filter(|&length| length > 0) {
        counts[length.min(5) - 1] += 1;
    }
    counts
}

/// The right runs, counted under other lengths.
fn recorded_as(numbers: &[f64], length: fn(usize) -> usize) -> [u64; 5] {
    classes(runs(numbers, 1, RISES).0.into_iter().map(length))
}

fn with_unfinished(numbers: &[f64]) -> [u64; 5] {
    let (lengths, unfinished) = runs(numbers, 1, RISES);
    classes(lengths.into_iter().chain([unfinished]))
}

fn later_runs_too_long(numbers: &[f64]) -> [u64; 5] {
    let lengths = runs(numbers, 1, RISES).0.into_iter().enumerate();
    classes(lengths.map(|(index, length)| length + usize::from(index > 0)))
}

/// The counts if a run of length 0 is recorded at the index −1.
fn empty_runs_wrapped(numbers: &[f64]) -> [u64; 5] {
    let lengths = runs(numbers, 0, RISES).0.into_iter();
    classes(lengths.map(|length| if length == 1 { 5 } else { length - 1 }))
}

/// The counts that a mistake gives, and its diagnosis.
type Mistake = (fn(&[f64]) -> [u64; 5], &'static str);

const TOO_LONG: &str = "Runs are one too long. The number that ends a run is no \
    part of that run, nor of the next.";
const TOO_SHORT: &str =
    "Runs are one too short. The length counts numbers, not rises.";
const LONG_LOST: &str = "Long runs are lost. The last class holds all of 5 or more.";
const EMPTY_RUN: &str = "A run of length 0 is counted⟦¦, at the index −1, which is \
    the last class⟧. The number after a dropped one starts a run, whatever came \
    before it.";

const MISTAKES: &[Mistake] = &[
    (
        |x| classes(runs(x, 0, RISES).0),
        "Short runs are too rare. The number that ends one run also starts the \
         next, and it is not uniform.",
    ),
    (|x| recorded_as(x, |length| length + 1), TOO_LONG),
    (later_runs_too_long, TOO_LONG),
    (empty_runs_wrapped, EMPTY_RUN),
    (|x| recorded_as(x, |length| length - 1), TOO_SHORT),
    (|x| recorded_as(x, |length| (length - 1).max(1)), TOO_SHORT),
    (
        |x| classes(runs(x, 0, RISES).0.into_iter().map(|length| length - 1)),
        "The number that ends a run is left out of the next one's length, but that \
         run must still rise from it. Its first number should be compared with \
         nothing.",
    ),
    (|x| recorded_as(x, |length| if length < 5 { length } else { 0 }), LONG_LOST),
    (|x| recorded_as(x, |length| if length < 6 { length } else { 0 }), LONG_LOST),
    (|x| recorded_as(x, |length| length.min(4)), LONG_LOST),
    (
        |x| classes(runs(x, 1, |run, next| !RISES(run, next)).0),
        "These are falling runs. Count rising ones.",
    ),
    (
        |x| classes(runs(x, 1, |run, next| next > run[0]).0),
        "Each number is compared with the first of its run, not with the one before \
         it.",
    ),
    (
        |x| classes(runs(x, 2, RISES).0),
        "Two numbers are dropped after each run. Only the one that ends it is \
         tainted.",
    ),
    (
        with_unfinished,
        "The last run is counted although it is not seen to end. It may be longer.",
    ),
    (
        |x| run_lengths(&x[1..]),
        "The first number is skipped. It starts the first run.",
    ),
    (
        |x| run_lengths(&x[..x.len() - 1]),
        "The last number is never looked at, so a run that it ends is lost.",
    ),
];

fn law(answer: &Answer, trial: &mut Trial) -> Verdict {
    answer.run_counts(&[0.5, 0.2, 0.8, 0.9, 0.1])?;
    answer
        .run_counts(&[0.8, 0.9, 0.7, 0.6, 0.5, 0.4])
        .explain("subtract with overflow", EMPTY_RUN)?;
    let numbers: Vec<f64> = (0..100_000).map(|_| trial.uniform()).collect();
    let counts = answer.run_counts(&numbers)?;
    let label = |r: usize| format!("{}{}", r + 1, if r == 4 { "+" } else { "" });
    let mut comparison = trial.chi_squared(
        "the lengths of the runs",
        &counts,
        &RUN_PROBABILITIES,
        label,
    );
    // How the two ends of the list are treated can change a count by 1.
    let is_near =
        |wrong: [u64; 5]| (0..5).all(|r| counts[r].abs_diff(wrong[r]) <= 1);
    for (wrong, diagnosis) in MISTAKES {
        let probe = || Ok(Evidence::of(is_near(wrong(&numbers))));
        comparison = comparison.mistake_shown(probe, diagnosis);
    }
    comparison.verdict()?;
    every_run(answer, trial)
}

fn short_list(draw: &mut Draw) -> Vec<f64> {
    let length = draw.size(1..=40);
    draw.list(length, |draw| draw.between(0.001, 0.999))
}

fn every_run(answer: &Answer, trial: &mut Trial) -> Verdict {
    // One long run, which is ended by the last number.
    let long: Vec<f64> = (1..=300).chain([1]).map(|n| f64::from(n) / 1e3).collect();
    let counts = |x: &Vec<f64>| answer.run_counts(x);
    let mut comparison = trial
        .function("the counts", short_list, counts, |x| run_lengths(x))
        .also([long])
        .given(|x| x.windows(2).all(|pair| pair[0] != pair[1]));
    for (wrong, diagnosis) in MISTAKES {
        comparison = comparison.mistake(|x| wrong(x), diagnosis);
    }
    comparison.verdict()
}
