use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "two states share the time as the master equation says" => two_states;
    4, "the shares add up to 1" => complete;
    4, "a nucleus lives for an exponential time" => lifetime;
    4, "it decays by each branch in proportion to the rate" => branches;
}

fn simulate(
    answer: &Answer,
    rates: &[Vec<f64>],
    duration: f64,
    runs: usize,
    trial: &mut Trial,
) -> Result<Vec<Vec<f64>>, Failure> {
    let all = answer.many(runs).shares(rates, 1, duration, &mut trial.rng())?;
    old_require!(
        all.iter().all(|shares| shares.len() == rates.len()),
        "Return one share for each of the {} states.",
        rates.len()
    );
    Ok(all)
}

fn two_states(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (leave, back, duration) =
        (trial.between(0.5, 1.0), trial.between(2.5, 4.0), 1000.0);
    let rates = [vec![0.0, back], vec![leave, 0.0]];
    let runs = simulate(answer, &rates, duration, 50, trial)?;
    let shares: Vec<f64> = runs.iter().map(|shares| shares[1]).collect();
    // The time average of the solution, whose excess decays at the sum of the rates.
    let settled = back / (leave + back);
    let exact = settled + (1.0 - settled) / ((leave + back) * duration);
    let mean = shares.iter().sum::<f64>() / 50.0;
    trial
        .mean(
            "the share of the state that is left more slowly",
            &shares,
            exact,
            0.005,
        )
        .mistake_if(
            (mean - 0.5).abs() < 0.02,
            "This counts the jumps. Weight each visit by how long it lasts.",
        )
        .mistake_if(
            (mean - (1.0 - settled)).abs() < 0.02,
            "The two shares are exchanged. The mean wait is 1/R, and it belongs to \
             the state that is being left.",
        )
        .verdict()
}

fn complete(answer: &Answer, trial: &mut Trial) -> Verdict {
    let rates =
        [vec![0.0, trial.between(1.0, 2.0)], vec![trial.between(1.0, 2.0), 0.0]];
    for shares in simulate(answer, &rates, trial.between(0.5, 3.0), 50, trial)? {
        trial
            .close("the sum of the shares", shares.iter().sum(), 1.0)
            .otherwise("Count the last wait, but only as far as `duration`.")
            .verdict()?;
    }
    Ok(())
}

/// Long enough that every nucleus decays.
const AGE: f64 = 100.0;

/// The rates at which state 1 decays to states 0 and 2, and the shares of many nuclei.
fn decays(
    answer: &Answer,
    trial: &mut Trial,
) -> Result<([f64; 2], Vec<Vec<f64>>), Failure> {
    let [a, b] = [trial.between(0.4, 0.7), trial.between(2.0, 3.0)];
    let rates = [vec![0.0; 3], vec![a, 0.0, b], vec![0.0; 3]];
    Ok(([a, b], simulate(answer, &rates, AGE, 4000, trial)?))
}

fn lifetime(answer: &Answer, trial: &mut Trial) -> Verdict {
    let ([a, b], runs) = decays(answer, trial)?;
    let lives: Vec<f64> = runs.iter().map(|shares| AGE * shares[1]).collect();
    trial
        .kolmogorov("the lifetimes", &lives, |t| 1.0 - (-(a + b) * t).exp())
        .otherwise(
            "The wait is exponential, and its rate is the sum of the whole row.",
        )
        .verdict()
}

fn branches(answer: &Answer, trial: &mut Trial) -> Verdict {
    let ([a, b], runs) = decays(answer, trial)?;
    let rare = runs.iter().filter(|shares| shares[0] > 0.0).count() as u64;
    trial
        .proportion("the decays by the rarer branch", rare, 4000, a / (a + b))
        .mistake(
            a,
            "Rates are not probabilities. Divide them by the sum of the row.",
        )
        .mistake(0.5, "The branches are not equally likely: each goes by its rate.")
        .verdict()
}
