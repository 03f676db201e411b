use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "a walker follows its row" => follows_the_row;
    2, "a forbidden move is never made" => forbidden;
    4, "the crowd obeys the master equation" => master_equation;
}

fn distribution(states: usize, trial: &mut Trial) -> Vec<f64> {
    let weights: Vec<f64> = (0..states).map(|_| trial.between(0.2, 1.0)).collect();
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

fn follows_the_row(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Each row is the last one rotated, so that the columns are distributions too.
    let tilt = trial.between(0.0, 0.03);
    let first = [0.1 + tilt, 0.2, 0.3 - tilt, 0.4];
    let row = |from: usize| (0..4).map(|to| first[(to + 4 - from) % 4]).collect();
    let w: Vec<Vec<f64>> = (0..4).map(row).collect();
    for from in 0..4 {
        let mut counts = [0; 4];
        for to in answer.many(4000).step(&w, from, &mut trial.rng())? {
            old_require!(to < 4, "The states are 0 to 3, but `step` returned {to}.");
            counts[to] += 1;
        }
        let column: Vec<f64> = w.iter().map(|row| row[from]).collect();
        let what = format!("the state that follows {from}");
        trial
            .chi_squared(&what, &counts, &w[from], |to| to.to_string())
            .mistake(
                column,
                "This is the column. The moves from a state are in its row.",
            )
            .otherwise("Compare one ξ with the running total of the row, not with each entry.")
            .verdict()?;
    }
    Ok(())
}

fn forbidden(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Ten tenths add up to the largest ξ, and not to 1.
    let row: Vec<f64> =
        (0..12).map(|to| if to % 11 == 0 { 0.0 } else { 0.1 }).collect();
    let w = vec![row; 12];
    for (xi, advice) in [
        (0.0, "With ξ = 0 the walker made a move of probability 0. Use <, not <=."),
        (
            1.0,
            "With the largest ξ the walker made a move of probability 0. What is \
             returned if rounding leaves the total of the row just below 1?",
        ),
    ] {
        let to = answer.step(&w, 0, &mut trial.scripted(&[xi]))?;
        old_require!((1..=10).contains(&to), "{advice}");
    }
    Ok(())
}

fn master_equation(answer: &Answer, trial: &mut Trial) -> Verdict {
    for states in [2, 3, 7] {
        let w: Vec<_> = (0..states).map(|_| distribution(states, trial)).collect();
        let p = distribution(states, trial);
        let apply = |entry: &dyn Fn(usize, usize) -> f64| -> Vec<f64> {
            let gain = |to| (0..states).map(|from| p[from] * entry(from, to)).sum();
            (0..states).map(gain).collect()
        };
        trial
            .all_close(
                "the next distribution",
                &answer.evolve(&w, &p)?,
                &apply(&|x, y| w[x][y]),
            )
            .mistake(
                apply(&|x, y| w[y][x]),
                "The matrix is transposed. A state gains p[from] * w[from][to].",
            )
            .mistake(
                apply(&|x, y| w[x][y] + f64::from(x == y)),
                "The old distribution has been added in. Those who stay are already \
                 counted by the diagonal, so start from zeros.",
            )
            .verdict()?;
    }
    Ok(())
}
