use statrs::function::factorial::binomial;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "the mean recurrence time is 1/p" => recurrence;
    4, "the gas spreads out in the right time" => spreading;
}

/// The means of 50 batches of passage times, which are too skewed to test singly.
fn batches(
    answer: &Answer,
    [molecules, start, target]: [u64; 3],
    trial: &mut Trial,
) -> Result<Vec<f64>, Failure> {
    let times = answer.many(50_000).passage_time(
        molecules,
        start,
        target,
        &mut trial.rng(),
    )?;
    old_require!(
        times.iter().all(|&time| time > 0),
        "A time was 0. Take a step before you test for arrival."
    );
    Ok(times
        .chunks(1000)
        .map(|batch| batch.iter().sum::<u64>() as f64 / 1000.0)
        .collect())
}

fn recurrence(answer: &Answer, trial: &mut Trial) -> Verdict {
    let n = trial.integer(8..=12u64);
    let k = n / 2 - 1;
    let means = batches(answer, [n, k, k], trial)?;
    let exact = 2f64.powi(n as i32) / binomial(n, k);
    trial
        .mean(
            &format!("the time to return to {k} of {n}"),
            &means,
            exact,
            0.1,
        )
        .mistake(
            exact - 1.0,
            "One step is missing. Count the step that arrives.",
        )
        .mistake(
            n as f64,
            "This is a walk that goes up or down on the toss of a coin. The fuller side \
             is more likely to lose a molecule.",
        )
        .verdict()
}

fn spreading(answer: &Answer, trial: &mut Trial) -> Verdict {
    let n = 2 * trial.integer(4..=7u64);
    let means = batches(answer, [n, n, n / 2], trial)?;
    // The mean time to go from k to k − 1 is the weight of k and above, over the flow down.
    let down = |k: u64| {
        let above: f64 = (k..=n).map(|j| binomial(n, j)).sum();
        above / (binomial(n, k) * k as f64 / n as f64)
    };
    let exact = (n / 2 + 1..=n).map(down).sum();
    trial
        .mean(&format!("the time from {n} of {n} to {}", n / 2), &means, exact, 0.2)
        .mistake(
            2.0 * exact,
            "Twice too slow. The chosen molecule always changes sides.",
        )
        .verdict()
}
