use kit::{Rng, uniform};

/// Draws the state that follows `state`.
pub fn step(w: &[Vec<f64>], state: usize, rng: &mut impl Rng) -> usize {
    // BEGIN SOLUTION
    let xi = uniform(rng);
    let (mut total, mut last_allowed) = (0.0, state);
    for (to, &chance) in w[state].iter().enumerate() {
        total += chance;
        if xi < total {
            return to;
        }
        if chance > 0.0 {
            last_allowed = to;
        }
    }
    last_allowed
    // END SOLUTION
}

/// The distribution one step after `p`.
pub fn evolve(w: &[Vec<f64>], p: &[f64]) -> Vec<f64> {
    // BEGIN SOLUTION
    let mut next = vec![0.0; p.len()];
    for from in 0..p.len() {
        for to in 0..p.len() {
            next[to] += p[from] * w[from][to];
        }
    }
    next
    // END SOLUTION
}
