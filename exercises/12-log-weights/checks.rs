use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    3, "ordinary weights" => ordinary;
    4, "huge and tiny weights" => extreme;
    3, "trapped attempts" => trapped;
}

/// Judges six weights near exp(`offset`), after some that are negligible or zero.
fn judge(
    answer: &Answer,
    trial: &mut Trial,
    offset: f64,
    others: &[(f64, f64)],
) -> Verdict {
    let samples: Vec<(f64, f64)> = (0..6)
        .map(|_| (trial.between(0.1, 5.0), trial.between(1.0, 50.0)))
        .collect();
    let logarithms = samples.iter().map(|&(w, x)| (offset + w.ln(), x));
    let (ln_weights, values): (Vec<f64>, Vec<f64>) =
        others.iter().copied().chain(logarithms).unzip();
    let Some((ln_mean, mean, effective)) = answer.summarise(&ln_weights, &values)?
    else {
        old_fail!("Some attempts have weight, so there is a result.");
    };
    let sum = |term: fn(&(f64, f64)) -> f64| samples.iter().map(term).sum::<f64>();
    let total = sum(|s| s.0);
    let overflow =
        "A weight has left the range of a float. Subtract the largest logarithm.";
    trial
        .within(
            "ln of the mean weight",
            ln_mean,
            offset + (total / values.len() as f64).ln(),
            1e-8,
        )
        .mistake(
            offset + (total / 6.0).ln(),
            "Trapped attempts count in the mean weight.",
        )
        .mistake(offset + total.ln(), "That is the total weight, not the mean.")
        .mistake_if(!ln_mean.is_finite(), overflow)
        .verdict()?;
    trial
        .close("the weighted mean", mean, sum(|s| s.0 * s.1) / total)
        .mistake_if(
            mean.is_nan() && values[0].is_nan(),
            "Zero times NaN is NaN. Leave out the values of trapped attempts.",
        )
        .verdict()?;
    trial
        .close(
            "the effective sample size",
            effective,
            total * total / sum(|s| s.0 * s.0),
        )
        .mistake(total / sum(|s| s.0 * s.0), "Square the total weight.")
        .verdict()
}

fn ordinary(answer: &Answer, trial: &mut Trial) -> Verdict {
    judge(answer, trial, 0.0, &[])
}

fn extreme(answer: &Answer, trial: &mut Trial) -> Verdict {
    let offset = trial.between(2000.0, 5000.0);
    judge(answer, trial, offset, &[])?;
    judge(answer, trial, -offset, &[])?;
    judge(answer, trial, offset, &[(-offset, 1.0)])
}

fn trapped(answer: &Answer, trial: &mut Trial) -> Verdict {
    judge(answer, trial, 10.0, &[(f64::NEG_INFINITY, f64::NAN); 3])?;
    for attempts in [2, 0] {
        let found = answer
            .summarise(&vec![f64::NEG_INFINITY; attempts], &vec![1.0; attempts])?;
        old_require!(
            found.is_none(),
            "With no weight there is no estimate: return None."
        );
    }
    Ok(())
}
