use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    7, "the draws follow the target" => distribution;
    3, "a box that is too low is reported" => guard;
}

fn distribution(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (a, width) = (trial.between(6.0, 9.0), trial.between(2.0, 3.0));
    let h = trial.between(5.1, 6.0);
    let draws =
        answer.many(20_000).draw_from_ramp(a, a + width, h, &mut trial.rng())?;
    let Some(draws) = draws.into_iter().collect::<Option<Vec<f64>>>() else {
        old_fail!(
            "The box covers the target, but you returned None. After a \
                 rejection, try again."
        );
    };
    let all_in =
        |low: f64, high: f64| draws.iter().all(|x| (low..=high).contains(x));
    let along = move |x: f64| ((x - a) / width).clamp(0.0, 1.0);
    trial
        .kolmogorov("the draws", &draws, |x| along(x) * (1.0 + 2.0 * along(x)) / 3.0)
        .mistake(
            along,
            "Every candidate is accepted in the end. Does the height reach \
                 h, and does a rejection bring a new x?",
        )
        .mistake_if(
            all_in(a * width, (a + 1.0) * width),
            "The candidate is a + ξ(b − a). Look at your brackets.",
        )
        .mistake_if(
            all_in(0.0, 5.0),
            "These lie below a. Return the abscissa, not the height.",
        )
        .otherwise("Are x and the height made from two separate uniform numbers?")
        .verdict()
}

fn guard(answer: &Answer, trial: &mut Trial) -> Verdict {
    let h = trial.between(3.0, 4.5);
    let draws = answer.many(1000).draw_from_ramp(1.0, 3.0, h, &mut trial.rng())?;
    old_require!(
        draws.contains(&None),
        "The target reaches 5 and the box only {h}, yet 1000 draws never returned \
         None. They would follow a curve with its top cut off."
    );
    old_require!(
        draws.iter().any(Option::is_some),
        "Return None only at a candidate where f exceeds h."
    );
    Ok(())
}
