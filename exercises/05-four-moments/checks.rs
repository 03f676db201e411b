use super::*;

checks! {
    6, "the moments of a lopsided sequence" => lopsided;
    4, "one whole cycle" => whole_cycle;
}

const RAW: &str = "These are powers of the values themselves. Subtract the mean \
    before you take powers.";
const SAMPLE: &str = "A sum is divided by N − 1. Here every one is divided by N.";
const NO_AVERAGE: &str = "A sum is not divided by N.";
const HALF_POWER: &str =
    "The variance is cubed and then halved. The power 3/2 needs brackets.";

struct Sequence(Vec<f64>);

/// What a mistake makes of one moment, and its diagnosis.
type Mistake = (fn(&Sequence) -> f64, &'static str);

impl Sequence {
    fn draw(draw: &mut Draw) -> Self {
        let length = draw.size(2..=200);
        let offset = draw.pick(&[0.0, -1.0]);
        let tenths = draw.list(length, |draw| draw.integer(0..=5i32).pow(2));
        Self(tenths.into_iter().map(|n| offset + f64::from(n) / 10.0).collect())
    }

    fn n(&self) -> f64 {
        self.0.len() as f64
    }

    fn average(&self, term: impl Fn(f64) -> f64) -> f64 {
        self.0.iter().map(|&x| term(x)).sum::<f64>() / self.n()
    }

    fn raw(&self, power: i32) -> f64 {
        self.average(|x| x.powi(power))
    }

    fn central(&self, power: i32) -> f64 {
        let mean = self.raw(1);
        self.average(|x| (x - mean).powi(power))
    }

    fn absolute(&self, power: i32) -> f64 {
        let mean = self.raw(1);
        self.average(|x| (x - mean).abs().powi(power))
    }

    /// σ to a power.
    fn sigma(&self, power: i32) -> f64 {
        self.central(2).sqrt().powi(power)
    }

    fn scaled(&self, power: i32) -> f64 {
        self.central(power) / self.sigma(power)
    }

    /// What dividing by N − 1 multiplies an average by.
    fn bessel(&self) -> f64 {
        self.n() / (self.n() - 1.0)
    }
}

const OF_MEAN: &[Mistake] =
    &[(|s| s.raw(1) * s.bessel(), SAMPLE), (|s| s.raw(1) * s.n(), NO_AVERAGE)];

const OF_VARIANCE: &[Mistake] = &[
    (|s| s.central(2) * s.bessel(), SAMPLE),
    (|s| s.central(2) * s.n(), NO_AVERAGE),
    (|s| s.raw(2), RAW),
    (|s| s.sigma(1), "That is σ. The variance is σ²."),
    (
        |s| s.raw(2) - s.raw(1),
        "From ⟨x²⟩ you take the mean, in place of its square.",
    ),
];

const OF_SKEW: &[Mistake] = &[
    (|s| s.central(3) / s.sigma(6), "Divide by σ³, not by the variance cubed."),
    (|s| s.central(3) / s.sigma(2), "The skew is divided by σ². It needs σ³."),
    (|s| s.central(3) / s.sigma(1), "The skew is divided by σ. It needs σ³."),
    (|s| s.central(3) / s.sigma(6) / 2.0, HALF_POWER),
    (|s| s.central(3) / s.sigma(6) * 2.0, HALF_POWER),
    (|s| s.central(3), "The third moment is not divided by σ³."),
    (|s| -s.scaled(3), "The sign is reversed: δ is the value minus the mean."),
    (|s| s.absolute(3) / s.sigma(3), "The cubes have lost their signs."),
    (|s| s.raw(3) / s.sigma(3), RAW),
    (|s| s.scaled(3) * s.n(), NO_AVERAGE),
    (|s| s.scaled(3) * s.bessel(), SAMPLE),
    (|s| s.scaled(3) / s.bessel().powf(1.5), SAMPLE),
    (|s| s.scaled(4) - 3.0, "That is the excess. The skew comes before it."),
];

const OF_EXCESS: &[Mistake] = &[
    (|s| s.scaled(4), "That is the kurtosis. Subtract 3, so that a Gaussian has 0."),
    (
        |s| s.central(4) / s.sigma(8) - 3.0,
        "σ⁴ is the variance squared, not to the 4.",
    ),
    (
        |s| s.central(4) / s.sigma(2) - 3.0,
        "The excess is divided by σ². It needs σ⁴.",
    ),
    (
        |s| s.central(4) / s.sigma(3) - 3.0,
        "The excess is divided by σ³. It needs σ⁴.",
    ),
    (|s| s.central(4) - 3.0, "The fourth moment is not divided by σ⁴."),
    (|s| (s.central(4) - 3.0) / s.sigma(4), "The 3 comes off after the division."),
    (|s| s.raw(4) / s.sigma(4) - 3.0, RAW),
    (|s| s.scaled(4) * s.n() - 3.0, NO_AVERAGE),
    (|s| s.scaled(4) * s.bessel() - 3.0, SAMPLE),
    (|s| s.scaled(4) / s.bessel().powi(2) - 3.0, SAMPLE),
];

fn lopsided(answer: &Answer, trial: &mut Trial) -> Verdict {
    let parts = [
        ("the mean", OF_MEAN),
        ("the variance", OF_VARIANCE),
        ("the skew", OF_SKEW),
        ("the excess", OF_EXCESS),
    ];
    for (part, (what, mistakes)) in parts.into_iter().enumerate() {
        let found = |s: &Sequence| Ok(<[f64; 4]>::from(answer.moments(&s.0)?)[part]);
        let right = |s: &Sequence| {
            [s.raw(1), s.central(2), s.scaled(3), s.scaled(4) - 3.0][part]
        };
        // The tolerance lets through the formulas that sum raw powers in one pass.
        let mut comparison = trial
            .function(what, Sequence::draw, found, right)
            .also([Sequence([0.2, 0.3, 0.9].repeat(400))])
            .given(|s| s.central(2) > 0.01)
            .within(|_| 1e-8);
        for (wrong, diagnosis) in mistakes {
            comparison = comparison.mistake(wrong, diagnosis);
        }
        comparison.verdict()?;
    }
    Ok(())
}

struct Lehmer {
    a: u64,
    m: u64,
}

impl Lehmer {
    fn draw(draw: &mut Draw) -> Self {
        let primes = [5, 7, 11, 13, 31, 101, 673, 1249];
        let m = primes[draw.size(0..=primes.len() - 1)];
        Self { a: draw.integer(2..=m - 1), m }
    }

    fn states(&self) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), |x| Some(self.a * x % self.m))
    }

    fn period(&self) -> usize {
        1 + self.states().skip(1).take_while(|&x| x != 1).count()
    }

    /// The states after `steps`, divided by `divisor`.
    fn over(&self, steps: std::ops::Range<usize>, divisor: u64) -> Vec<f64> {
        let states = self.states().skip(steps.start).take(steps.len());
        states.map(|x| x as f64 / divisor as f64).collect()
    }
}

