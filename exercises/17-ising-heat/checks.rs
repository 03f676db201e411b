use super::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "c is right on a 4 × 4 lattice" => small;
    12, "c is right on a 256 × 256 lattice" => |answer, trial| large(answer, trial, 256);
    8, "c is right on a 4096 × 4096 lattice" => |answer, trial| large(answer, trial, 4096);
}

const TOLERANCE: f64 = 1e-3;
const OVERFLOW: &str = "E², or a sum, is too large for its integers. At 256 × 256, E² \
    alone needs 35 bits, and at 4096 × 4096 a sum of them needs more than 64.";
const ROUNDING: &str = "The result is right if a constant is taken from every energy, \
    which changes no variance. So the formula is sound, and digits are being lost in \
    the arithmetic of large numbers.";

/// Measurements with the mean and the scatter of a cold lattice.
struct Run {
    energies: Vec<i32>,
    sites: i32,
    temperature: f64,
}

impl Run {
    fn new(size: i32, length: usize, trial: &mut Trial) -> Self {
        let sites = size * size;
        let centre = -(trial.between(1.9, 1.95) * f64::from(sites)) as i32;
        let mut energy = |_| centre + 4 * trial.integer(-size / 4..=size / 4);
        let energies = (0..length).map(&mut energy).collect();
        Self { energies, sites, temperature: trial.between(1.4, 1.7) }
    }

    fn small(draw: &mut Draw) -> Self {
        let length = draw.size(2..=40);
        let temperature = draw.between(1.4, 3.0);
        let energies = draw.list(length, |draw| 4 * draw.integer(-8..=2));
        Self { energies, sites: 16, temperature }
    }

    fn count(&self) -> i128 {
        self.energies.len() as i128
    }

    fn sum(&self, power: u32) -> i128 {
        self.energies.iter().map(|&e| i128::from(e).pow(power)).sum()
    }

    fn mean(&self, power: u32) -> f64 {
        self.sum(power) as f64 / self.count() as f64
    }

    /// In 128 bits, n² times the variance is exact.
    fn variance(&self) -> f64 {
        let n = self.count();
        (n * self.sum(2) - self.sum(1).pow(2)) as f64 / (n * n) as f64
    }

    fn heat(&self, variance: f64) -> f64 {
        variance / (f64::from(self.sites) * self.temperature.powi(2))
    }

    fn right(&self) -> f64 {
        self.heat(self.variance())
    }

    /// The specific heat that follows from a wrong sum of E².
    fn with_squares(&self, sum: i128) -> f64 {
        self.heat(sum as f64 / self.count() as f64 - self.mean(1).powi(2))
    }

    /// The same run, with a constant added so that its first energy is `first`.
    fn shifted(&self, first: i32) -> Self {
        let energies = self.energies.iter().map(|e| e - self.energies[0] + first);
        Self { energies: energies.collect(), ..*self }
    }

    fn ask(&self, answer: &Answer) -> Result<f64, Failure> {
        answer.specific_heat(&self.energies, self.sites as u32, self.temperature)
    }
}

fn small(answer: &Answer, trial: &mut Trial) -> Verdict {
    let whole_mean = |run: &Run| (run.sum(1) / run.count()) as f64;
    let floored_mean = |run: &Run| run.mean(1).floor();
    let about = |run: &Run, mean: f64| run.variance() + (mean - run.mean(1)).powi(2);
    let whole_square = |run: &Run| (run.sum(2) / run.count()) as f64;
    let truncated =
        "A mean is taken by dividing integers, which drops its fraction.";
    let long = Run::new(4, 5000, trial);
    trial
        .function("c", Run::small, |run| run.ask(answer), Run::right)
        .also([long])
        .given(|run| run.variance() > 1.0)
        .within(|run| TOLERANCE * run.right())
        .mistake(|run| run.right() * run.temperature, "Divide by T², not by T.")
        .mistake(|run| run.right() * 16.0, "That is the whole lattice's. Divide by L².")
        .mistake(
            |run| run.right() / 256.0,
            "The formula needs the variance of the total energy, not of the energy per \
             spin.",
        )
        .mistake(
            |run| run.right() / 16.0,
            "Your c is L² times too small. The variance of the energy per spin must be \
             multiplied by L², and that of the total divided by it once.",
        )
        .mistake(
            |run| run.right() / (1.0 - 1.0 / run.count() as f64),
            "The variance is divided by n − 1. The formula's averages are plain means.",
        )
        .mistake(|run| run.heat(run.mean(2)), "The mean is not subtracted.")
        .mistake(
            |run| run.heat(about(run, f64::from(run.energies[0]))),
            "The squares are taken about the first energy. That is not the mean, so the \
             square of the mean difference must still be subtracted.",
        )
        .mistake(|run| run.heat(about(run, whole_mean(run))), truncated)
        .mistake(|run| run.heat(about(run, floored_mean(run))), truncated)
        .mistake(|run| run.heat(whole_square(run) - whole_mean(run).powi(2)), truncated)
        .mistake(|run| run.heat(whole_square(run) - floored_mean(run).powi(2)), truncated)
        .verdict()
}

fn large(answer: &Answer, trial: &mut Trial, size: i32) -> Verdict {
    small(answer, trial)?;
    // Rounding errors can cancel by luck, but not three times.
    let lengths = if size == 256 { [5000; 3] } else { [20_000, 20_000, 100_000] };
    for length in lengths {
        let run = Run::new(size, length, trial);
        let right = run.right();
        let observed = run
            .ask(answer)
            .explain("with overflow", OVERFLOW)
            .explain("out of bounds for int", OVERFLOW)?;
        let is_near =
            |found: f64, value: f64| (found / value - 1.0).abs() <= TOLERANCE;

        let narrow =
            run.energies.iter().map(|&e| i128::from(e.wrapping_mul(e))).sum();
        let wrapped =
            [narrow, i128::from(run.sum(2) as i64), i128::from(narrow as i32)];
        let has_wrapped =
            wrapped.iter().any(|&sum| is_near(observed, run.with_squares(sum)));
        let is_right_from = |first| -> Result<bool, Failure> {
            Ok(is_near(run.shifted(first).ask(answer)?, right))
        };
        let is_cured =
            || Ok::<_, Failure>(is_right_from(0)? || is_right_from(-2 * run.sites)?);
        trial
            .within("c", observed, right, TOLERANCE * right)
            .mistake_shown(
                || Ok(trial.exact("", has_wrapped, false).fits(true)),
                OVERFLOW,
            )
            .mistake_shown(
                || Ok(trial.exact("", is_cured()?, false).fits(true)),
                ROUNDING,
            )
            .verdict()?;
    }
    Ok(())
}
