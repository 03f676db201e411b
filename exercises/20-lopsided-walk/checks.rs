use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "a good generator gives honest pulls" => honest;
    4, "a shift register is caught" => caught;
}

fn honest(answer: &Answer, trial: &mut Trial) -> Verdict {
    for steps in [5, 2] {
        let walks = trial.integer(400..=600);
        let pulls = answer.many(1000).walk_test(steps, walks, &mut trial.rng())?;
        trial
            .mean(&format!("the mean pull after {steps} steps"), &pulls, 0.0, 0.2)
            .mistake_if(steps == 2, "Are walks that end at 0 counted on one side?")
            .verdict()?;
        trial
            .spread("the standard deviation of the pulls", &pulls, 1.0)
            .mistake(0.5, "The variance of the number of heads is n/4, not n.")
            .mistake(
                0.5_f64.sqrt(),
                "Walks that end at 0 must be left out of n too.",
            )
            .verdict()?;
    }
    Ok(())
}

fn caught(answer: &Answer, trial: &mut Trial) -> Verdict {
    // These walks cover the register's whole period, so the seed cannot matter.
    let pull = answer.test_register(51, 131_071, &mut trial.rng())?;
    old_require!(
        pull < -5.0,
        "A short shift register sends too few walks to the right, but your pull is \
         {pull:.1}. Is a step to the right when ξ < 1/2, with one number a step?"
    );
    Ok(())
}
