//! What `grade` says at the end: the files that were not used, and what needs a human.

use super::Class;
use crate::output::counted;

/// `concerns` are those that belong to no one submission.
pub fn text(class: &Class, mut concerns: Vec<String>) -> String {
    let mut unused = Vec::new();
    let mut own_concerns = Vec::new();
    for student in &class.students {
        let title = student.submission.title();
        let files = student.unused();
        if !files.is_empty() {
            unused.push(format!("{title}: {}", files.join(", ")));
        }
        let titled = |concern| format!("{title}: {concern}");
        own_concerns.extend(student.concerns().into_iter().map(titled));
    }
    own_concerns.append(&mut concerns);

    let mut text = format!(
        "Graded with --seed {}. There {} {}.",
        class.seed,
        if class.students.len() == 1 { "is" } else { "are" },
        counted(class.students.len(), "submission"),
    );
    text += &section("Source files that were not used:", &unused);
    text += &section("These need a human:", &own_concerns);
    if own_concerns.is_empty() {
        text += "\nNothing needs a human.";
    }
    text
}

fn section(heading: &str, lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    // A file's name must not be able to steer the terminal.
    let line =
        |line: &String| format!("\n  {}", line.replace(char::is_control, " "));
    format!("\n\n{heading}") + &lines.iter().map(line).collect::<String>()
}
