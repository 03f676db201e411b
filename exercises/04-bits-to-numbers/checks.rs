use super::*;

checks! {
    5, "fractions are accurate, and below 1" => fractions;
    5, "choices are exactly fair" => fair;
}

const WORDS: f64 = (1u128 << 64) as f64;

/// A wrong way to make a fraction.
type Formula = fn(u64) -> f64;

const ROUNDED_UP: &str = "The whole word is converted. A float has 53 binary digits, so \
    the largest words are rounded up to 2⁶⁴. Drop the extra bits before you convert.";

const WRONG_FRACTIONS: [(Formula, &str); 11] = [
    (|word| word as f64 / WORDS, ROUNDED_UP),
    (|word| (word as f64 / WORDS).fract(), ROUNDED_UP),
    (
        |word| (word >> 11) as f64 / ((1u64 << 53) - 1) as f64,
        "The bits are divided by their largest value, which then gives 1. Divide by the \
         number of values, 2⁵³.",
    ),
    (
        |word| ((word >> 11) + 1) as f64 / 2f64.powi(53),
        "One is added to the bits, so the range is (0, 1], and not [0, 1).",
    ),
    (
        |word| ((word >> 11) as f64 + 0.5) / 2f64.powi(53),
        "Half a step is added to 53 bits. That needs a 54th, so the largest is rounded \
         up to 1.",
    ),
    (|word| (word << 11) as f64 / WORDS, LOW_BITS),
    (|word| (word << 12) as f64 / WORDS, LOW_BITS),
    (
        |word| f64::from_bits(word >> 12 | 1f64.to_bits()),
        "The bits make a number from 1 to 2. Take 1 away.",
    ),
    (
        |word| (word >> 11) as f64 / 55.0,
        "`^` is exclusive or, so `2 ^ 53` is 55, and not 2⁵³.",
    ),
    (
        |word| f64::from((word >> 11) as f32 / 2f32.powi(53)),
        "The number passes through a 32-bit float, which keeps only 24 binary digits.",
    ),
    (
        |_| 0.0,
        "Every word gives 0, as it does when a fraction below 1 is found by dividing \
         integers.",
    ),
];
const LOW_BITS: &str =
    "These are the low bits. Keep the top ones, which are the best.";

fn fractions(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut words =
        vec![u64::MAX, u64::MAX - 1, u64::MAX - 1023, 0, 1, 8191, 1 << 63];
    words.extend((0..20).map(|_| trial.word()));
    let mut found = Vec::new();
    for &word in &words {
        found.push((word, answer.fraction(word)?));
    }
    for &(word, fraction) in &found {
        let seen =
            format!("The word {word} gives {fraction}, which is not in [0, 1).");
        trial
            .rule((0.0..1.0).contains(&fraction), &seen)
            .mistake_found(|| Ok(recognise(&found)))
            .verdict()?;
        // The extra half allows for the rounding of the word itself.
        let what = format!("how far {fraction} is from {word}/2⁶⁴");
        let missed = (fraction - word as f64 / WORDS).abs();
        trial
            .within(&what, missed, 0.0, 1.5 * f64::EPSILON)
            .mistake_found(|| Ok(recognise(&found)))
            .verdict()?;
    }
    Ok(())
}

/// The mistake that gives exactly these fractions for these words, if one is known.
fn recognise(found: &[(u64, f64)]) -> Option<String> {
    let gives = |formula: &dyn Fn(u64) -> f64| {
        found.iter().all(|&(word, fraction)| formula(word) == fraction)
    };
    for (formula, diagnosis) in WRONG_FRACTIONS {
        if gives(&formula) {
            return Some(diagnosis.to_owned());
        }
    }
    for kept in 1..=64 {
        let top = |word: u64| (word >> (64 - kept)) as f64;
        let is_power = |&power: &i32| gives(&|word| top(word) / 2f64.powi(power));
        let Some(power) = (0..=65).find(is_power) else { continue };
        return Some(if power != kept {
            format!(
                "{kept} bits are kept, but they are divided by 2 to the power {power}."
            )
        } else if kept < 52 {
            format!("Too few bits are kept: {kept}, where a float can hold 53.")
        } else {
            format!(
                "Too many bits are kept: {kept}. A float holds 53, and rounds the rest."
            )
        });
    }
    // The largest word alone may have been given a value of its own.
    let is_whole = |&(word, fraction): &(u64, f64)| fraction == word as f64 / WORDS;
    found[1..].iter().all(is_whole).then(|| ROUNDED_UP.to_owned())
}

