use std::f64::consts::{PI, SQRT_2};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first two, so they are conditions and earn nothing.
checks! {
    0, "the same seed gives the same result" => repeatable;
    0, "one run has the right mean and an honest error bar" => honest;
    20, "runs with neighbouring seeds are independent" => independent;
}

/// The standard deviation of an estimate of π from so many points.
fn deviation(points: u64) -> f64 {
    (PI * (4.0 - PI) / points as f64).sqrt()
}

fn repeatable(answer: &Answer, trial: &mut Trial) -> Verdict {
    let results = answer.many(5).run(trial.word() >> 32, 10, 1000)?;
    old_require!(
        results.iter().all(|result| result.0 == results[0].0),
        "One seed gave different results. All chance must come from `seed`."
    );
    Ok(())
}

fn honest(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (batches, points) = (trial.integer(2000..=3000), trial.integer(100..=200));
    let (value, error) = answer.run(trial.word() >> 32, batches, points)?;
    let exact = deviation(batches * points);
    trial
        .normal("the error bar", error, exact, exact / (2.0 * batches as f64).sqrt())
        .mistake(
            0.0,
            "The batches are all alike. Does each start from the same seed?",
        )
        .verdict()?;
    trial.normal("the estimate", value, PI, exact).verdict()
}

fn independent(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Runs of two batches show up even a single batch that they share.
    for (gap, batches, pairs) in [(1, 20, 30), (2, 20, 30), (1, 2, 400)] {
        let points = trial.integer(200..=300);
        let mut differences = Vec::new();
        for _ in 0..pairs {
            let seed = trial.word() >> 32;
            let first = answer.run(seed, batches, points)?.0;
            differences.push(answer.run(seed + gap, batches, points)?.0 - first);
        }
        old_require!(
            differences.iter().any(|&difference| difference != 0.0),
            "Different seeds give the same result. Is `seed` used?"
        );
        let what =
            format!("the scatter of the difference between seeds s and s + {gap}");
        trial
            .spread(&what, &differences, SQRT_2 * deviation(batches * points))
            .otherwise(
                "Runs with different seeds share some of their random numbers. Which \
                 seeds does each run give to its generators?",
            )
            .verdict()?;
    }
    Ok(())
}
