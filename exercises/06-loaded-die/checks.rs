use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "the table gives every face its weight" => pieces;
    8, "rolls follow the table" => rolls;
}

/// The probability of each face under a table.
fn implied(columns: &[(f64, usize)]) -> Vec<f64> {
    let mut probabilities = vec![0.0; columns.len()];
    for (own, &(share, alias)) in columns.iter().enumerate() {
        probabilities[own] += share / columns.len() as f64;
        probabilities[alias] += (1.0 - share) / columns.len() as f64;
    }
    probabilities
}

fn pieces(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut dice = vec![
        vec![8.0, 1.0, 5.0, 2.0],
        vec![0.1; 10],
        vec![3.0],
        vec![0.0, 2.0, 0.0],
    ];
    dice.extend(
        (2..40).map(|faces| (0..faces).map(|_| trial.between(0.1, 9.0)).collect()),
    );
    for weights in dice {
        let (columns, faces) = (answer.table(&weights)?, weights.len());
        old_require!(
            columns.len() == faces,
            "{faces} weights need {faces} columns."
        );
        old_require!(
            columns
                .iter()
                .all(|&(share, alias)| (share - 0.5).abs() < 0.5 + 1e-9
                    && alias < faces),
            "For the weights {weights:?}, a share is outside 0 to 1 or an \
                 alias is no face."
        );
        let total: f64 = weights.iter().sum();
        let exact: Vec<f64> = weights.iter().map(|weight| weight / total).collect();
        trial
            .all_close("the probability of each face", &implied(&columns), &exact)
            .mistake(
                vec![1.0 / faces as f64; faces],
                "The table is that of a fair die. Do the heights average 1?",
            )
            .otherwise(
                "The pieces do not add up. A giver loses just what the taker lacked, \
                 and if that leaves it short, it must be topped up in its turn.",
            )
            .verdict()?;
    }
    Ok(())
}

fn rolls(answer: &Answer, trial: &mut Trial) -> Verdict {
    let shares = [trial.between(0.1, 0.3), trial.between(0.6, 0.7)];
    let columns = [(0.0, 2), (shares[0], 3), (1.0, 2), (shares[1], 2)];
    let counts = answer.tally(&columns, 50_000, &mut trial.rng())?;
    let swapped = columns.map(|(share, alias)| (1.0 - share, alias));
    trial
        .chi_squared("the faces", &counts, &implied(&columns), |face| {
            face.to_string()
        })
        .mistake(
            implied(&swapped),
            "The share belongs to the column's own face, not its alias.",
        )
        .mistake(
            vec![1.0; 4],
            "Every face is equally likely. Is the alias ever used?",
        )
        .otherwise("The column and the height in it must be chosen independently.")
        .verdict()?;
    let face =
        answer.roll(&[(0.0, 1), (1.0, 1)], &mut trial.scripted(&[0.0, 0.0]))?;
    old_require!(
        face == 1,
        "A face of weight 0 came up when ξ was 0. Compare with <, not <=."
    );
    Ok(())
}
