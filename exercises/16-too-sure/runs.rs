//! Series whose true error is known, and the bars that an answer gives them.

use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::sample::standard_normal;
use monte_core::stats::Autoregressive;

use super::*;

/// How many series are kept, to find out how their bars were made.
const KEPT: usize = 5;

/// AR(1) of variance 1, with independent noise on top.
#[derive(Clone, Copy)]
pub struct Process {
    phi: f64,
    /// The variance of the noise.
    noise: f64,
}

impl Process {
    pub fn single(phi: f64) -> Self {
        Self { phi, noise: 0.0 }
    }

    pub fn under_noise(phi: f64) -> Self {
        Self { phi, noise: 1.0 }
    }

    fn slow_part(self) -> Autoregressive {
        Autoregressive::new(self.phi).expect("|φ| < 1")
    }

    /// The τ of the slow part alone.
    pub fn memory(self) -> f64 {
        self.slow_part().integrated_time()
    }

    fn tau(self) -> f64 {
        (self.memory() + self.noise / 2.0) / (1.0 + self.noise)
    }

    /// A series of mean 0.
    pub fn series(self, length: usize, seed: u64) -> Vec<f64> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut series: Vec<f64> =
            self.slow_part().series(&mut rng).take(length).collect();
        if self.noise > 0.0 {
            for x in &mut series {
                *x += self.noise.sqrt() * standard_normal(&mut rng);
            }
        }
        series
    }
}

/// Runs of one process and one length, in units and about a mean of their own.
pub struct Runs {
    pub process: Process,
    /// The first few series that got a bar, each with that bar.
    pub kept: Vec<(Vec<f64>, f64)>,
    length: usize,
    scale: f64,
    offset: f64,
    seed: u64,
    bars: Vec<Option<f64>>,
}

impl Runs {
    /// No runs yet. Each will be so many times τ long.
    pub fn new(process: Process, times: f64, trial: &mut Trial) -> Self {
        // An answer that judges a run by the size of its bar is wrong in these units.
        let scale =
            if times < 1000.0 { 0.01 } else { 30.0 } * trial.between(1.0, 2.0);
        Self {
            process,
            kept: Vec::new(),
            length: (times * process.tau()).ceil() as usize,
            scale,
            offset: scale * trial.between(2.0, 5.0),
            seed: trial.word(),
            bars: Vec::new(),
        }
    }

    pub fn make(&mut self, count: usize, answer: &Answer) -> Verdict {
        for _ in 0..count {
            self.seed = self.seed.wrapping_add(1);
            let mut series = self.process.series(self.length, self.seed);
            series.iter_mut().for_each(|x| *x = self.offset + self.scale * *x);
            let bar = answer.error_bar(&series)?;
            if let Some(bar) = bar.filter(|_| self.kept.len() < KEPT) {
                self.kept.push((series, bar));
            }
            self.bars.push(bar);
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.bars.len()
    }

    /// Each bar that was given, over the true error.
    pub fn ratios(&self) -> Vec<f64> {
        let slow = self.process.slow_part().variance_of_mean(self.length as u64);
        let exact =
            self.scale * (slow + self.process.noise / self.length as f64).sqrt();
        self.bars.iter().flatten().map(|bar| bar / exact).collect()
    }

    /// What they are, in words that can follow their number.
    pub fn name(&self) -> String {
        let Process { phi, noise } = self.process;
        let times = self.length as f64 / self.process.tau();
        let extra =
            if noise > 0.0 { " under as much independent noise" } else { "" };
        format!("runs of {times:.0} τ of AR(1) with φ = {phi}{extra}")
    }
}

/// The mean of independent values, and its standard error.
pub fn mean_and_error(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, (squares / count / (count - 1.0)).sqrt())
}
