use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "light walks are pruned, and heavy ones copied" => population;
    20, "the expected weight is unchanged" => fair;
}

fn population(answer: &Answer, trial: &mut Trial) -> Verdict {
    let target = trial.between(100.0, 1000.0);
    let light = answer.many(200).adjust(0.2 * target, target, &mut trial.rng())?;
    old_require!(
        light.iter().any(Vec::is_empty),
        "Light walks must still be pruned."
    );
    let heavy = answer.many(200).adjust(3.0 * target, target, &mut trial.rng())?;
    old_require!(
        heavy.iter().all(|copies| copies.len() > 1),
        "Heavy walks must still be copied."
    );
    Ok(())
}

fn fair(answer: &Answer, trial: &mut Trial) -> Verdict {
    for (low, high) in [(0.1, 0.2), (0.3, 0.4), (0.6, 1.9), (2.1, 5.0)] {
        let (ratio, target) =
            (trial.between(low, high), trial.between(100.0, 1000.0));
        let weight = ratio * target;
        let fates = answer.many(20_000).adjust(weight, target, &mut trial.rng())?;
        let share = |batch: &[Vec<f64>]| {
            batch.iter().flatten().sum::<f64>() / (weight * batch.len() as f64)
        };
        let shares: Vec<f64> = fates.chunks(400).map(share).collect();
        let what =
            format!("the mean weight after over before, at {ratio} of the target");
        // A rule may leave nothing to chance, and then it must be exact.
        let comparison =
            if shares.iter().all(|share| (share - shares[0]).abs() < 1e-9) {
                trial.close(&what, shares[0], 1.0)
            } else {
                trial.mean(&what, &shares, 1.0, 0.06)
            };
        comparison
            .mistake_if(
                ratio < 0.5,
                "A survivor must make up for all the walks that were dropped. \
                 How likely was it to survive?",
            )
            .mistake_if(
                ratio > 2.0,
                "The copies must share the weight between them.",
            )
            .verdict()?;
    }
    Ok(())
}
