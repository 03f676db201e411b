use std::f64::consts::PI;

use super::*;

checks! {
    4, "lifetimes are exponential, and always finite" => lifetimes;
    3, "radii fill a disc evenly" => radii;
    3, "the density is right on the whole line" => density;
}

/// What an answer makes of ξ and its parameter.
type Transform = fn(f64, f64) -> f64;

/// Makes so many draws, given the parameter.
type Sampler<'a> =
    &'a dyn Fn(usize, f64, &mut Generator) -> Result<Vec<f64>, Failure>;

const STRAY_FACTOR: &str =
    "F is not normalised. It must reach 1 at the rim: F = r²/R².";

const OF_LIFETIME: &[(Transform, &str)] = &[
    (|xi, rate| -xi.ln() * rate, "A high rate means a short life: divide by it."),
    (|xi, _| -xi.ln(), "These have rate 1, whatever `rate` is."),
    (
        |xi, rate| xi.ln() / rate,
        "The minus is missing. A logarithm below 1 is negative.",
    ),
    (
        |xi, rate| -xi.log10() / rate,
        "The logarithm is to base 10. Use the natural one.",
    ),
    (
        |xi, rate| -xi.log2() / rate,
        "The logarithm is to base 2. Use the natural one.",
    ),
    (
        |xi, rate| rate * (-rate * xi).exp(),
        "You have put ξ into the density. Solve F(x) = ξ instead.",
    ),
    (
        |xi, rate| 1.0 - (-rate * xi).exp(),
        "You have applied F to ξ. Apply its inverse.",
    ),
    (
        |xi, rate| -(xi / rate).ln() / rate,
        "You have solved p(x) = ξ. It is the integral F that is to be inverted.",
    ),
    (|xi, rate| -(xi / rate).ln(), "The rate belongs outside the logarithm."),
    (
        |xi, rate| (1.0 - xi.ln()) / rate,
        "That is 1 − ln ξ. It should be −ln(1 − ξ).",
    ),
    (
        |xi, rate| (xi - 1.0).ln() / rate,
        "The logarithm is taken of a negative number.",
    ),
];

const OF_RADIUS: &[(Transform, &str)] = &[
    (
        |xi, rim| rim * xi,
        "A uniform radius crowds the centre: outer rings are larger.",
    ),
    (
        |xi, rim| rim * xi / 2.0,
        "ξ is halved, where its root is needed⟦¦: `x ** 1/2` is x/2⟧.",
    ),
    (|xi, rim| rim * xi * xi, "You have applied F to ξ. Apply its inverse."),
    (|xi, rim| (rim * xi).sqrt(), "The rim belongs outside the root."),
    (|xi, _| xi.sqrt(), "These fill a disc of radius 1, whatever `rim` is."),
    (
        |xi, rim| rim * xi.cbrt(),
        "A cube root fills a ball. A disc needs a square root.",
    ),
    (|xi, rim| rim * rim * xi, "That is the square of the distance."),
    (|xi, rim| rim * rim * xi.sqrt(), "The rim is squared outside the root."),
    (
        |xi, rim| rim * rim * xi / 2.0,
        "You have solved p(r) = ξ. Solve F(r) = ξ instead.",
    ),
    (|xi, rim| rim * (xi / 2.0).sqrt(), STRAY_FACTOR),
    (|xi, rim| rim * (xi * 2.0).sqrt(), STRAY_FACTOR),
    (|xi, rim| rim * (xi / PI).sqrt(), STRAY_FACTOR),
    (
        |xi, rim| rim * xi.sqrt() / 2.0,
        "`rim` is the radius of the disc, not its diameter.",
    ),
];

/// Numbers from far out in both tails. With each ξ it holds 1 − ξ.
fn script() -> Vec<f64> {
    let low = [2f64.powi(-16), 2f64.powi(-8), 0.125, 0.375];
    low.into_iter().chain(low.map(|xi| 1.0 - xi)).collect()
}

fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values
}

/// Whether `draws` are what `transform` makes of the script, from ξ or from 1 − ξ.
fn follow(draws: &[f64], transform: Transform, parameter: f64) -> bool {
    let predicted = sorted(script().into_iter().map(|xi| transform(xi, parameter)));
    let largest = predicted.iter().fold(0.0, |most, x| x.abs().max(most));
    let agree = |(a, b): (&f64, f64)| {
        (a - b).abs() <= 1e-4 * largest || (a.is_nan() && b.is_nan())
    };
    draws.iter().zip(predicted).all(agree)
}

/// A distribution, and the ways in which its inversion goes wrong.
struct Law {
    what: &'static str,
    cdf: fn(f64, f64) -> f64,
    inverse: Transform,
    mistakes: &'static [(Transform, &'static str)],
}

impl Law {
    fn judge(&self, trial: &mut Trial, sample: Sampler) -> Verdict {
        let usual = trial.between(2.5, 5.0);
        for (count, parameter) in [(20_000, usual), (2000, 1e-3), (2000, 1e3)] {
            let mut rng = trial.rng();
            let draws = sample(count, parameter, &mut rng)?;
            let is_inversion = rng.draws() == count as u64;
            let scripted = trial.scripted(&script());
            let chosen = || sample(8, parameter, &mut scripted.clone()).map(sorted);

            let cdf = |x| (self.cdf)(x, parameter);
            let mut comparison = trial.kolmogorov(self.what, &draws, cdf);
            for &(wrong, diagnosis) in self.mistakes {
                let probe =
                    || Ok(Evidence::of(follow(&chosen()?, wrong, parameter)));
                comparison = comparison.mistake_shown(probe, diagnosis);
            }
            comparison.verdict()?;
            if is_inversion {
                self.judge_tails(trial, &chosen()?, parameter)?;
            }
        }
        Ok(())
    }

