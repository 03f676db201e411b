use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "the moments of the means" => moments;
    10, "the predicted skew" => prediction;
}

fn moments(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Sequences whose means are known, because they are built round them.
    let m = 2 * trial.integer(3..=9usize);
    let means: Vec<f64> = (0..7).map(|_| trial.between(0.55, 0.8)).collect();
    let mut values = Vec::new();
    for mean in &means {
        for _ in 0..m / 2 {
            let offset = trial.between(0.01, 0.19);
            values.extend([mean - offset, mean + offset]);
        }
    }
    let moments = |scale: f64| {
        let power =
            |k| means.iter().map(|x| ((x - 0.5) * scale).powi(k)).sum::<f64>();
        [1, 2, 3].map(|k| power(k) / means.len() as f64).to_vec()
    };
    let exact = moments((12.0 * m as f64).sqrt());
    let found: [f64; 3] = answer.moments(&values, m)?.into();
    trial
        .all_close("the three moments", &found, &exact)
        .mistake(
            moments(12f64.sqrt()),
            "A mean of m numbers has the variance 1/(12m).",
        )
        .mistake(
            moments(12.0 * m as f64),
            "Divide by the deviation, not the variance.",
        )
        .otherwise("Take sequences that do not overlap, and measure each from 1/2.")
        .verdict()?;
    values.push(0.9);
    let found: [f64; 3] = answer.moments(&values, m)?.into();
    trial
        .all_close("the three moments", &found, &exact)
        .otherwise("One number was left over, and it should have been ignored.")
        .verdict()
}

fn prediction(answer: &Answer, trial: &mut Trial) -> Verdict {
    let p = trial.pick(&[31, 55, 97, 250]);
    for m in [p / 2, p, p + p / 2, trial.integer(5 * p..=20 * p)] {
        // The numbers that complete a triplet, counted one at a time.
        let skew = |lags: &[usize]| {
            let triplets =
                (0..m).map(|n| lags.iter().filter(|&&k| n >= k * p).count());
            -3.0 / 28.0
                * triplets.sum::<usize>() as f64
                * (12.0 / m as f64).powf(1.5)
        };
        let exact = skew(&[1, 2, 4, 8, 16]);
        let multiples: Vec<usize> = (1..=20).collect();
        let found = answer.predicted_skew(p, m).explain(
            "overflow",
            "A sequence shorter than the lag holds no triplet.",
        )?;
        trial
            .close("the skew", found, exact)
            .mistake(exact / 6.0, "Each triplet appears in the cube in 3! orders.")
            .mistake(
                -exact,
                "The triplets make the mean product too small, not large.",
            )
            .mistake(
                skew(&[1]),
                "The sequence also obeys the rule with doubled lags.",
            )
            .mistake(
                skew(&multiples),
                "Squaring doubles the lags: p, 2p, 4p, never 3p.",
            )
            .verdict()?;
    }
    Ok(())
}
