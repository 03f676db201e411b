use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "a draw takes at most 6 uniform numbers" => cost;
    20, "the energies follow the spectrum" => distribution;
}

fn cost(answer: &Answer, trial: &mut Trial) -> Verdict {
    for q in [trial.between(0.3, 0.5), trial.between(3.0, 9.0)] {
        let mut rng = trial.rng();
        answer.many(10_000).electron_energy(q, &mut rng)?;
        let cost = rng.draws() as f64 / 1e4;
        old_require!(
            cost <= 6.0,
            "For Q = {q} a draw takes {cost:.1} uniform numbers. The roof \
                 should be just as high as the peak, whatever Q is."
        );
    }
    Ok(())
}

fn distribution(answer: &Answer, trial: &mut Trial) -> Verdict {
    for q in [trial.between(0.3, 0.5), trial.between(3.0, 9.0)] {
        let draws = answer.many(50_000).electron_energy(q, &mut trial.rng())?;
        let cdf = move |energy: f64| {
            let t = (energy / q).clamp(0.0, 1.0);
            t * t.sqrt() * (35.0 - 42.0 * t + 15.0 * t * t) / 8.0
        };
        let near_peak =
            draws.iter().filter(|&&it| (it / q - 0.2).abs() < 0.1).count();
        let starved =
            (near_peak as f64) < (cdf(0.3 * q) - cdf(0.1 * q)) * draws.len() as f64;
        trial
            .kolmogorov("the energies", &draws, cdf)
            .mistake(
                move |energy: f64| energy / q,
                "The energies are uniform. Does a rejection bring a new \
                 candidate?",
            )
            .mistake_if(
                starved,
                "Too few draws lie near the peak, as if it had been cut off. \
                 Does the box cover the spectrum everywhere?",
            )
            .verdict()?;
    }
    Ok(())
}
