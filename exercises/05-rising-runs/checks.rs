use monte_core::battery::{RUN_PROBABILITIES, run_lengths};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    20, "good numbers obey the law, and every run is counted" => law;
}

fn law(answer: &Answer, trial: &mut Trial) -> Verdict {
    let numbers: Vec<f64> = (0..100_000).map(|_| trial.uniform()).collect();
    let counts = answer.run_counts(&numbers)?;
    let label = |r: usize| format!("{}{}", r + 1, if r == 4 { "+" } else { "" });
    trial
        .chi_squared("the lengths of the runs", &counts, &RUN_PROBABILITIES, label)
        .mistake(
            vec![1.0 / 3.0, 5.0 / 12.0, 11.0 / 60.0, 19.0 / 360.0, 1.0 / 72.0],
            "Short runs are too rare. The number that ends one run also starts the \
             next, and it is not uniform.",
        )
        .mistake(
            vec![0.0, 1.0 / 2.0, 1.0 / 3.0, 1.0 / 8.0, 1.0 / 24.0],
            "Every run is one too long. The number that ends a run is no part of it.",
        )
        .mistake_if(counts[4] == 0, "The last class holds all runs of 5 or more.")
        .verdict()?;

    let numbers = &numbers[..trial.integer(200..=300usize)];
    let falling: Vec<f64> = numbers.iter().map(|xi| 1.0 - xi).collect();
    trial
        .exact("the counts", answer.run_counts(numbers)?, run_lengths(numbers))
        .mistake(run_lengths(&falling), "These are falling runs. Count rising ones.")
        .otherwise(
            "Drop just one number after each run, and ignore an unfinished run.",
        )
        .verdict()
}
