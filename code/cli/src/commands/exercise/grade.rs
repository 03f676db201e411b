//! `monte exercise grade`: grades what students handed in.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use indexmap::IndexSet;
use monte_exercises::Exercise;
use monte_grader::Grade;

use super::gradebook::{Gradebook, Student};
use super::{Judging, Threads, choice};
use crate::course::{Answer, Submission};
use crate::failure::{Failure, Outcome};
use crate::output::{note, stdout};

#[derive(Args)]
#[command(
    after_help = "A submission is code, and runs with your rights: grade in a container."
)]
pub struct Options {
    /// One folder for each student
    #[arg(required = true, value_name = "DIR")]
    submissions: Vec<PathBuf>,
    /// Grade only these chapters or exercises: 1-5,11,darts [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    chapters: Vec<String>,
    /// Write Gradescope's results.json for one submission, instead of CSV
    #[arg(long)]
    gradescope: bool,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(options: &Options) -> Outcome {
    let exercises = choice::several(&options.chapters)?;
    if options.gradescope && options.submissions.len() > 1 {
        return Err(Failure::input("--gradescope takes one submission at a time"));
    }
    // A bad path should waste no work, and a failed run should spoil no old grades.
    if let Some(path) = &options.out {
        (File::options().create(true).append(true).open(path))
            .map_err(|cause| Failure::file("write", path, cause))?;
    }
    let seed = options.judging.seed();
    let students = grade(options, &exercises, seed)?;
    let gradebook = Gradebook { exercises, students, seed };
    let bytes =
        if options.gradescope { gradebook.gradescope() } else { gradebook.csv()? };
    match &options.out {
        Some(path) => std::fs::write(path, bytes)
            .map_err(|cause| Failure::file("write", path, cause))?,
        None => {
            let mut out = stdout();
            out.write_all(&bytes)?;
            out.flush()?;
        }
    }
    note(format_args!("Graded with --seed {seed}."));
    let unread = gradebook.students.iter().filter_map(|s| s.grades.as_ref().err());
    match unread.cloned().collect::<Vec<_>>() {
        unread if unread.is_empty() => Ok(()),
        unread => Err(Failure::Input(unread.join("\nerror: "))),
    }
}

fn grade(
    options: &Options,
    exercises: &[&Exercise],
    seed: u64,
) -> Outcome<Vec<Student>> {
    // Under one seed, equal answers get equal verdicts, and need grading only once.
    let mut jobs = IndexSet::new();
    let mut enlist = |path: &PathBuf| -> Result<Vec<usize>, String> {
        let submission = Submission::open(path).map_err(|cause| {
            format!("cannot read the folder {}: {cause}", path.display())
        })?;
        let answers = exercises.iter().map(|each| submission.answer(each));
        Ok(answers.enumerate().map(|job| jobs.insert_full(job).0).collect())
    };
    let tickets: Vec<_> = options.submissions.iter().map(&mut enlist).collect();

    let grader = options.judging.grader(None)?;
    let jobs = Vec::from_iter(jobs);
    let grades = options.threads.map("grading", &jobs, |(index, answer)| {
        let exercise = exercises[*index];
        let reason = match answer {
            Answer::Missing => format!("No file {} was found.", exercise.file()),
            Answer::Unusable(reason) => reason.clone(),
            _ if answer.is_untouched(exercise) => "Not begun.".to_owned(),
            Answer::Text(text) => return Ok(grader.grade(exercise, text, seed)?),
        };
        Ok(Grade::obstructed(exercise, reason))
    })?;

    let names = names(&options.submissions);
    let student = |(name, tickets): (_, Result<Vec<usize>, _>)| Student {
        name,
        grades: tickets
            .map(|all| all.iter().map(|&job| grades[job].clone()).collect()),
    };
    Ok(names.into_iter().zip(tickets).map(student).collect())
}

/// The folders' own names, or their whole paths if two share a name.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let own = |path: &Path| {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
    };
    let names: IndexSet<_> = paths.iter().map(|path| own(path)).collect();
    if names.len() == paths.len() {
        return Vec::from_iter(names);
    }
    paths.iter().map(|path| path.display().to_string()).collect()
}
