use kit::{Xoshiro256PlusPlus, uniform};

/// How many rising runs have the length 1, 2, 3, 4, and 5 or more.
pub fn run_counts(numbers: &[f64]) -> [u64; 5] {
    let mut counts = [0; 5];
    let (mut length, mut last) = (0usize, 0.0);
    for &xi in numbers {
        if length == 0 || xi > last {
            length += 1;
        } else {
            counts[length.min(5) - 1] += 1;
            length = 0;
        }
        last = xi;
    }
    counts
}

fn main() {
    let law = [1.0 / 2.0, 1.0 / 3.0, 1.0 / 8.0, 1.0 / 30.0, 1.0 / 120.0];
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let good: Vec<f64> = (0..100_000).map(|_| uniform(&mut rng)).collect();
    let mut fibonacci = good[..2].to_vec();
    for n in 2..good.len() {
        fibonacci.push((fibonacci[n - 1] + fibonacci[n - 2]) % 1.0);
    }
    for (name, numbers) in [("xoshiro256++", good), ("Fibonacci", fibonacci)] {
        let counts = run_counts(&numbers);
        let total = counts.iter().sum::<u64>() as f64;
        let mut chi_squared = 0.0;
        for (count, probability) in counts.into_iter().zip(law) {
            let expected = total * probability;
            chi_squared += (count as f64 - expected).powi(2) / expected;
        }
        println!("{name}: {counts:?}, χ² = {chi_squared:.1}");
    }
}
