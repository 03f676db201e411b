use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "the draws follow the target, at little cost" => distribution;
    8, "the acceptance gives the area" => area;
}

const STEP: f64 = 1e-3;

/// The area under exp(−rate × x)/(1 + x²) up to each multiple of `STEP`.
fn areas(rate: f64) -> Vec<f64> {
    let mut areas = vec![0.0];
    for strip in 0..20_000 {
        let x = (strip as f64 + 0.5) * STEP;
        areas.push(areas[strip] + STEP * (-rate * x).exp() / (1.0 + x * x));
    }
    areas
}

fn cdf(rate: f64) -> impl Fn(f64) -> f64 {
    let areas = areas(rate);
    move |x| {
        let last = areas.len() - 1;
        let position = (x / STEP).clamp(0.0, last as f64);
        let strip = (position as usize).min(last - 1);
        let part = (position - strip as f64) * (areas[strip + 1] - areas[strip]);
        (areas[strip] + part) / areas[last]
    }
}

fn distribution(answer: &Answer, trial: &mut Trial) -> Verdict {
    for rate in [trial.between(2.0, 4.0), 1.0] {
        let (count, mut rng) = (30_000, trial.rng());
        let draws = answer.many(count).draw(rate, &mut rng)?;
        trial
            .kolmogorov("the draws", &draws, cdf(rate))
            .mistake(
                cdf(2.0 * rate),
                "The exponential is counted twice. Accept with probability f/g, \
                 not f.",
            )
            .mistake(
                cdf(1.0 / rate),
                "The candidates have mean `rate`. It should be 1/rate.",
            )
            .mistake(
                move |x: f64| 1.0 - (-rate * x).exp(),
                "These follow the envelope. Is a rejected candidate replaced?",
            )
            .otherwise("Every trial needs a new candidate and a new height.")
            .verdict()?;
        let cost = rng.draws() as f64 / count as f64;
        old_require!(
            cost <= 4.0,
            "A draw takes {cost:.1} uniform numbers. Let the envelope touch \
                 the target at x = 0."
        );
    }
    Ok(())
}

fn area(answer: &Answer, trial: &mut Trial) -> Verdict {
    let rate = trial.between(2.0, 4.0);
    let estimates = answer.many(100).area(rate, 2000, &mut trial.rng())?;
    let exact = areas(rate)[20_000];
    trial
        .mean("the area", &estimates, exact, 0.002)
        .mistake(
            exact * rate,
            "That is the acceptance. Multiply it by the envelope's area.",
        )
        .mistake(exact * rate * rate, "The envelope's area is 1/rate, not rate.")
        .verdict()
}
