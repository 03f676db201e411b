//! Notices an answer that is the printed model answer, apart from spacing and comments.

use monte_exercises::{Exercise, Language};

pub fn is_model_answer(text: &str, exercise: &Exercise, language: Language) -> bool {
    let model = essence(exercise.solution_code_in(language), language);
    !model.is_empty() && essence(text, language) == model
}

/// The code before `main`, without comments, spaces or the commas that formatters add.
/// A comment sign inside a string cuts both texts alike, so strings need no care.
fn essence(code: &str, language: Language) -> String {
    let (comments, main): (&[_], _) = match language {
        Language::Rust => (&[("//", "\n"), ("/*", "*/")], "fnmain("),
        Language::Python => {
            (&[("#", "\n"), ("\"\"\"", "\"\"\""), ("'''", "'''")], "if__name__")
        }
    };
    let mut essence = String::new();
    let mut rest = code;
    while let Some(letter) = rest.chars().next() {
        if let Some((open, close)) =
            comments.iter().find(|(open, _)| rest.starts_with(open))
        {
            rest =
                rest[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        if ")]}".contains(letter) && essence.ends_with(',') {
            essence.pop();
        }
        if !letter.is_whitespace() {
            essence.push(letter);
        }
        rest = &rest[letter.len_utf8()..];
    }
    essence.truncate(essence.find(main).unwrap_or(essence.len()));
    essence
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spacing_and_comments_hide_nothing_and_other_code_is_no_copy() {
        let darts = monte_exercises::find("darts").unwrap();
        for (language, remark) in [
            (Language::Rust, " /* mine */ // all mine\n"),
            (Language::Python, " # mine\n"),
        ] {
            let printed = darts.solution_in(language);
            let disguised = printed.replace(" * ", "*").replace("\n\n", remark);
            assert!(is_model_answer(&printed, darts, language));
            assert!(is_model_answer(&disguised, darts, language), "{disguised}");
            assert!(!is_model_answer(
                &printed.replace("hits", "inside"),
                darts,
                language
            ));
            assert!(!is_model_answer(&darts.starter_in(language), darts, language));
        }
    }
}
