//! The README shows what the program really prints, and counts what it really has.

use crate::{json, text};

fn readme() -> String {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../README.md");
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn its_output_is_real() {
    let readme = readme();
    let (_, example) = readme.split_once("$ cargo monte ").unwrap();
    let mut shown = example.lines().take_while(|line| *line != "```");
    let printed = text(shown.next().unwrap());
    let shown: Vec<&str> = shown.collect();
    assert!(shown.len() > 2);
    for line in shown {
        assert!(printed.lines().any(|real| real == line), "{line}\n\n{printed}");
    }
}

#[test]
fn it_counts_the_exercises() {
    let all = monte_exercises::all();
    assert!(
        all.iter().all(|each| each.is_set_in(monte_exercises::Language::Python))
    );
    let count = json("exercise list --json").as_array().unwrap().len();
    assert!(
        readme().contains(&format!("All {count} exercises")),
        "there are {count}"
    );
}
