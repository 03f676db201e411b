use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "the effective exponent and its error are right" => slope;
    4, "the extrapolation finds the limit" => limit;
}

fn slope(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (nu, n, ratio) = (
        trial.between(0.55, 0.8),
        trial.between(50.0, 90.0),
        trial.between(3.0, 5.0),
    );
    let (a, b) = (trial.between(0.01, 0.02), trial.between(0.03, 0.04));
    let point = |n: f64, relative: f64| {
        let size = 1.2 * n.powf(2.0 * nu);
        (n, size, relative * size)
    };
    let (short, long) = (point(n, a), point(ratio * n, b));
    let (found, error) = answer.effective(short, long)?;
    trial
        .close("the exponent", found, nu)
        .mistake(2.0 * nu, "That is the slope. The sizes are squared, so it is 2ν.")
        .verdict()?;
    let run = 2.0 * ratio.ln();
    trial
        .close("its error", error, a.hypot(b) / run)
        .mistake((a + b) / run, "Independent errors add in quadrature.")
        .mistake(short.2.hypot(long.2) / run, "The error of ln y is σ/y, not σ.")
        .mistake(2.0 * a.hypot(b) / run, "Halving the slope halves its error too.")
        .verdict()
}

fn limit(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (nu, a, delta) = (
        trial.between(0.55, 0.8),
        trial.between(0.05, 0.2),
        trial.between(0.4, 0.7),
    );
    let [short, long] = [64.0, 256.0].map(|n: f64| (n, nu + a * n.powf(-delta)));
    trial
        .close("the limit", answer.extrapolate(short, long, delta)?, nu)
        .mistake(
            long.1 - (short.1 - long.1) / 3.0,
            "That is a straight line against 1/N. Use N to the power −Δ.",
        )
        .verdict()
}
