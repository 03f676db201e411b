use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "c is right on a 4 × 4 lattice" => |answer, trial| judge(answer, trial, 4, 5000);
    12, "c is right on a 256 × 256 lattice" => |answer, trial| judge(answer, trial, 256, 5000);
    8, "c is right on a 4096 × 4096 lattice" => |answer, trial| judge(answer, trial, 4096, 20_000);
}

fn judge(answer: &Answer, trial: &mut Trial, size: i32, length: usize) -> Verdict {
    // Rounding errors can cancel by luck, but not three times.
    for _ in 0..3 {
        // The mean and the scatter are those of a cold lattice.
        let (sites, t) = (size * size, trial.between(1.4, 1.7));
        let centre = -(trial.between(1.9, 1.95) * f64::from(sites)) as i32;
        let energies: Vec<i32> = (0..length)
            .map(|_| centre + 4 * trial.integer(-size / 4..=size / 4))
            .collect();

        // In 128 bits, n² times the variance is exact.
        let sum =
            |power| energies.iter().map(|&e| i128::from(e).pow(power)).sum::<i128>();
        let n = length as i128;
        let variance = (n * sum(2) - sum(1).pow(2)) as f64 / (n * n) as f64;
        let exact = variance / (f64::from(sites) * t * t);

        let observed = answer.specific_heat(&energies, sites as u32, t).explain(
            "with overflow",
            "E², or a sum, is too large for its integers. At 256 × 256, E² alone needs \
             35 bits, and at 4096 × 4096 a sum of them needs more than 64.",
        )?;
        trial
            .within("your c divided by the true one", observed / exact, 1.0, 1e-3)
            .mistake(t, "Divide by T², not by T.")
            .mistake_if(
                (observed / exact * f64::from(sites).powi(2) - 1.0).abs() < 1e-3,
                "The formula needs the variance of the total energy, not of the energy \
                 per spin.",
            )
            .mistake_if(
                size > 4,
                "If small lattices are right, then digits are being lost. How large \
                 are the numbers that you subtract, and how large is their difference?",
            )
            .verdict()?;
    }
    Ok(())
}
