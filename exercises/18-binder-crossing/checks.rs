use monte_core::stats::{Estimate, Fit};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "the cumulant is right" => cumulant;
    6, "the crossing is interpolated" => meeting;
    8, "the exponent and its error are right" => power;
}

fn cumulant(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Two values, equally often: a run that never changed its direction.
    let (a, b) = (trial.between(0.2, 0.4), trial.between(0.7, 0.9));
    let (second, fourth) = ((a * a + b * b) / 2.0, (a.powi(4) + b.powi(4)) / 2.0);
    let found = answer.binder(&[a, b].repeat(trial.integer(3..=9)))?;
    trial
        .close("U", found, 1.0 - fourth / (3.0 * second * second))
        .mistake(1.0 - fourth / (3.0 * second), "⟨m²⟩ must be squared.")
        .mistake(1.0 - fourth / (second * second), "The 3 is missing.")
        .mistake(
            2.0 / 3.0,
            "Take the moments about zero, not about the sample's mean.",
        )
        .verdict()
}

fn meeting(answer: &Answer, trial: &mut Trial) -> Verdict {
    let temperatures = [2.0, 2.1, 2.25, 2.3, 2.5];
    let line =
        |through: f64, slope: f64| temperatures.map(|t| 0.6 - slope * (t - through));
    for critical in [trial.between(2.11, 2.16), trial.between(2.42, 2.49), 2.25] {
        let (small, large) = (line(critical, 0.2), line(critical, 0.5));
        let Some(found) = answer.crossing(&temperatures, &small, &large)? else {
            old_fail!(
                "The curves meet at {critical}. Can they meet exactly at a point?"
            );
        };
        trial
            .close("the crossing", found, critical)
            .mistake_if(
                temperatures.contains(&found),
                "That is one of the given temperatures. Interpolate between them.",
            )
            .verdict()?;
    }
    let critical = trial.between(2.11, 2.16);
    let found = answer.crossing(
        &temperatures,
        &line(critical, 0.5),
        &line(critical, 0.2),
    )?;
    old_require!(
        found.is_some(),
        "Noisy curves may cross either way. Test for any change of sign."
    );
    let beyond = answer.crossing(&temperatures, &line(2.7, 0.2), &line(2.7, 0.5))?;
    trial.exact("curves that do not meet", beyond, None).verdict()
}

fn power(answer: &Answer, trial: &mut Trial) -> Verdict {
    let sizes = [8.0, 16.0, 32.0, 64.0, 128.0];
    let values = sizes.map(|size: f64| size.powf(1.75) * trial.between(0.09, 0.11));
    let errors = values.map(|value| value * trial.between(0.01, 0.05));
    let fit = |error: &dyn Fn(usize) -> f64| {
        let point = |i: usize| {
            ([1.0, sizes[i].ln()], Estimate::new(values[i].ln(), error(i)))
        };
        Fit::new((0..sizes.len()).map(point)).coefficients[1]
    };
    let right = fit(&|i| errors[i] / values[i]);
    let (slope, error) = answer.exponent(&sizes, &values, &errors)?;
    trial
        .close("the exponent", slope, right.value)
        .mistake(fit(&|i| errors[i]).value, "The error of ln y is σ/y, not σ.")
        .mistake(
            fit(&|i| (errors[i] / values[i]).sqrt()).value,
            "A weight is one over the squared error.",
        )
        .mistake(fit(&|_| 1.0).value, "The points need their weights.")
        .verdict()?;
    let expected = right.error.unwrap_or(f64::NAN);
    trial
        .close("its error", error, expected)
        .mistake(expected * expected, "That is the variance of the slope.")
        .otherwise("Take the error from the given errors, not from the scatter.")
        .verdict()
}
