use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "a pair has the right covariance matrix" => pair;
    10, "the factor is found, or refused" => factor;
    6, "the factor mixes the right numbers" => correlate;
}

type Matrix = Vec<Vec<f64>>;

fn matrix(size: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Matrix {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn triangle(size: usize, trial: &mut Trial) -> Matrix {
    matrix(size, |i, j| match j.cmp(&i) {
        std::cmp::Ordering::Less => trial.between(-1.0, 1.0),
        std::cmp::Ordering::Equal => trial.between(1.5, 3.0),
        std::cmp::Ordering::Greater => 0.0,
    })
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn pair(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (a, b) = (trial.between(2.0, 3.0), trial.between(4.0, 5.0));
    let rho = trial.between(-0.9, -0.2);
    let (sigma, shared) = (answer.pair_covariance(a, b, rho)?, rho * a * b);
    trial
        .all_close(
            "the entries",
            sigma.as_flattened(),
            &[a * a, shared, shared, b * b],
        )
        .mistake(
            vec![a, shared, shared, b],
            "The diagonal holds variances, not standard deviations.",
        )
        .mistake(
            vec![a * a, rho, rho, b * b],
            "A covariance is ρ times both standard deviations.",
        )
        .verdict()
}

fn factor(answer: &Answer, trial: &mut Trial) -> Verdict {
    for size in [1, 2, 3, 6] {
        let v = triangle(size, trial);
        let Some(found) = answer.factor(&matrix(size, |i, j| dot(&v[i], &v[j])))?
        else {
            old_fail!(
                "You returned None for a {size} by {size} matrix that has a factor."
            );
        };
        trial
            .all_close("the entries of V, row by row", &found.concat(), &v.concat())
            .mistake(
                matrix(size, |i, j| v[j][i]).concat(),
                "That is the transpose: V is zero above its diagonal.",
            )
            .otherwise(
                "From each entry of Σ, subtract what the earlier columns of V \
                 explain.",
            )
            .verdict()?;
    }
    let rho = trial.between(0.6, 0.9);
    let impossible =
        [vec![1.0, rho, rho], vec![rho, 1.0, -rho], vec![rho, -rho, 1.0]];
    old_require!(
        answer.factor(&impossible)?.is_none(),
        "No vector has the covariance {impossible:?}. Test what is under the root."
    );
    Ok(())
}

fn correlate(answer: &Answer, trial: &mut Trial) -> Verdict {
    let v = triangle(4, trial);
    let [mean, z] = [(); 2].map(|()| [(); 4].map(|()| trial.between(-3.0, 3.0)));
    let apply =
        |v: &Matrix| (0..4).map(|i| mean[i] + dot(&v[i], &z)).collect::<Vec<f64>>();
    trial
        .all_close("the vector", &answer.correlate(&mean, &v, &z)?, &apply(&v))
        .mistake(
            apply(&matrix(4, |i, j| v[j][i])),
            "You have multiplied by the transpose. Component i uses row i of V.",
        )
        .mistake(
            v.iter().map(|row| dot(row, &z)).collect::<Vec<f64>>(),
            "The mean is missing.",
        )
        .verdict()
}
