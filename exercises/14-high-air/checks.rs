use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    20, "the mean height is T" => barometric;
}

fn barometric(answer: &Answer, trial: &mut Trial) -> Verdict {
    let t = trial.between(0.5, 4.0);
    let means = answer.many(50).mean_height(t, 40_000, &mut trial.rng())?;
    // A height is undercounted by the share of its proposals that go unrecorded. These
    // are the means of e^(−z/T) times the rest, for steps of at most 2T.
    let tail = (-2.0f64).exp();
    let above_ground = 4.0 * (1.0 - tail) / (3.0 - tail);
    let accepted = (3.0 - 5.0 * tail) / (2.0 - 2.0 * tail);
    trial
        .mean(&format!("the mean height at T = {t}"), &means, t, 0.01 * t)
        .mistake(
            t * above_ground,
            "Heights near the ground get too little weight. A proposal below the ground \
             is a refusal: neither skip the measurement nor draw again.",
        )
        .mistake(
            t * accepted,
            "Only accepted moves are measured. After a refusal, count the old height again.",
        )
        .mistake_if(
            means.iter().sum::<f64>() < 0.9 * t * 50.0,
            "The molecule is too low. Do moves below the ground pile up at z = 0?",
        )
        .verdict()
}
