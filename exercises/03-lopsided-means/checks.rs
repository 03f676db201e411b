use super::*;

checks! {
    10, "the moments of the means" => moments;
    10, "the predicted skew" => prediction;
}

type Moments = (f64, f64, f64);

/// Numbers, and the length of the sequences into which they are to be cut.
struct Sample {
    values: Vec<f64>,
    m: usize,
}

impl Sample {
    fn draw(draw: &mut Draw) -> Self {
        let m = draw.size(1..=30);
        let length = draw.size(2..=9) * m + draw.integer(0..=m - 1);
        Self { values: draw.list(length, |draw| draw.between(0.0, 0.999)), m }
    }

    fn long(trial: &mut Trial, length: usize, m: usize) -> Self {
        Self { values: (0..length).map(|_| trial.uniform()).collect(), m }
    }

    /// `z` of the mean and the length of each whole sequence.
    fn scores(&self, z: Score) -> Vec<f64> {
        let score = |sequence: &[f64]| z(mean(sequence), self.m as f64);
        self.values.chunks_exact(self.m).map(score).collect()
    }

    /// The moments, with their sums divided by this in place of the sequences.
    fn divided_by(&self, divisor: f64) -> Moments {
        let scores = self.scores(RIGHT);
        let (first, second, third) = averages(&scores);
        let factor = scores.len() as f64 / divisor;
        (first * factor, second * factor, third * factor)
    }

    fn sequences(&self) -> usize {
        self.values.len() / self.m
    }

    /// The moments, with a short last sequence scored by its sum and its length.
    fn with_the_rest(&self, z: impl Fn(f64, f64) -> f64) -> Moments {
        let score = |part: &[f64]| z(part.iter().sum(), part.len() as f64);
        averages(&Vec::from_iter(self.values.chunks(self.m).map(score)))
    }

    fn overlapping(&self) -> Moments {
        let score = |window: &[f64]| RIGHT(mean(window), self.m as f64);
        averages(&Vec::from_iter(self.values.windows(self.m).map(score)))
    }

    /// The moments, if the sequence that ends the list exactly is missed.
    fn stopping_early(&self) -> Moments {
        averages(&self.scores(RIGHT)[..(self.values.len() - 1) / self.m])
    }

    /// The scores, measured from their own mean.
    fn centred(&self) -> Vec<f64> {
        let scores = self.scores(RIGHT);
        let centre = mean(&scores);
        scores.iter().map(|z| z - centre).collect()
    }

