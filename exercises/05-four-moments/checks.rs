use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "the moments of a lopsided sequence" => lopsided;
    4, "one whole cycle" => whole_cycle;
}

/// A sequence of two values has closed forms for all four.
fn lopsided(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (high, low) = (trial.integer(2..=5usize), trial.integer(11..=20usize));
    let (base, step) = (trial.between(0.1, 0.4), trial.between(0.2, 0.5));
    let values = [vec![base; low], vec![base + step; high]].concat();
    let n = values.len() as f64;
    let (p, q) = (high as f64 / n, low as f64 / n);
    let (mean, variance, skew, excess) = answer.moments(&values)?;
    trial.close("the mean", mean, base + p * step).verdict()?;
    let exact = p * q * step * step;
    trial
        .close("the variance", variance, exact)
        .mistake(exact * n / (n - 1.0), "Divide by N here, not by N − 1.")
        .mistake(exact + mean * mean, "Subtract the mean before you take powers.")
        .mistake(exact.sqrt(), "That is σ. The variance is σ².")
        .verdict()?;
    let lean = (q - p) / (p * q).sqrt();
    trial
        .close("the skew", skew, lean)
        .mistake(lean / exact.powf(1.5), "Divide by σ³, not by the variance cubed.")
        .mistake(lean * exact.powf(1.5), "Divide the third moment by σ³.")
        .verdict()?;
    trial
        .close("the excess", excess, 1.0 / (p * q) - 6.0)
        .mistake(1.0 / (p * q) - 3.0, "Subtract 3, so that a Gaussian has excess 0.")
        .verdict()
}

fn whole_cycle(answer: &Answer, trial: &mut Trial) -> Verdict {
    let known = [(17, 1249, 78), (13, 2347, 46), (21, 673, 48), (10, 3169, 72)];
    let (a, m, period): (u64, u64, usize) = trial.pick(&known);
    let found = answer.cycle(a, m)?;
    trial
        .exact("the length of the cycle", found.len(), period)
        .mistake(period + 1, "The cycle holds x = 1 once, not at both ends.")
        .mistake(m as usize - 1, "The period is m − 1 only for some multipliers.")
        .verdict()?;
    let powers = || std::iter::successors(Some(1), |x| Some(a * x % m)).take(period);
    let over =
        |top: u64| powers().map(|x| x as f64 / top as f64).collect::<Vec<_>>();
    trial
        .all_close("the fractions", &found, &over(m))
        .mistake(over(m - 1), "Divide by m, not by m − 1.")
        .mistake_if(found.last() == over(m).first(), "Start with x = 1 itself.")
        .verdict()
}
