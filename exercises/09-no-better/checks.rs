use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "the estimate is unbiased, with an honest error bar" => honest;
    20, "the error is well below that of random points" => precise;
}

/// The integral of exp(−k(x + y)).
fn integral(k: f64) -> f64 {
    ((1.0 - (-k).exp()) / k).powi(2)
}

fn honest(answer: &Answer, trial: &mut Trial) -> Verdict {
    let k = trial.between(0.8, 1.2);
    let runs = answer.many(200).integrate(k, 20, 100, &mut trial.rng())?;
    let values: Vec<f64> = runs.iter().map(|run| run.0).collect();
    let claimed = (runs.iter().map(|run| run.1 * run.1).sum::<f64>() / 200.0).sqrt();
    old_require!(
        claimed > 1e-7,
        "The repeats are all alike. Each needs a new shift."
    );
    trial
        .mean("the estimate", &values, integral(k), 0.002)
        .mistake_if(
            values.iter().all(|&value| value < 0.9 * integral(k)),
            "It is far too low. Do the shifted points stay inside the square?",
        )
        .otherwise(
            "Each point must be uniform in the square: shift x and y independently.",
        )
        .verdict()?;
    trial
        .spread(
            "the scatter of the estimates, against their error bar",
            &values,
            claimed,
        )
        .verdict()
}

fn precise(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (k, points) = (trial.between(0.8, 1.2), trial.integer(400..=600));
    let runs = answer.many(100).integrate(k, points, 4, &mut trial.rng())?;
    let square =
        runs.iter().map(|run| (run.0 - integral(k)).powi(2)).sum::<f64>() / 100.0;
    let random = (integral(2.0 * k) - integral(k).powi(2)) / f64::from(4 * points);
    let ratio = (square / random).sqrt();
    old_require!(
        ratio < 0.5,
        "The error is {ratio:.2} times that of random points. Do the points of one \
         repeat keep their pattern?"
    );
    Ok(())
}