    /// The moments, if each sequence's sum goes on from the one before.
    fn running(&self) -> Moments {
        let m = self.m as f64;
        let sum = |k: usize| self.values[..k * self.m].iter().sum::<f64>();
        averages(&Vec::from_iter(
            (1..=self.sequences()).map(|k| RIGHT(sum(k) / m, m)),
        ))
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn averages(scores: &[f64]) -> Moments {
    let power = |k| mean(&Vec::from_iter(scores.iter().map(|z| z.powi(k))));
    (power(1), power(2), power(3))
}

/// Makes z from a sequence's mean and its length.
type Score = fn(f64, f64) -> f64;

const RIGHT: Score = |mean, m| (mean - 0.5) * (12.0 * m).sqrt();
const SCALE: &str = "The scale of z is wrong. A mean of m numbers has the variance \
    1/(12m), so multiply by the root of the whole of 12m.";

const WRONG_SCORES: [(Score, &str); 11] = [
    (|mean, _| (mean - 0.5) * 12f64.sqrt(), SCALE),
    (|mean, m| (mean - 0.5) * m.sqrt(), SCALE),
    (|mean, m| (mean - 0.5) * 12.0 * m.sqrt(), SCALE),
    (|mean, m| (mean - 0.5) * (12.0 / m).sqrt(), SCALE),
    (|mean, m| (mean - 0.5) / (12.0 * m).sqrt(), SCALE),
    (|mean, _| mean - 0.5, SCALE),
    (
        |mean, m| (mean - 0.5) * 12.0 * m,
        "The square root is missing: z is in units of the deviation, not the variance.",
    ),
    (|mean, m| RIGHT(mean + 0.5, m), "The 1/2 is not taken from the mean."),
    (|mean, m| -RIGHT(mean, m), "The sign of z is wrong. It is the mean less 1/2."),
    (
        |mean, m| RIGHT(mean * m, m),
        "The sum of a sequence stands in place of its mean. Divide it by m.",
    ),
    (
        |mean, m| RIGHT(mean, m).abs(),
        "The sign of z is thrown away, and the skew lies in the sign.",
    ),
];

fn moments(answer: &Answer, trial: &mut Trial) -> Verdict {
    let left_over =
        "The numbers that are left over count as a sequence. Ignore them.";
    let divisor = "The sums are not divided by the number of whole sequences.";
    let central = "The powers are taken about the mean of z. Average z, z² and z³ as \
        they stand.";
    let long = [Sample::long(trial, 1000, 300), Sample::long(trial, 900, 3)];
    let single = Sample::long(trial, 7, 5);
    let moments = |s: &Sample| answer.moments(&s.values, s.m);
    let right = |s: &Sample| averages(&s.scores(RIGHT));
    let m = |s: &Sample| s.m as f64;
    let mut comparison = trial
        .function("the three moments", Sample::draw, moments, right)
        .also(long)
        .also([single])
        // A moment near 0 is a difference of large terms.
        .within(|_| 1e-9)
        .mistake(|s| s.with_the_rest(|sum, n| RIGHT(sum / n, n)), left_over)
        .mistake(|s| s.with_the_rest(|sum, n| RIGHT(sum / n, m(s))), left_over)
        .mistake(|s| s.with_the_rest(|sum, _| RIGHT(sum / m(s), m(s))), left_over)
        .mistake(|s| s.divided_by(1.0), divisor)
        .mistake(|s| s.divided_by(s.sequences() as f64 * m(s)), divisor)
        .mistake(|s| s.divided_by(m(s)), divisor)
        .mistake(|s| s.divided_by(s.values.len() as f64), divisor)
        .mistake(|s| s.divided_by(s.values.len() as f64 / m(s)), divisor)
        .mistake(|s| s.divided_by(s.sequences() as f64 - 1.0), divisor)
        .mistake(|s| s.divided_by(s.sequences() as f64 + 1.0), divisor)
        .mistake(
            Sample::overlapping,
            "Your sequences overlap. Each starts where the last ended.",
        )
        .mistake(
            Sample::stopping_early,
            "The last sequence is left out when it ends exactly with the list.",
        )
        .mistake(
            Sample::running,
            "Each sequence's sum goes on from the one before. Start it at 0.",
        )
        .mistake(|s| averages(&s.centred()), central)
        .mistake(
            |s| (right(s).0, averages(&s.centred()).1, averages(&s.centred()).2),
            central,
        )
        .mistake(
            |s| averages(&[right(s).0]),
            "These are the powers of the average. Average the powers.",
        );
    for (score, diagnosis) in WRONG_SCORES {
        comparison =
            comparison.mistake(move |s| averages(&s.scores(score)), diagnosis);
    }
    comparison.verdict()
}

/// The long lag of a generator, and the length of a sequence.
struct Lengths {
    p: usize,
    m: usize,
}

impl Lengths {
    fn draw(draw: &mut Draw) -> Self {
        let p = draw.size(3..=250);
        let most = draw.pick(&[2, 8, 70]) * p;
        Self { p, m: draw.integer(1..=most) }
    }

    /// The skew, if there is a family of triplets for each of these multiples of p.
    fn skew_of(&self, multiples: impl IntoIterator<Item = usize>) -> f64 {
        let family = |k: usize| self.m.saturating_sub(k * self.p);
        self.each() * multiples.into_iter().map(family).sum::<usize>() as f64
    }

    /// What one triplet adds to the skew.
    fn each(&self) -> f64 {
        -3.0 / 28.0 * self.scale().powf(1.5)
    }

    fn scale(&self) -> f64 {
        12.0 / self.m as f64
    }

    fn skew(&self) -> f64 {
        self.skew_of(doublings())
    }

    /// How many families have a lag of at most `longest`.
    fn families(&self, longest: usize) -> f64 {
        doublings().filter(|k| k * self.p <= longest).count() as f64
    }
}

fn doublings() -> impl Iterator<Item = usize> {
    (0..20).map(|power| 1 << power)
}

fn prediction(answer: &Answer, trial: &mut Trial) -> Verdict {
    let too_short = "A sequence shorter than a lag holds no triplet of that family, and \
        not a negative number of them.";
    answer.predicted_skew(31, 50)?;
    answer.predicted_skew(31, 20).explain("subtract with overflow", too_short)?;

    let doubled = "The sequence also obeys the rule with doubled lags: 2p, 4p, 8p and so \
        on, for as long as they fit.";
    let scale = "The scale is wrong. z is the sum of the deviations times √(12/m), and \
        it is cubed.";
    let one_more = "Each family has one triplet too many. The lag p leaves m − p.";
    let skew = |l: &Lengths| answer.predicted_skew(l.p, l.m);
    let edges = [250, 251, 500, 501, 300_000].map(|m| Lengths { p: 250, m });
    let mut comparison = trial
        .function("the skew", Lengths::draw, skew, Lengths::skew)
        .also(edges)
        .mistake(
            |l| l.skew() / 6.0,
            "Each triplet appears in the cube in 3! orders.",
        )
        .mistake(
            |l| -l.skew(),
            "The triplets make the mean product too small, not large.",
        )
        .mistake(
            |l| l.skew_of(1..=l.m),
            "Squaring doubles the lags: p, 2p, 4p, never 3p.",
        )
        .mistake(
            |l| l.skew_of(doublings().skip(1)),
            "The family with the lag p itself is missing.",
        )
        .mistake(|l| l.each() * (l.m as f64 - l.p as f64), doubled)
        .mistake(|l| l.skew() + l.each() * l.families(l.m), one_more)
        .mistake(|l| l.skew() + l.each() * l.families(l.m - 1), one_more)
        .mistake(
            |l| {
                l.each() * (l.m as f64 - l.p as f64) + l.skew_of(doublings().skip(1))
            },
            too_short,
        )
        .mistake(|l| l.skew() / 12f64.powf(1.5), scale)
        .mistake(|l| l.skew() / 12f64.sqrt(), scale)
        .mistake(|l| l.skew() * (l.m as f64).powi(3), scale);
    for power in [0.0, 0.5, 1.0, 2.0, 3.0] {
        comparison = comparison
            .mistake(move |l| l.skew() * l.scale().powf(power - 1.5), scale);
    }
    for families in 1..=6 {
        comparison = comparison
            .mistake(move |l| l.skew_of(doublings().take(families)), doubled);
    }
    comparison.verdict()
}
