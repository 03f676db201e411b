//! Leaves out of the build the model answers that a teacher names in `MONTE_WITHHOLD`.

use std::env;

use crate::Language;
use crate::variants::{self, Kind};

const VARIABLE: &str = "MONTE_WITHHOLD";

/// The folders that the variable names, as `all` or a list such as `1-5,11,darts`.
pub fn chosen(folders: &[String]) -> Result<Vec<&String>, String> {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let list = env::var(VARIABLE).unwrap_or_default();
    let mut chosen = Vec::new();
    for word in list.split([',', ' ']).filter(|word| !word.is_empty()) {
        let before = chosen.len();
        chosen.extend(folders.iter().filter(|folder| is_named(folder, word)));
        if chosen.len() == before {
            return Err(format!(
                "{VARIABLE} names `{word}`, which is no exercise or chapter; \
                 `monte exercise list` names them all"
            ));
        }
    }
    Ok(chosen)
}

fn is_named(folder: &str, word: &str) -> bool {
    let (first, last) = word.split_once('-').unwrap_or((word, word));
    match [first, &folder[..2], last].map(str::parse::<u32>) {
        [Ok(first), Ok(chapter), Ok(last)] => (first..=last).contains(&chapter),
        _ => ["all", folder, &folder[3..]].contains(&word),
    }
}

/// All that remains of a solution and its variants.
pub fn starter(
    language: Language,
    solution: &str,
    variants: &str,
) -> Result<String, String> {
    if solution.is_empty() {
        return Ok(String::new());
    }
    let all = variants::derive(language, solution, variants.to_owned().leak())?;
    let starter = all.into_iter().find(|variant| variant.kind == Kind::Starter);
    Ok(starter.expect("`derive` always gives one").code)
}

/// An `exercise.md` without its explanation, which describes the answer.
pub fn text(whole: &str) -> String {
    let sections =
        whole.split("\n## ").map(|section| match section.lines().next() {
            Some("Explanation") => {
                "Explanation\n\nYour teacher has withheld the model answer.\n"
            }
            _ => section,
        });
    sections.collect::<Vec<_>>().join("\n## ")
}
