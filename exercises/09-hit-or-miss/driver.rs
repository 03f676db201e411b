use super::answer;
use kit::Rng;

fn decay(x: &[f64]) -> f64 {
    (-x.iter().sum::<f64>()).exp()
}

/// The integral of a function that is `height` everywhere.
pub fn hit_or_miss_level(
    cube: (usize, f64, f64),
    height: f64,
    points: u64,
    rng: &mut impl Rng,
) -> f64 {
    answer::hit_or_miss(|_: &[f64]| height, cube, height, points, rng).0
}

pub fn sample_mean_level(
    cube: (usize, f64, f64),
    value_of_f: f64,
    points: u64,
    rng: &mut impl Rng,
) -> f64 {
    answer::sample_mean(|_: &[f64]| value_of_f, cube, points, rng).0
}

pub fn hit_or_miss_exp(
    cube: (usize, f64, f64),
    height: f64,
    points: u64,
    rng: &mut impl Rng,
) -> (f64, f64) {
    answer::hit_or_miss(decay, cube, height, points, rng)
}

pub fn sample_mean_exp(
    cube: (usize, f64, f64),
    points: u64,
    rng: &mut impl Rng,
) -> (f64, f64) {
    answer::sample_mean(decay, cube, points, rng)
}

pub fn midpoint_exp(cube: (usize, f64, f64), n: u64) -> f64 {
    answer::midpoint(decay, cube, n)
}
