/// What becomes of a ring of spins after some sweeps.
pub fn ring_after(
    spins: &[i32],
    sweeps: u64,
    temperature: f64,
    rng: &mut impl kit::Rng,
) -> Vec<i32> {
    let mut spins = spins.to_vec();
    for _ in 0..sweeps {
        super::answer::sweep(&mut spins, temperature, rng);
    }
    spins
}

/// The mean number of walls in a ring of eight, over the sweeps that follow the first 60.
pub fn mean_walls(sweeps: u64, temperature: f64, rng: &mut impl kit::Rng) -> f64 {
    let mut spins = ring_after(&[1; 8], 60, temperature, rng);
    let mut walls = 0;
    for _ in 0..sweeps {
        super::answer::sweep(&mut spins, temperature, rng);
        walls += (0..8).filter(|&i| spins[i] != spins[(i + 1) % 8]).count();
    }
    walls as f64 / sweeps as f64
}
