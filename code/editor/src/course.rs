//! What the page's scripts need to know of the exercises, as JSON.

use monte_exercises::Exercise;
use monte_exercises::Language::Python;
use monte_exercises::grading::python;
use monte_grader::Grader;
use serde_json::{Map, Value, json};

fn exercises() -> impl Iterator<Item = &'static Exercise> {
    monte_exercises::all().iter().filter(|exercise| exercise.is_set_in(Python))
}

/// The text of `course.json`, whose keys `web/course.js` explains.
pub fn course() -> String {
    let course = json!({
        "exercises": exercises().map(describe).collect::<Vec<_>>(),
        "files": { "kit.py": python::KIT },
        "timeLimit": Grader::PYTHON_TIME_LIMIT.as_secs(),
    });
    course.to_string()
}

fn describe(exercise: &Exercise) -> Value {
    json!({
        "name": exercise.name(),
        "number": format!("{}.{}", exercise.chapter(), exercise.number()),
        "title": exercise.title(),
        "points": exercise.points(),
        "hints": exercise.hints_in(Python).len(),
        "file": exercise.file_in(Python),
        "starter": exercise.starter_code_in(Python),
        "starterFile": exercise.starter_in(Python),
    })
}

/// The text of `harness.json`, whose keys `web/python.js` explains.
pub fn harness() -> String {
    let mut modules = Map::new();
    for (name, text) in python::FILES {
        modules.insert(name.into(), text.into());
    }
    modules.insert("page.py".into(), include_str!("../python/page.py").into());
    let mut descriptions = Map::new();
    for exercise in exercises() {
        descriptions
            .insert(exercise.name().into(), exercise.python_description().into());
    }
    json!({ "modules": modules, "descriptions": descriptions }).to_string()
}
