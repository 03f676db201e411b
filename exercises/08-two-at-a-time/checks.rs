use std::f64::consts::SQRT_2;

use monte_core::sample::normal_cdf;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "Box–Muller gives independent normal numbers, always finite" => box_muller;
    10, "so does the polar method" => polar;
}

const PAIRS: usize = 20_000;

fn is_finite(&(x, y): &(f64, f64)) -> bool {
    x.is_finite() && y.is_finite()
}

fn independent_normals(trial: &mut Trial, pairs: &[(f64, f64)]) -> Verdict {
    let (first, second): (Vec<f64>, Vec<f64>) = pairs.iter().copied().unzip();
    for (what, draws) in [("the first of each pair", first), ("the second", second)]
    {
        trial
            .kolmogorov(what, &draws, normal_cdf)
            .mistake(
                |z: f64| normal_cdf(z * SQRT_2),
                "The variance is 1/2. The logarithm needs a factor 2.",
            )
            .mistake_if(
                draws.iter().all(|&z| z >= 0.0),
                "None is negative. The directions must cover the whole circle.",
            )
            .otherwise("Check the radius: half of its square should be exponential.")
            .verdict()?;
    }
    let squares: Vec<f64> = pairs.iter().map(|(x, y)| x * x + y * y).collect();
    trial
        .kolmogorov("the squared radius", &squares, |s| 1.0 - (-s / 2.0).exp())
        .otherwise("Each is normal, but the two are not independent.")
        .verdict()
}

fn box_muller(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut rng = trial.rng();
    let pairs = answer.many(PAIRS).box_muller(&mut rng)?;
    old_require!(
        pairs.iter().all(is_finite),
        "Some draws are NaN. The root covers only −2 ln(1 − ξ), not the \
                 cosine or the sine."
    );
    old_require!(
        rng.draws() as usize == 2 * PAIRS,
        "A pair should take exactly two uniform numbers."
    );
    independent_normals(trial, &pairs)?;
    for script in [[0.0, 0.0], [1.0, 1.0]] {
        let pair = answer.box_muller(&mut trial.scripted(&script))?;
        old_require!(
            is_finite(&pair),
            "ξ can be 0, and ln 0 is −∞. Use 1 − ξ, which cannot."
        );
    }
    Ok(())
}

fn polar(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut rng = trial.rng();
    let pairs = answer.many(PAIRS).polar(&mut rng)?;
    old_require!(
        pairs.iter().all(is_finite),
        "Some draws are NaN. Are points outside the disc rejected?"
    );
    old_require!(
        rng.draws() as usize > 2 * PAIRS,
        "No point was ever rejected. Is this the polar method?"
    );
    independent_normals(trial, &pairs)?;
    for script in [[0.5, 0.5], [0.0, 0.5], [0.0, 0.0]] {
        let pair = answer.polar(&mut trial.scripted(&script))?;
        old_require!(
            is_finite(&pair),
            "The uniform numbers {script:?} gave {pair:?}. Reject S = 0 too."
        );
    }
    Ok(())
}
