//! The exercises that a teacher has set, and what each is worth.

use std::path::Path;

use monte_exercises::Exercise;
use toml::{Table, Value};

use crate::course::choice;
use crate::failure::{Failure, Outcome};
use crate::input;

const VERSION: i64 = 1;
const MOST_BYTES: u64 = 1 << 20;
const KEYS: [&str; 3] = ["version", "title", "exercises"];

#[derive(Debug)]
pub struct Assignment {
    pub title: Option<String>,
    /// In the book's order.
    pub tasks: Vec<Task>,
}

#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub exercise: &'static Exercise,
    /// The marks for a complete answer.
    pub weight: f64,
}

impl Task {
    fn at_face_value(exercise: &'static Exercise) -> Self {
        Self { exercise, weight: exercise.points().into() }
    }

    /// The marks for so many of the exercise's points.
    pub fn marks(&self, points: u32) -> f64 {
        self.weight * f64::from(points) / f64::from(self.exercise.points())
    }
}

impl Assignment {
    /// These exercises, each worth its points.
    pub fn of(exercises: Vec<&'static Exercise>) -> Self {
        Self {
            title: None,
            tasks: exercises.into_iter().map(Task::at_face_value).collect(),
        }
    }

    pub fn read(path: &Path) -> Outcome<Self> {
        let failure = |cause| Failure::file("read the assignment", path, cause);
        let bytes = input::whole_file(path, MOST_BYTES).map_err(failure)?;
        let text =
            input::characters(bytes).replace("\r\n", "\n").replace('\r', "\n");
        Self::parse(text.trim_start_matches('\u{feff}')).map_err(failure)
    }

    fn parse(text: &str) -> Result<Self, String> {
        let table: Table = text.parse().map_err(|cause| format!("{cause}"))?;
        match table.get("version") {
            Some(Value::Integer(VERSION)) => {}
            Some(Value::Integer(later)) if *later > VERSION => {
                return Err(format!(
                    "it has version {later}, and this monte reads version {VERSION}: \
                     install a newer one"
                ));
            }
            _ => return Err(format!("it must begin with `version = {VERSION}`")),
        }
        if let Some(key) = table.keys().find(|key| !KEYS.contains(&key.as_str())) {
            return Err(format!("`{key}` is not one of {}", KEYS.join(", ")));
        }
        let title = match table.get("title") {
            Some(Value::String(title)) => Some(title.clone()),
            Some(_) => return Err("the title must be text in quotes".into()),
            None => None,
        };
        let mut tasks = tasks(table.get("exercises"))?;
        tasks.sort_by_key(|task| (task.exercise.chapter(), task.exercise.number()));
        for pair in tasks.windows(2) {
            let name = pair[0].exercise.name();
            if name == pair[1].exercise.name() {
                return Err(format!("it sets {name} twice"));
            }
        }
        let assignment = Self { title, tasks };
        if assignment.possible() == 0.0 {
            return Err("it sets no exercise with a weight above 0".into());
        }
        Ok(assignment)
    }

    /// The file that [`Self::read`] reads.
    pub fn to_toml(&self) -> String {
        let mut text = format!("version = {VERSION}\n");
        if let Some(title) = &self.title {
            text += &format!("title = {}\n", Value::from(title.as_str()));
        }
        text += "\n[exercises]\n";
        for Task { exercise, weight } in &self.tasks {
            text += &format!("{} = {weight}\n", exercise.name());
        }
        text
    }

    pub fn exercises(&self) -> Vec<&'static Exercise> {
        self.tasks.iter().map(|task| task.exercise).collect()
    }

    pub fn possible(&self) -> f64 {
        self.tasks.iter().map(|task| task.weight).sum()
    }

    pub fn title(&self) -> &str {
        self.title.as_deref().unwrap_or("Monte Carlo exercises")
    }
}

fn tasks(exercises: Option<&Value>) -> Result<Vec<Task>, String> {
    match exercises {
        Some(Value::Table(weights)) => {
            weights.iter().map(|(name, weight)| weighted(name, weight)).collect()
        }
        Some(Value::Array(names)) if names.iter().all(Value::is_str) => {
            let task = |name| choice::find(name).map(Task::at_face_value);
            names.iter().filter_map(Value::as_str).map(task).collect()
        }
        _ => {
            Err("it needs a line `[exercises]`, then lines such as `darts = 10`"
                .into())
        }
    }
}

fn weighted(name: &str, weight: &Value) -> Result<Task, String> {
    let exercise = choice::find(name)?;
    let number = weight.as_float().or(weight.as_integer().map(|whole| whole as f64));
    match number {
        Some(weight) if (0.0..=1e6).contains(&weight) => {
            Ok(Task { exercise, weight })
        }
        _ => Err(format!(
            "the weight of {name} is {weight}, not a number from 0 to 10⁶"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_is_read_and_written() {
        let text = "version = 1\ntitle = 'A \"week\"'\n[exercises]\ncoverage = 2.5\ndarts = 4";
        let written = Assignment::parse(text).unwrap().to_toml();
        let assignment = Assignment::parse(&written).unwrap();
        assert_eq!(assignment.title(), "A \"week\"");
        assert_eq!(assignment.possible(), 6.5);
        assert_eq!(assignment.tasks[0].marks(7), 2.8);
        let listed =
            Assignment::parse("version = 1\nexercises = ['darts']").unwrap();
        assert_eq!(listed.possible(), 10.0);
    }

    #[test]
    fn each_fault_is_named() {
        for (text, cause) in [
            ("[exercises]\ndarts = 1", "version = 1"),
            ("version = 2\nnew = 1", "newer"),
            ("version = 1\ntitel = 'x'", "`titel` is not one of"),
            ("version = 1\n[exercises]\ndrats = 1", "did you mean 'darts'?"),
            ("version = 1\n[exercises]\ndarts = -1", "weight of darts"),
            ("version = 1\n[exercises]\ndarts = nan", "weight of darts"),
            ("version = 1\n[exercises]\ndarts = 1\n01-darts = 1", "darts twice"),
            ("version = 1\n[exercises]", "no exercise"),
            ("version = 1\n[exercises]\ndarts = 1,5", "line 3"),
        ] {
            let error = Assignment::parse(text).unwrap_err();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }
}