    /// Chosen numbers reach further into the tails than a sample could test.
    fn judge_tails(&self, trial: &Trial, draws: &[f64], parameter: f64) -> Verdict {
        if follow(draws, self.inverse, parameter) {
            return Ok(());
        }
        let right =
            sorted(script().into_iter().map(|xi| (self.inverse)(xi, parameter)));
        let is_bulk_right = (2..6).all(|i| (draws[i] / right[i] - 1.0).abs() < 1e-4);
        trial
            .all_close(&format!("{}, in rising order", self.what), draws, &right)
            .mistake_shown(
                || Ok(Evidence::of(is_bulk_right && draws[7] < 0.99 * right[7])),
                "The bulk is right, but the far tail is cut off, as by a limit on ξ \
                 or on the result.",
            )
            .verdict()
    }
}

const LIFETIME: Law = Law {
    what: "the lifetimes",
    cdf: |x, rate| (1.0 - (-rate * x).exp()).max(0.0),
    inverse: |xi, rate| -(1.0 - xi).ln() / rate,
    mistakes: OF_LIFETIME,
};

const RADIUS: Law = Law {
    what: "the radii",
    cdf: |r, rim| (r / rim).clamp(0.0, 1.0).powi(2),
    inverse: |xi, rim| rim * xi.sqrt(),
    mistakes: OF_RADIUS,
};

fn lifetimes(answer: &Answer, trial: &mut Trial) -> Verdict {
    const LOG_OF_ZERO: &str = "ξ can be 0, and ln 0 is −∞. Use 1 − ξ, which cannot.";
    LIFETIME
        .judge(trial, &|count, rate, rng| answer.many(count).lifetime(rate, rng))?;
    let draw = answer
        .lifetime(2.0, &mut trial.scripted(&[0.0]))
        .explain("domain error", LOG_OF_ZERO)?;
    trial
        .exact("whether the lifetime is finite", draw.is_finite(), true)
        .mistake_shown(|| Ok(Evidence::of(draw == f64::INFINITY)), LOG_OF_ZERO)
        .verdict()?;
    let draw = answer.lifetime(2.0, &mut trial.scripted(&[1.0]))?;
    require!(draw.is_finite(), "With the largest ξ, the lifetime is {draw}.");
    Ok(())
}

fn radii(answer: &Answer, trial: &mut Trial) -> Verdict {
    RADIUS.judge(trial, &|count, rim, rng| answer.many(count).radius(rim, rng))
}

fn density(answer: &Answer, trial: &mut Trial) -> Verdict {
    const UNNORMALISED: &str = "The density is proportional to r, as it should be, \
        but its integral from 0 to the rim is not 1.";
    let build = |draw: &mut Draw| (draw.between(0.1, 3.0), draw.between(0.2, 5.0));
    let found = |&(r, rim): &(f64, f64)| answer.radius_density(r, rim);
    let mut comparison = trial
        .function("the density", build, found, |(r, rim)| 2.0 * r / (rim * rim))
        .given(|(r, rim)| r < rim)
        .also([(1e-6, 2.0), (1.999_999, 2.0), (700.0, 1e3)])
        .mistake(
            |(r, rim)| (r / rim).powi(2),
            "That is F. The density is its derivative.",
        )
        .mistake(|(_, rim)| 1.0 / rim, "That is the density of a uniform radius.")
        .mistake(
            |(_, rim)| 1.0 / (PI * rim * rim),
            "That is the density per unit area. The ring at r has the area 2πr dr.",
        );
    for factor in [1.0, 2.0, 2.0 * PI, 1.0 / PI, 2.0 / PI] {
        for power in 0..=3 {
            let wrong = move |&(r, rim): &(f64, f64)| factor * r / rim.powi(power);
            comparison = comparison.mistake(wrong, UNNORMALISED);
        }
    }
    comparison.verdict()?;
    outside(answer, trial)
}

fn outside(answer: &Answer, trial: &mut Trial) -> Verdict {
    const BELOW: &str =
        "The density is not zero for r < 0. No distance is negative.";
    const BEYOND: &str =
        "The density is not zero beyond the rim, where no point lies.";
    let build = |draw: &mut Draw| (draw.between(-4.0, 6.0), draw.between(1.0, 3.0));
    let found = |&(r, rim): &(f64, f64)| answer.radius_density(r, rim);
    let formula = |r: f64, rim: f64| 2.0 * r / (rim * rim);
    let within = |r: f64, rim: f64| if r < rim { formula(r, rim) } else { 0.0 };
    trial
        .function("the density", build, found, |_| 0.0)
        .given(|&(r, rim)| r <= 0.0 || r > rim)
        .also([(0.0, 2.0), (-1e-6, 2.0), (2.000_001, 2.0)])
        .mistake(
            |&(r, rim)| formula(r, rim),
            "The formula is used for every r. The density is zero where no draw can \
             fall, on both sides.",
        )
        .mistake(|&(r, rim)| within(r, rim), BELOW)
        .mistake(|&(r, rim)| within(r.abs(), rim), BELOW)
        .mistake(|&(r, rim)| r.signum() * within(r.abs(), rim), BELOW)
        .mistake(|&(r, rim)| formula(r.max(0.0), rim), BEYOND)
        .mistake(|&(r, rim)| formula(r.clamp(0.0, rim), rim), BEYOND)
        .mistake(|&(r, rim)| f64::from(r > rim), BEYOND)
        .verdict()
}
