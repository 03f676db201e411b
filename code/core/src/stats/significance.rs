//! The probability of a discrepancy at least as large as the one observed.

use super::gamma_tails;
use statrs::function::{beta::beta_reg, erf::erfc};

/// How often one of the book's statistical checks fails a correct program.
///
/// For a Gaussian error it is a pull of 4.9.
pub const FALSE_ALARM: f64 = 1e-6;

/// The two-sided tail of Student's t.
pub(super) fn student_p_value(pull: f64, degrees_of_freedom: f64) -> f64 {
    if !pull.is_finite() {
        0.0
    } else if degrees_of_freedom > 1e5 {
        erfc(pull.abs() / std::f64::consts::SQRT_2)
    } else {
        let dof = degrees_of_freedom.max(1.0);
        beta_reg(dof / 2.0, 0.5, dof / (dof + pull * pull))
    }
}

/// The two-sided p-value of `hits` in `trials`, each with chance `probability`.
///
/// It uses the binomial distribution itself, so it stays right when only a handful
/// of hits is expected and an error bar would mislead.
pub fn binomial_p_value(hits: u64, trials: u64, probability: f64) -> f64 {
    if hits > trials || !(0.0..=1.0).contains(&probability) {
        return 0.0;
    }
    let (k, n, p) = (hits as f64, trials as f64, probability);
    let variance = n * p * (1.0 - p);
    if variance > 1e4 {
        // The continued fraction for the exact tail converges slowly here. The
        // signed root of the likelihood ratio is Gaussian to better than 1%.
        let term = |seen: f64, due: f64| seen * libm::log(seen.max(1.0) / due);
        let deviance = 2.0 * (term(k, n * p) + term(n - k, n * (1.0 - p)));
        return student_p_value(deviance.max(0.0).sqrt(), f64::INFINITY);
    }
    let at_least =
        |k: f64, p: f64| if k == 0.0 { 1.0 } else { beta_reg(k, n - k + 1.0, p) };
    (2.0 * at_least(k, p).min(at_least(n - k, 1.0 - p))).min(1.0)
}

/// The probability that χ² with the given degrees of freedom exceeds `chi_squared`.
pub fn chi_squared_p_value(chi_squared: f64, degrees_of_freedom: u64) -> f64 {
    if !chi_squared.is_finite() {
        0.0
    } else if chi_squared <= 0.0 || degrees_of_freedom == 0 {
        1.0
    } else {
        gamma_tails(degrees_of_freedom as f64 / 2.0, chi_squared / 2.0).1
    }
}

/// Bins are pooled until they expect this many counts. The usual rule of five is
/// too lax for a tail probability of one in a million.
const LEAST_EXPECTED: f64 = 100.0;

/// Pearson's χ² test of a histogram against the `probabilities` of its bins, which
/// must cover every outcome. `None` if the sample is too small to fill two bins.
///
/// Sparse neighbouring bins are pooled. A count in a bin of probability 0 gives 0.
///
/// # Panics
/// If the two slices differ in length.
pub fn counts_p_value(counts: &[u64], probabilities: &[f64]) -> Option<f64> {
    assert_eq!(counts.len(), probabilities.len(), "one probability for each bin");
    let total = counts.iter().sum::<u64>() as f64;
    let mut pools: Vec<(f64, f64)> = Vec::new();
    let (mut seen, mut due) = (0.0, 0.0);
    for (&count, &probability) in counts.iter().zip(probabilities) {
        if count > 0 && probability == 0.0 {
            return Some(0.0);
        }
        seen += count as f64;
        due += total * probability;
        if due >= LEAST_EXPECTED {
            pools.push((seen, due));
            (seen, due) = (0.0, 0.0);
        }
    }
    let last = pools.last_mut()?;
    *last = (last.0 + seen, last.1 + due);
    let chi_squared =
        pools.iter().map(|(seen, due)| (seen - due).powi(2) / due).sum();
    (pools.len() > 1)
        .then(|| chi_squared_p_value(chi_squared, pools.len() as u64 - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomial_tails_match_counting() {
        // 1 + 10 + 45 of the 1024 outcomes of ten tosses have at most two heads.
        assert!((binomial_p_value(2, 10, 0.5) - 2.0 * 56.0 / 1024.0).abs() < 1e-12);
        let none = binomial_p_value(0, 1_000_000, 1e-5);
        assert!((none / (2.0 * libm::exp(-10.0)) - 1.0).abs() < 1e-3);
        assert_eq!(binomial_p_value(10, 10, 1.0), 1.0);
        assert_eq!(binomial_p_value(9, 10, 1.0), 0.0);
    }

    #[test]
    fn two_sigma_is_two_sigma_on_both_sides_of_the_switch() {
        for (hits, trials) in [(18_625, 36_864), (501_000, 1_000_000)] {
            assert!((binomial_p_value(hits, trials, 0.5) - 0.0455).abs() < 1e-3);
        }
    }

    #[test]
    fn closed_forms() {
        // Student's t with one degree of freedom is Cauchy; χ² with two, exponential.
        assert!((student_p_value(1.0, 1.0) - 0.5).abs() < 1e-12);
        assert!((chi_squared_p_value(6.0, 2) - libm::exp(-3.0)).abs() < 1e-12);
    }

    #[test]
    fn histograms_are_pooled_and_impossible_counts_caught() {
        let p = counts_p_value(
            &[220, 190, 189, 1],
            &[1.0 / 3.0, 1.0 / 3.0, 0.33, 1.0 / 300.0],
        );
        assert!((p.unwrap() - libm::exp(-1.5)).abs() < 1e-9);
        assert_eq!(counts_p_value(&[500, 1], &[1.0, 0.0]), Some(0.0));
        assert_eq!(counts_p_value(&[3, 4], &[0.5, 0.5]), None);
    }
}
