//! Every exercise tests itself. `docs/writing-an-exercise.md` lists the variables that
//! choose exercises and seeds.

mod common;

use std::env;
use std::sync::Mutex;
use std::time::Instant;

use common::{chosen, for_each, number};
use monte_exercises::Exercise;
use monte_grader::Grader;

#[test]
fn right_answers_pass_and_wrong_ones_are_diagnosed() {
    let grader = Grader::new().unwrap();
    let seeds = (number("MONTE_SEED")..).take(number("MONTE_SEEDS") as usize);
    let faults = Mutex::new(Vec::new());
    for_each(chosen("all"), |exercise| {
        let (name, start) = (exercise.name(), Instant::now());
        let audit = grader.audit(exercise, seeds.clone(), usize::MAX).unwrap();
        if env::var_os("MONTE_VERDICTS").is_some() {
            println!("{}\n{}", exercise.starter(), audit.verdicts.join("\n"));
        }
        println!("{name}: {:.1} s", start.elapsed().as_secs_f64());
        let named = audit.faults.iter().map(|fault| format!("{name}: {fault}"));
        faults.lock().unwrap().extend(named);
    });
    let faults = faults.into_inner().unwrap();
    assert!(faults.is_empty(), "\n\n{}", faults.join("\n"));
}

#[test]
fn every_exercise_is_complete() {
    use monte_exercises::grading::Kind;
    for exercise in chosen("all") {
        let name = exercise.name();
        let wrong =
            exercise.variants().iter().filter(|each| each.kind == Kind::Wrong);
        assert!(wrong.clone().count() >= 3, "{name} needs three wrong answers");
        for variant in wrong {
            assert!(
                !variant.says.is_empty(),
                "{name}: `{}` needs a ? line",
                variant.label
            );
        }
        assert_eq!(
            exercise.points(),
            10 * exercise.difficulty(),
            "the points of {name}"
        );

        let place = |each: &Exercise| (each.chapter(), each.number());
        let clashes = |other: &&Exercise| {
            other.name() == name || place(other) == place(exercise)
        };
        let namesakes = monte_exercises::all().iter().filter(clashes).count();
        assert_eq!(namesakes, 1, "{name} shares its name or its number");

        let code = exercise.solution_code();
        let wide = code.lines().find(|line| line.chars().count() > 85);
        assert_eq!(wide, None, "{name}: the book shows 85 columns");

        let hints = (0..).map_while(|index| exercise.plain_hint(index));
        let headers = [exercise.starter(), exercise.solution()]
            .map(|file| file.split("\n\n").next().unwrap().to_owned());
        for text in hints.chain(headers) {
            let unread = text
                .lines()
                .find(|line| line.contains('\\') || line.contains("{{#"));
            assert_eq!(
                unread, None,
                "{name}: no plain text for this; see src/plain.rs"
            );
        }
    }
}
