use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "moves are accepted by the Metropolis rule" => rule;
    3, "a step off the end is refused" => ends;
    2, "only differences of energy matter" => offset;
}

/// How often each of three levels follows `level`.
fn outcomes(
    answer: &Answer,
    energies: [f64; 3],
    level: usize,
    temperature: f64,
    trial: &mut Trial,
) -> Result<[u64; 3], Failure> {
    let mut counts = [0; 3];
    for next in
        answer.many(10_000).step(&energies, level, temperature, &mut trial.rng())?
    {
        old_require!(
            next < 3,
            "The levels are 0, 1 and 2, but `step` returned {next}."
        );
        counts[next] += 1;
    }
    Ok(counts)
}

fn label(level: usize) -> String {
    format!("level {level}")
}

/// The row of the middle level, given the acceptances to its left and right.
fn middle(left: f64, right: f64) -> Vec<f64> {
    vec![left / 2.0, 1.0 - (left + right) / 2.0, right / 2.0]
}

fn rule(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (gap, t) = (trial.between(1.0, 1.5), trial.between(1.6, 2.0));
    let counts = outcomes(answer, [-gap, 0.0, gap], 1, t, trial)?;
    let r = (-gap / t).exp();
    trial
        .chi_squared(
            "a step from level 1, with level 2 uphill",
            &counts,
            &middle(1.0, r),
            label,
        )
        .mistake(
            middle(r, 1.0),
            "The walker prefers to climb. Check the sign of ΔE.",
        )
        .mistake(
            middle(1.0, (-gap * t).exp()),
            "Divide the cost by T; do not multiply.",
        )
        .mistake(
            middle(1.0, (-gap).exp()),
            "The temperature is missing from the exponent.",
        )
        .mistake(
            middle(1.0 / (1.0 + r), r / (1.0 + r)),
            "This is the heat bath. It is valid, but Metropolis always goes downhill.",
        )
        .mistake(
            vec![1.0, 0.0, r],
            "The walker never stays. A refusal is a step: return the old level.",
        )
        .verdict()
}

fn ends(answer: &Answer, trial: &mut Trial) -> Verdict {
    for end in [0, 2] {
        let counts =
            outcomes(answer, [0.0; 3], end, trial.between(0.5, 2.0), trial)?;
        let row = |stay: f64, inwards: f64, across: f64| {
            if end == 0 {
                vec![stay, inwards, across]
            } else {
                vec![across, inwards, stay]
            }
        };
        let what = format!("a step from level {end}, with all energies equal");
        trial
            .chi_squared(&what, &counts, &row(0.5, 0.5, 0.0), label)
            .mistake(
                row(0.0, 1.0, 0.0),
                "At the end the walker is forced inwards, so the proposal is not \
                 symmetric. Propose the step off the end, and refuse it.",
            )
            .mistake(row(0.0, 0.5, 0.5), "The levels are a row, not a ring.")
            .verdict()?;
    }
    Ok(())
}

fn offset(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (base, gap) = (trial.between(4000.0, 6000.0), trial.between(0.5, 1.5));
    let counts = outcomes(answer, [base - gap, base, base + gap], 1, 1.0, trial)?;
    let expected = middle(1.0, (-gap).exp());
    trial
        .chi_squared("a step among energies near 5000 T", &counts, &expected, label)
        .mistake_if(
            counts[1] % 10_000 == 0,
            "Each Boltzmann factor underflows to 0. Subtract the energies first.",
        )
        .verdict()
}
