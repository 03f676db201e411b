use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "values go to the right bins" => bins;
    5, "values outside the range go to no bin" => outside;
    10, "counts fail by being too rough or too even" => verdicts;
}

fn bins(answer: &Answer, trial: &mut Trial) -> Verdict {
    let bins = trial.integer(5..=9usize);
    let (mut values, mut expected) = (vec![0.0], vec![0; bins]);
    expected[0] = 1;
    for _ in 0..60 {
        let bin = trial.integer(0..=bins - 1);
        values.push((bin as f64 + trial.between(0.01, 0.99)) / bins as f64);
        expected[bin] += 1;
    }
    let advice = "Bin i runs from i/bins up to (i + 1)/bins. Round down.";
    let found = answer.histogram(&values, bins).explain("out of bounds", advice)?;
    trial.exact("the histogram", found, (expected, 0)).otherwise(advice).verdict()
}

fn outside(answer: &Answer, trial: &mut Trial) -> Verdict {
    let advice = "The range is [0, 1), so 1 itself is outside it.";
    for x in [-0.05, 1.0, trial.between(1.1, 3.0)] {
        let found = answer.histogram(&[x], 10).explain("out of bounds", advice)?;
        let (first, last) =
            (found.0.first() == Some(&1), found.0.last() == Some(&1));
        trial
            .exact(&format!("the histogram of {x}"), found, (vec![0; 10], 1))
            .mistake_if(first, "Conversion rounds towards zero, into the first bin.")
            .mistake_if(last, advice)
            .verdict()?;
    }
    Ok(())
}

fn verdicts(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (bins, mean) = (2 * trial.integer(600..=900usize), 1_000_000);
    // Counts of mean ± d give χ² = bins × d²/mean, which sets the pull at will.
    let passes = |pull: f64| {
        let freedom = bins as f64 - 1.0;
        let chi_squared = (freedom + pull * (2.0 * freedom).sqrt()).max(0.0);
        let d = (chi_squared / bins as f64 * mean as f64).sqrt().round() as u64;
        answer.passes(&[mean - d, mean + d].repeat(bins / 2))
    };
    old_require!(
        passes(0.0)?,
        "Counts with χ² at its mean were failed. A count varies by the square root of \
         its mean, so divide each squared difference by the expected count, once."
    );
    old_require!(!passes(30.0)?, "Counts with a pull of 30 were passed.");
    old_require!(
        !passes(-100.0)?,
        "Exactly equal counts were passed. They are too even: test both tails."
    );
    for pull in [-6.5, -5.5, 5.5, 6.5f64] {
        trial
            .exact(
                &format!("the verdict on a pull of {pull}"),
                passes(pull)?,
                pull.abs() < 6.0,
            )
            .otherwise("The limit is 6, and the standard deviation is √(2(k − 1)).")
            .verdict()?;
    }
    Ok(())
}
