use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    7, "hit-or-miss gives the integral and its error" => hit_or_miss;
    7, "the sample mean gives the integral and its error" => sample_mean;
    6, "the midpoint rule is right in low and high dimension" => midpoint;
}

type Cube = (usize, f64, f64);

const POINTS: u64 = 200_000;

fn cube(trial: &mut Trial, d: usize) -> Cube {
    (d, trial.between(0.3, 0.4), trial.between(1.8, 2.0))
}

fn volume((d, low, high): Cube) -> f64 {
    (high - low).powi(d as i32)
}

/// The integral of exp(−k Σx).
fn integral((d, low, high): Cube, k: f64) -> f64 {
    (((-k * low).exp() - (-k * high).exp()) / k).powi(d as i32)
}

/// Judges an estimate whose single samples have the mean square `square`.
fn judge(
    trial: &mut Trial,
    cube: Cube,
    found: (f64, f64),
    square: f64,
    height: f64,
) -> Verdict {
    let ((d, low, high), exact, volume) = (cube, integral(cube, 1.0), volume(cube));
    let error = ((square - exact * exact) / POINTS as f64).sqrt();
    let diagonal = volume * integral((1, low, high), d as f64) / (high - low);
    trial
        .normal("the integral of exp(−Σx)", found.0, exact, error)
        .mistake(exact / volume, "That is the mean of f. Multiply by the volume.")
        .mistake(
            exact * (high - low) / volume,
            "The volume is the side to the power d.",
        )
        .mistake(diagonal, "Each coordinate needs a random number of its own.")
        .mistake(exact / height, "The box has a height, as well as a base.")
        .verdict()?;
    // An error bar from this many points is itself good to better than 1%.
    trial
        .normal("the standard error", found.1, error, 0.01 * error)
        .mistake(error / volume, "The error needs the factor of the volume too.")
        .mistake(
            error * (POINTS as f64).sqrt(),
            "That is the scatter of one sample.",
        )
        .verdict()
}

fn hit_or_miss(answer: &Answer, trial: &mut Trial) -> Verdict {
    for d in [3, 1] {
        let cube = cube(trial, d);
        let height = 1.1 * (-(d as f64) * cube.1).exp();
        let found =
            answer.hit_or_miss_exp(cube, height, POINTS, &mut trial.rng())?;
        judge(
            trial,
            cube,
            found,
            volume(cube) * height * integral(cube, 1.0),
            height,
        )?;
    }
    Ok(())
}

fn sample_mean(answer: &Answer, trial: &mut Trial) -> Verdict {
    for d in [3, 1, 6] {
        let cube = cube(trial, d);
        let found = answer.sample_mean_exp(cube, POINTS, &mut trial.rng())?;
        judge(trial, cube, found, volume(cube) * integral(cube, 2.0), 1.0)?;
    }
    Ok(())
}

fn midpoint(answer: &Answer, trial: &mut Trial) -> Verdict {
    for (d, n) in [(1, trial.integer(5..=50)), (3, trial.integer(3..=9)), (12, 2)] {
        let cube = cube(trial, d);
        // Along each axis the rule is a geometric series.
        let half = (cube.2 - cube.1) / (2 * n) as f64;
        let rule = integral(cube, 1.0) * (half / half.sinh()).powi(d as i32);
        trial
            .close(
                "the midpoint rule for exp(−Σx)",
                answer.midpoint_exp(cube, n)?,
                rule,
            )
            .mistake(rule * (half * d as f64).exp(), "Use the centres of the cells.")
            .mistake(
                rule / volume(cube),
                "That is the mean of f. Multiply by the volume.",
            )
            .verdict()?;
    }
    Ok(())
}
