use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    0, "the four directions are equally likely" => even;
    10, "the walker strays as far as it should" => strays;
}

fn seeds(trial: &mut Trial, count: usize) -> Vec<u32> {
    (0..count).map(|_| trial.word() as u32).collect()
}

fn even(answer: &Answer, trial: &mut Trial) -> Verdict {
    for x in [0, u32::MAX] {
        let direction = answer.direction(x)?;
        old_require!(
            direction < 4,
            "The state {x} gives the direction {direction}. There are 2³² states, \
             which is one more than the largest."
        );
    }
    let walks = answer.walks(&seeds(trial, 4000), 1)?;
    let counts =
        [0, 1, 2, 3].map(|k| walks.iter().map(|taken| taken[k] as u64).sum());
    trial
        .chi_squared("the directions", &counts, &[1.0; 4], |k| k.to_string())
        .otherwise("Some directions are favoured. Four of them need two whole bits.")
        .verdict()
}

fn strays(answer: &Answer, trial: &mut Trial) -> Verdict {
    const WALKS: f64 = 2000.0;
    for steps in [4096, 64] {
        let walks = answer.walks(&seeds(trial, WALKS as usize), steps)?;
        let squared =
            |[e, n, w, s]: &[i64; 4]| ((e - w).pow(2) + (n - s).pow(2)) as f64;
        let mean = walks.iter().map(squared).sum::<f64>() / WALKS;
        let n = f64::from(steps);
        // The squared distance of a free walk has the variance N(N − 1).
        let deviation = (n * (n - 1.0) / WALKS).sqrt();
        let what = format!("the mean squared distance after {steps} steps");
        trial
            .normal(&what, mean, n, deviation)
            .mistake(
                0.0,
                "Every walk ends at home, so the directions repeat. What is the period \
                 of the bits that you use?",
            )
            .otherwise("The steps are not independent. Low bits have short periods.")
            .verdict()?;
    }
    Ok(())
}
