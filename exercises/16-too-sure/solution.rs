use kit::{Xoshiro256PlusPlus, uniform};

/// The standard error of the mean, or `None` if the run is too short to tell.
pub fn error_bar(series: &[f64]) -> Option<f64> {
    let error = blocked_error(series, series.len() / 30);
    let tau = (error / blocked_error(series, 1)).powi(2) / 2.0;
    if (series.len() as f64) < 200.0 * tau {
        return None;
    }
    Some(error)
}

/// The standard error of the mean, if blocks of `length` values are independent.
fn blocked_error(series: &[f64], length: usize) -> f64 {
    let average = |part: &[f64]| part.iter().sum::<f64>() / part.len() as f64;
    let means: Vec<f64> = series.chunks_exact(length).map(average).collect();
    let (mean, blocks) = (average(&means), means.len() as f64);
    let squares: f64 = means.iter().map(|x| (x - mean).powi(2)).sum();
    (squares / (blocks - 1.0) / blocks).sqrt()
}

fn main() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (phi, length) in [(0.3, 100_000), (0.99, 100_000), (0.99, 300)] {
        // AR(1) with mean 0 and variance 1, from uniform noise, after a warm-up.
        let width = f64::sqrt(12.0 * (1.0 - phi * phi));
        let mut series = vec![0.0];
        for step in 1..1000 + length {
            series.push(phi * series[step - 1] + width * (uniform(&mut rng) - 0.5));
        }
        let found = error_bar(&series[1000..]);
        let exact = ((1.0 + phi) / (1.0 - phi) / length as f64).sqrt();
        println!(
            "φ = {phi}, N = {length}: {found:.4?}, true error about {exact:.4}"
        );
    }
}
