use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "fractions are accurate, and below 1" => fractions;
    5, "choices are exactly fair" => fair;
}

fn fractions(answer: &Answer, trial: &mut Trial) -> Verdict {
    let top = answer.fraction(u64::MAX)?;
    old_require!(
        top < 1.0,
        "The largest word gives {top}. An f64 has 53 binary digits, so a longer word is \
         rounded up. Drop the extra bits before you convert."
    );
    let bottom = answer.fraction(0)?;
    old_require!(
        bottom >= 0.0,
        "The word 0 gives {bottom}, which is below the range."
    );
    for _ in 0..20 {
        let word = trial.word();
        let (found, exact) = (answer.fraction(word)?, word as f64 / 2f64.powi(64));
        trial
            .within("the fraction", found, exact, 1.5 * f64::EPSILON)
            .mistake(
                (word << 11) as f64 / 2f64.powi(64),
                "These are the low bits. Keep the top ones, which are the best.",
            )
            .mistake_if(
                (found - exact).abs() < 1e-6,
                "Too few bits are kept. Use 53.",
            )
            .verdict()?;
    }
    Ok(())
}

fn fair(answer: &Answer, trial: &mut Trial) -> Verdict {
    for n in [171, 6, 1, 128, 256, trial.integer(3..=255u32)] {
        let mut counts = vec![0; n as usize];
        for outcome in answer.choices(n)?.into_iter().flatten() {
            old_require!(outcome < n, "With n = {n} there is no outcome {outcome}.");
            counts[outcome as usize] += 1;
        }
        let (least, most) = (counts.iter().min(), counts.iter().max());
        let (least, most) = (*least.unwrap_or(&0), *most.unwrap_or(&0));
        old_require!(
            least == most,
            "With n = {n}, some outcomes come from {most} of the words and some from \
             {least}. This is modulo bias: exactly {} words must be set aside.",
            256 % n
        );
        trial
            .exact(&format!("the words for each of {n} outcomes"), most, 256 / n)
            .otherwise(
                "That is fair, but wasteful. All 256 words are there to be used.",
            )
            .verdict()?;
    }
    Ok(())
}