fn whole_cycle(answer: &Answer, trial: &mut Trial) -> Verdict {
    const TOO_LONG: &str = "The list has a fixed length, but the period is m − 1 \
        only for some multipliers. Stop when x is 1 again.";
    // A short cycle whose products need 37 bits.
    let wide = Lehmer { a: 1 << 18, m: (1 << 19) - 1 };
    let cycle = |g: &Lehmer| answer.cycle(g.a, g.m);
    trial
        .function("the cycle", Lehmer::draw, cycle, |g| g.over(0..g.period(), g.m))
        .cases(40)
        .also([Lehmer { a: 5, m: 10_007 }])
        .mistake(
            |g| g.over(0..g.period() + 1, g.m),
            "The cycle holds x = 1 once, not at both ends.",
        )
        .mistake(
            |g| g.over(1..g.period() + 1, g.m),
            "The step is made before x is stored, so x = 1 comes last, not first.",
        )
        .mistake(
            |g| g.over(1..g.period(), g.m),
            "The first state, x = 1, is left out.",
        )
        .mistake(
            |g| g.over(0..g.period() - 1, g.m),
            "The loop ends a step early, and the last state is not stored.",
        )
        .mistake(|g| g.over(0..g.m as usize - 1, g.m), TOO_LONG)
        .mistake(|g| g.over(0..g.m as usize, g.m), TOO_LONG)
        .mistake(|g| g.over(0..g.period(), g.m - 1), "Divide by m, not by m − 1.")
        .mistake(|g| g.over(0..g.period(), 1), "These are the states x. Store x/m.")
        .mistake(
            |g| vec![0.0; g.period()],
            "x/m is worked out in integers, which gives 0. ⟦Convert both to `f64` \
             first¦Use `/`, not `//`⟧.",
        )
        .verdict()?;
    let found = cycle(&wide).explain(
        "multiply with overflow",
        "A small modulus works, but for a large one ax does not fit its integer \
         type.",
    )?;
    trial.all_close("the cycle", &found, &wide.over(0..19, wide.m)).verdict()
}
