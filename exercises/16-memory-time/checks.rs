use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::stats::{Autoregressive, autocorrelation};

use super::*;

checks! {
    6, "the autocorrelation" => correlation;
    8, "the sum stops at the right window" => time;
    6, "the error of the mean" => error;
}

type Series = Vec<f64>;

fn series(length: usize, phi: f64, trial: &mut Trial) -> Series {
    let process = Autoregressive::new(phi).expect("|φ| < 1");
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(trial.word());
    let mean = trial.between(4.0, 9.0);
    let deviation = trial.between(2.0, 3.0);
    process.series(&mut rng).take(length).map(|x| mean + deviation * x).collect()
}

/// Series that are short enough even for an answer that sums over every lag.
fn short_series(trial: &mut Trial) -> Vec<Series> {
    (0..12).map(|index| series(800, 0.2 + 0.05 * f64::from(index), trial)).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn deviations(values: &[f64]) -> Series {
    let mean = mean(values);
    values.iter().map(|value| value - mean).collect()
}

/// The sum of products, as far as the shorter list goes.
fn dot(early: &[f64], late: &[f64]) -> f64 {
    early.iter().zip(late).map(|(early, late)| early * late).sum()
}

/// A series and a lag.
struct Lagged {
    x: Series,
    lag: usize,
}

impl Lagged {
    fn draw(draw: &mut Draw) -> Self {
        let length = draw.size(4..=30);
        let lag = draw.integer(0..=length / 2);
        Self {
            x: draw.list(length, |draw| f64::from(draw.integer(0..=20)) / 2.0),
            lag,
        }
    }

    fn length(&self) -> f64 {
        self.x.len() as f64
    }

    fn pairs(&self) -> usize {
        self.x.len() - self.lag
    }

    /// The sum of the products of deviations at any lag.
    fn sum(&self, lag: usize) -> f64 {
        let d = deviations(&self.x);
        dot(&d, &d[lag..])
    }

    fn rho(&self) -> f64 {
        self.sum(self.lag) / self.sum(0)
    }

    fn circular(&self) -> f64 {
        let d = deviations(&self.x);
        dot(&d, &d.repeat(2)[self.lag..]) / self.sum(0)
    }

    /// The sum of squared deviations over the first so many values.
    fn squares(&self, count: usize) -> f64 {
        let d = deviations(&self.x);
        dot(&d[..count], &d)
    }

    fn pearson(&self) -> f64 {
        let early = deviations(&self.x[..self.pairs()]);
        let late = deviations(&self.x[self.lag..]);
        dot(&early, &late) / (dot(&early, &early) * dot(&late, &late)).sqrt()
    }

    fn without_last_pair(&self) -> f64 {
        let d = deviations(&self.x);
        dot(&d[..self.pairs() - 1], &d[self.lag..])
    }
}

const MEANS: &str = "The two sums are divided by different counts. Divide sum by sum, \
    not mean by mean.";
const COVARIANCE: &str =
    "That is a covariance. Divide the sum by the same sum at lag 0.";
const LAST_PAIR: &str = "The last pair is left out. There are N − lag of them.";

type Rho = fn(&Lagged) -> f64;

const WRONG_RHOS: &[(Rho, &str)] = &[
    (
        |s| dot(&s.x, &s.x[s.lag..]) / dot(&s.x, &s.x),
        "Subtract the mean from each value first.",
    ),
    (
        |s| dot(&deviations(&s.x), &s.x[s.lag..]) / s.sum(0),
        "The mean is subtracted from only one member of each pair.",
    ),
    (|s| s.rho() * s.length() / s.pairs() as f64, MEANS),
    (|s| s.rho() * (s.length() - 1.0) / s.pairs() as f64, MEANS),
    (|s| s.rho() * (s.length() - 1.0) / s.length(), MEANS),
    (|s| s.sum(s.lag), COVARIANCE),
    (|s| s.sum(s.lag) / s.length(), COVARIANCE),
    (|s| s.sum(s.lag) / s.pairs() as f64, COVARIANCE),
    (
        Lagged::circular,
        "The series wraps round, so its end is paired with its beginning.⟦¦ A negative \
         index does that, for it counts from the end.⟧ There are only N − lag pairs.",
    ),
    (
        |s| s.sum(s.lag) / s.squares(s.pairs()),
        "The sum at lag 0 stops after N − lag values. It runs over the whole series.",
    ),
    (
        Lagged::pearson,
        "The early and the late values each have a mean and a spread of their own. Use \
         those of the whole series.",
    ),
    (
        |s| if s.lag == 0 { 0.0 } else { s.rho() },
        "At lag 0 no pairs are found.⟦¦ A slice that ends at -0, as `series[:-lag]` then \
         does, is empty.⟧",
    ),
    (|s| s.sum(s.lag + 1) / s.sum(0), "The pairs lie one further apart than `lag`."),
    (|s| s.without_last_pair() / s.sum(0), LAST_PAIR),
    (|s| s.without_last_pair() / s.squares(s.x.len() - 1), LAST_PAIR),
];

fn correlation(answer: &Answer, trial: &mut Trial) -> Verdict {
    let long = Lagged { x: series(5000, 0.8, trial), lag: trial.integer(2..=5) };
    let rho = |s: &Lagged| answer.rho(&s.x, s.lag);
    let right = |s: &Lagged| autocorrelation(&s.x).nth(s.lag).unwrap_or(f64::NAN);
    let mut function = trial.function("ρ", Lagged::draw, rho, right);
    for (wrong, diagnosis) in WRONG_RHOS {
        function = function.mistake(wrong, diagnosis);
    }
    // Some mistakes would divide by 0 if a part of the series were constant.
    let varies = |s: &Lagged| s.x[0] != s.x[1] && s.x[s.lag] != s.x[s.lag + 1];
    function.given(varies).also([long]).verdict()?;

    let one_pair = Lagged { x: vec![1.0, 2.0, 6.0], lag: 2 };
    trial.close("ρ", rho(&one_pair)?, -3.0 / 7.0).verdict()
}

/// ρ(1), ρ(2), …, each after its lag.
fn terms(series: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    autocorrelation(series).enumerate().skip(1).map(|(lag, rho)| (lag as f64, rho))
}

/// The first lag that is at least `width` times the sum so far, and that sum.
fn window(
    terms: impl Iterator<Item = (f64, f64)>,
    start: f64,
    width: f64,
) -> (f64, f64) {
    let mut last = (0.0, start);
    for (lag, rho) in terms {
        last = (lag, last.1 + rho);
        if lag >= width * last.1 {
            break;
        }
    }
    last
}

/// The window of the statement. The library's is more cautious, and may be longer.
fn tau(series: &[f64]) -> f64 {
    window(terms(series), 0.5, 6.0).1
}

/// The sum if each lag is tested before its term is added.
fn tested_first(series: &[f64]) -> f64 {
    let mut sum = 0.5;
    for (lag, rho) in terms(series) {
        if lag >= 6.0 * sum {
            break;
        }
        sum += rho;
    }
    sum
}

fn up_to(series: &[f64], last: f64) -> f64 {
    0.5 + terms(series).take(last as usize).map(|(_, rho)| rho).sum::<f64>()
}

const DOUBLED: &str = "That is 1 + 2Σρ. This book's τ is half of it.";
const STARTS_AT_ONE: &str =
    "The sum starts from 1. Start from 1/2: ρ(0) counts half.";
const NO_HALF: &str = "The sum starts from 0. Start from 1/2, for half of ρ(0).";

type Tau = fn(&[f64]) -> f64;

const WRONG_TAUS: &[(Tau, &str)] = &[
    (|x| 2.0 * tau(x), DOUBLED),
    (|x| 2.0 * window(terms(x), 0.5, 12.0).1, DOUBLED),
    (|x| window(terms(x), 1.0, 6.0).1, STARTS_AT_ONE),
    (|x| window(terms(x), 0.0, 6.0).1, NO_HALF),
    (
        |x| window(terms(x), 1.5, 6.0).1,
        "ρ(0) = 1 is added on top of the 1/2 that stands for it. Begin at lag 1.",
    ),
    (
        |x| window(terms(x).map(|(lag, rho)| (lag, 2.0 * rho)), 0.5, 6.0).1,
        "Each ρ is counted twice. With the 1/2 in front, it counts once.",
    ),
    (
        |x| window(terms(x), 0.0, 6.0).1 + 0.5,
        "The 1/2 is added only at the end. The window is tested against a sum \
         that holds it.",
    ),
    (tested_first, "The window is tested before ρ(w) is added. Add it first."),
    (
        |x| up_to(x, window(terms(x), 0.5, 6.0).0 + 1.0),
        "One lag too many is added. Stop as soon as the test is met.",
    ),
    (|_| 0.0, "The sum over every lag is always 0. Stop at the window."),
    (
        |x| up_to(x, (x.len() / 2) as f64),
        "The sum runs over half the series, and is mostly noise. Stop at the window.",
    ),
    (
        |x| {
            0.5 + terms(x)
                .map(|(_, rho)| rho)
                .take_while(|&rho| rho > 0.0)
                .sum::<f64>()
        },
        "The sum stops where ρ first turns negative. Stop at the first w ≥ 6τ.",
    ),
    (
        |x| window(terms(x).map(|(lag, rho)| (lag, rho.abs())), 0.5, 6.0).1,
        "The size of each ρ is added, so that noise never cancels. Keep its sign.",
    ),
    (
        |x| up_to(x, 1.0),
        "The sum stops after ρ(1). It should go on while w is less than 6 times the sum.",
    ),
    (|x| up_to(x, 6.0), "The window is 6 lags. It is 6 times the sum so far."),
    (|x| window(terms(x), 0.5, 6.0).0, "That is the window w. Return the sum."),
];

fn time(answer: &Answer, trial: &mut Trial) -> Verdict {
    let all = short_series(trial);
    let mut function = trial
        .function("τ", |draw| draw.pick(&all), |x| answer.tau(x), |x| tau(x))
        .cases(1)
        .also(all.clone());
    for (wrong, diagnosis) in WRONG_TAUS {
        function = function.mistake(|x| wrong(x), diagnosis);
    }
    for width in [1.0, 2.0, 3.0, 4.0, 5.0, 7.0, 8.0, 10.0, 12.0] {
        function = function.mistake(
            move |x| window(terms(x), 0.5, width).1,
            &format!("The sum stops at w ≥ {width}τ. It should stop at w ≥ 6τ."),
        );
    }
    function.verdict()?;

    let mut slow = series(5000, 0.98, trial);
    while !(260.0..450.0).contains(&window(terms(&slow), 0.5, 6.0).0) {
        slow = series(5000, 0.98, trial);
    }
    let mut comparison = trial.close("τ", answer.tau(&slow)?, tau(&slow));
    for last in [50.0, 99.0, 100.0, 199.0, 200.0] {
        comparison = comparison.mistake(
            up_to(&slow, last),
            &format!(
                "The sum goes no further than lag {last}. A slow series needs more."
            ),
        );
    }
    comparison.verdict()
}

/// The error, given τ, the variance and the length.
type Formula = fn(f64, f64, f64) -> f64;

const WRONG_ERRORS: &[(Formula, &str)] = &[
    (
        |_, v, n| (v / n).sqrt(),
        "That is σ/√N, which is right only for independent values.",
    ),
    (
        |tau, v, n| (tau * v / n).sqrt(),
        "A factor 2 is missing: it is √(2τ) times σ/√N.",
    ),
    (
        |tau, v, n| 2.0 * (tau * v / n).sqrt(),
        "The 2 belongs under the square root, once.",
    ),
    (
        |tau, v, n| 2.0 * tau * (v / n).sqrt(),
        "2τ multiplies the variance, not the error.",
    ),
    (
        |tau, v, n| ((1.0 + 2.0 * tau) * v / n).sqrt(),
        "The factor is 1 + 2τ, but the 1/2 in τ already stands for that 1. It is 2τ.",
    ),
    (
        |tau, v, n| (v / n / (2.0 * tau)).sqrt(),
        "The variance is divided by 2τ. Correlation makes it larger: multiply.",
    ),
    (
        |tau, v, n| 2.0 * tau * v / n,
        "That is the variance of the mean. Take its root.",
    ),
    (
        |tau, v, n| (2.0 * tau * v.sqrt() / n).sqrt(),
        "Under the root belongs σ², not σ.",
    ),
    (|tau, v, n| v * (2.0 * tau / n).sqrt(), "Outside the root belongs σ, not σ²."),
    (|tau, _, n| (2.0 * tau / n).sqrt(), "The series' own spread σ is missing."),
    (
        |tau, v, _| (2.0 * tau * v).sqrt(),
        "That is √N too large. Divide by N once for σ², and again for the mean.",
    ),
    (
        |tau, v, n| (2.0 * tau * v).sqrt() / n,
        "That is √N too small: N belongs under the root.",
    ),
];

/// A formula's result, with `lost` taken from N in the variance.
fn apply(formula: Formula, series: &[f64], lost: f64) -> f64 {
    let d = deviations(series);
    let n = series.len() as f64;
    formula(tau(series), dot(&d, &d) / (n - lost), n)
}

fn error(answer: &Answer, trial: &mut Trial) -> Verdict {
    let right: Formula = |tau, v, n| (2.0 * tau * v / n).sqrt();
    let mut all = short_series(trial);
    all.truncate(6);
    // A wrong τ could pass for a wrong formula.
    let is_tau_right = (answer.tau(&all[0])? - tau(&all[0])).abs() < 1e-9;
    let mut function = trial
        .function(
            "the error",
            |draw| draw.pick(&all),
            |x| answer.error(x),
            |x| apply(right, x, 0.0),
        )
        .or(|x| apply(right, x, 1.0))
        .or(|x| apply(|tau, v, n| (2.0 * tau * v / (n - 1.0)).sqrt(), x, 1.0))
        .cases(1)
        .also(all.clone());
    if is_tau_right {
        for &(wrong, diagnosis) in WRONG_ERRORS {
            for lost in [0.0, 1.0] {
                function =
                    function.mistake(move |x| apply(wrong, x, lost), diagnosis);
            }
        }
        function = function.mistake(
            |x| right(tau(x), dot(x, x) / x.len() as f64, x.len() as f64),
            "The mean is left in the variance. Subtract it from each value first.",
        );
    }
    function.verdict()
}