/// How many words a wrong rule sets aside, for n outcomes.
type Waste = fn(u32) -> u32;

const WRONG_WASTES: [(Waste, &str); 9] = [
    (
        |_| 0,
        "No word is ever set aside, so some outcomes get one more than others. This is \
         modulo bias.",
    ),
    (
        |n| (256 % n).saturating_sub(1),
        "One word too few is set aside, which leaves some modulo bias. The words count \
         from 0, so the limit itself is one too many.",
    ),
    (|n| 256 % n + 1, "One word too many is set aside."),
    (|n| 255 % n + 1, FROM_255),
    (|n| 255 % n, FROM_255),
    (
        |n| 256 - n,
        "Every word from n upwards is set aside. That is fair, but wasteful: each \
         outcome can have several words.",
    ),
    (
        |n| 256 - n * (256 / n.next_power_of_two()),
        "The word is cut to the next power of two, and tried against n. That is fair, \
         but wasteful.",
    ),
    (
        |n| 256 - 256 % n,
        "The test is the wrong way round: the good words are set aside.",
    ),
    (
        |n| if 256 % n == 0 { 256 } else { 256 % n },
        "When n divides 256 the limit is 256, which has wrapped round to 0 in 8 bits.",
    ),
];
const FROM_255: &str = "The limit is worked out from 255, the largest word, but there are \
    256 words. That is wasteful or unfair whenever n divides 256.";

/// What each of the 256 words chooses among `n` outcomes.
struct Table {
    n: u32,
    choices: Vec<Option<u32>>,
}

impl Table {
    fn set_aside(&self) -> u32 {
        self.choices.iter().filter(|choice| choice.is_none()).count() as u32
    }

    /// How many words give each outcome from `first` on.
    fn counts(&self, first: u32) -> Vec<u32> {
        let mut counts = vec![0; self.n as usize];
        for outcome in self.choices.iter().flatten() {
            if let Some(count) = counts.get_mut(outcome.wrapping_sub(first) as usize)
            {
                *count += 1;
            }
        }
        counts
    }

    fn even(&self) -> Vec<u32> {
        vec![256 / self.n; self.n as usize]
    }

    /// Whether each word that is kept gives `outcome` of the word and n.
    fn follows(&self, outcome: fn(u32, u32) -> u32) -> bool {
        let fits = |(word, choice): (u32, &Option<u32>)| {
            choice.is_none_or(|choice| choice == outcome(word, self.n))
        };
        (0..).zip(&self.choices).all(fits)
    }
}

fn fair(answer: &Answer, trial: &mut Trial) -> Verdict {
    let narrow = "Other values of n work, but here a number as large as 256 is kept in \
        8 bits, where it does not fit. Work in `u32`.";
    let mut tables = vec![Table { n: 6, choices: answer.choices(6)? }];
    for n in (1..=256).filter(|&n| n != 6) {
        let mut choices = answer.choices(n);
        if n == 256 {
            choices = choices.explain("zero", narrow);
        }
        tables.push(Table { n, choices: choices? });
    }
    tables.iter().try_for_each(|table| judge(trial, table, &tables))
}

fn judge(trial: &mut Trial, table: &Table, all: &[Table]) -> Verdict {
    let n = table.n;
    let always =
        |holds: &dyn Fn(&Table) -> bool| Ok(Evidence::of(all.iter().all(holds)));
    let what =
        format!("the words that give each of {n} outcomes, and those set aside");
    let mut comparison = trial
        .exact(&what, (table.counts(0), table.set_aside()), (table.even(), 256 % n))
        .mistake_shown(
            || always(&|table| table.counts(1) == table.even()),
            "The outcomes run from 1 to n, and not from 0 to n − 1.",
        )
        .mistake_shown(
            || always(&|t| t.set_aside() == 256 % t.n && t.follows(|word, n| word / n)),
            "The outcome is the quotient of the word by n, which does not run from 0 to \
             n − 1. The remainder does.",
        )
        .mistake_shown(
            || always(&|t| t.set_aside() == 256 % t.n && t.follows(|word, n| word * n / 256)),
            "The word is scaled as if all 256 were in use, but the ones that are set \
             aside are not those that make the shares unequal.",
        );
    for (waste, diagnosis) in WRONG_WASTES {
        let probe = || always(&|table| table.set_aside() == waste(table.n));
        comparison = comparison.mistake_shown(probe, diagnosis);
    }
    comparison.firm_verdict()
}
