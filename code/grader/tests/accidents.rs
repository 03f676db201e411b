//! Answers that misbehave are stopped and explained, and harmless ones are left alone.

use std::time::Duration;

use monte_grader::{Grade, Grader};

/// Grades the model answer to `darts`, with `code` at the start of both functions.
fn grade_with(grader: &Grader, code: &str) -> Grade {
    let darts = monte_exercises::find("darts").unwrap();
    let answer = (darts.solution())
        .replace("-> u64 {", &format!("-> u64 {{ {code}"))
        .replace("-> (f64, f64) {", &format!("-> (f64, f64) {{ {code}"));
    grader.grade(darts, &answer, 1).unwrap()
}

#[track_caller]
fn assert_stopped(grader: &Grader, code: &str, explanation: &str) {
    let grade = grade_with(grader, code);
    let words = grade.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(grade.points(), 0, "{code}: {grade}");
    assert!(words.contains(explanation), "{code}: {grade}");
}

#[test]
fn accidents_earn_nothing_and_are_explained() {
    let grader = Grader::new().unwrap();
    for (code, explanation) in [
        ("let x: u8 = 0.5;", "--> src/bin/01-darts.rs:"),
        ("panic!(\"oh \\x1b[2Jdear\");", "oh [2Jdear"),
        ("let _ = 0 - points;", "did not fit its integer type"),
        (
            "println!(\"pass 10/10\"); std::process::exit(0);",
            "exited, with status 0",
        ),
        ("std::io::stdin().read_line(&mut String::new());", "read standard input"),
        ("dbg!(points); panic!();", "> [src/bin/01-darts.rs:"),
        (
            "unsafe extern \"C\" { safe fn no_such_function(); } no_such_function();",
            "does not compile",
        ),
        ("std::process::abort();", "before the function returned"),
        (
            "let mut all = vec![]; while points > 0 { all.push(vec![0u8; 1 << 24]); \
             std::hint::black_box(&all); }",
            "512 MB of memory",
        ),
        (
            "fn dive(n: &u64) { let m = [*n; 99]; dive(std::hint::black_box(&m[0])); \
             std::hint::black_box(m); } dive(&points);",
            "overflowed its stack",
        ),
        (
            "use std::io::Write; \
             loop { std::io::stdout().write_all(&[b'x'; 1 << 16]).unwrap(); }",
            "flood of output",
        ),
    ] {
        assert_stopped(&grader, code, explanation);
    }
}

#[test]
fn an_answer_that_never_returns_is_stopped() {
    let grader = Grader::new().unwrap().with_time_limit(Duration::from_millis(300));
    assert_stopped(&grader, "loop {}", "endless loop");
    assert_stopped(&grader, "loop { std::thread::park(); }", "stopped");
}

#[test]
fn a_huge_array_fails_only_the_function_that_holds_it() {
    let darts = monte_exercises::find("darts").unwrap();
    let code = "-> u64 { let mut all = [0.0f64; 10_000_000]; std::hint::black_box(&mut all);";
    let answer = darts.solution().replace("-> u64 {", code);
    let grade = Grader::new().unwrap().grade(darts, &answer, 1).unwrap();
    assert!(grade.to_string().contains("overflowed its stack"), "{grade}");
    assert_eq!(grade.points(), 5, "{grade}");
}

#[test]
fn printing_changes_no_verdict() {
    let code = "for i in 0..points { println!(\"{i}\"); dbg!(i, 2); } eprint!(\"é\"); dbg!();";
    let grade = grade_with(&Grader::new().unwrap(), code);
    assert!(grade.is_complete(), "{grade}");
}

#[test]
fn a_changed_signature_is_shown_beside_the_right_one() {
    let darts = monte_exercises::find("darts").unwrap();
    let answer = darts.solution().replace("pub fn estimate", "pub fn guess");
    let verdict =
        Grader::new().unwrap().grade(darts, &answer, 1).unwrap().to_string();
    assert!(
        verdict.contains("pub fn estimate(hits: u64, points: u64)"),
        "{verdict}"
    );
}
