use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "lifetimes are exponential, and always finite" => lifetimes;
    3, "radii fill a disc evenly" => radii;
    3, "the density is right on the whole line" => density;
}

fn lifetimes(answer: &Answer, trial: &mut Trial) -> Verdict {
    let rate = trial.between(2.0, 5.0);
    let draws = answer.many(20_000).lifetime(rate, &mut trial.rng())?;
    let exponential = |rate: f64| move |x: f64| (1.0 - (-rate * x).exp()).max(0.0);
    let plugged = move |x: f64| (1.0 + (x / rate).ln() / rate).clamp(0.0, 1.0);
    trial
        .kolmogorov("the lifetimes", &draws, exponential(rate))
        .mistake(
            exponential(1.0 / rate),
            "A high rate means a short life: divide by it.",
        )
        .mistake(exponential(1.0), "These have rate 1. Is `rate` used?")
        .mistake(plugged, "You have put ξ into the density. Solve F(x) = ξ instead.")
        .mistake_if(
            draws.iter().all(|&x| x <= 0.0),
            "A logarithm below 1 is negative.",
        )
        .verdict()?;
    for xi in [0.0, 1.0] {
        let draw = answer.lifetime(rate, &mut trial.scripted(&[xi]))?;
        old_require!(
            draw.is_finite(),
            "ξ can be 0, and ln 0 is −∞. Use 1 − ξ, which cannot."
        );
    }
    Ok(())
}

fn radii(answer: &Answer, trial: &mut Trial) -> Verdict {
    let rim = trial.between(2.0, 5.0);
    let draws = answer.many(20_000).radius(rim, &mut trial.rng())?;
    let power =
        |end: f64, power: f64| move |r: f64| (r / end).clamp(0.0, 1.0).powf(power);
    trial
        .kolmogorov("the radii", &draws, power(rim, 2.0))
        .mistake(
            power(rim, 1.0),
            "A uniform radius crowds the centre: outer rings are larger.",
        )
        .mistake(power(rim, 0.5), "You have applied F to ξ. Apply its inverse.")
        .mistake(power(rim.sqrt(), 2.0), "The rim belongs outside the root.")
        .verdict()
}

fn density(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (rim, r) = (trial.between(2.5, 5.0), trial.between(0.2, 1.8));
    trial
        .close(
            "the density inside",
            answer.radius_density(r, rim)?,
            2.0 * r / (rim * rim),
        )
        .mistake((r / rim).powi(2), "That is F. The density is its derivative.")
        .otherwise("The density is proportional to r, and its integral must be 1.")
        .verdict()?;
    for outside in [-r, rim + r] {
        trial
            .close("the density outside", answer.radius_density(outside, rim)?, 0.0)
            .otherwise("The density is zero where no draw can fall, on both sides.")
            .verdict()?;
    }
    Ok(())
}
