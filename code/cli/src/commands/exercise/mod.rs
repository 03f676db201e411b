//! `monte exercise`: the graded exercises, for learners and for teachers.

mod audit;
mod autograder;
mod check;
mod grade;
mod interrupt;
mod list;
mod manage;
mod marking;
mod replay;
mod watch;

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgMatches, Args, Command, Subcommand};
use monte_exercises::Language;
use monte_grader::Grader;

use crate::class::Assignment;
use crate::course::{Folder, choice};
use crate::failure::{Failure, Outcome};
use crate::options::count;

#[derive(Subcommand)]
enum Action {
    /// Make a folder of exercises, or add what one lacks; it overwrites nothing
    Init {
        /// The folder
        dir: PathBuf,
        /// rust or python [default: that of the folder's answers, or else rust]
        #[arg(long)]
        language: Option<Language>,
        #[command(flatten)]
        setting: Setting,
    },
    /// Show the exercises, with your progress and points
    List(list::Options),
    /// Grade answers, and say what went wrong
    Check(check::Options),
    /// Grade each answer whenever it is saved
    Watch(watch::Options),
    /// Show the next hint
    Hint(manage::Hint),
    /// Print the model answer
    Solution {
        /// The exercise
        name: String,
        #[command(flatten)]
        edition: Edition,
    },
    /// Start an exercise again, keeping a copy of your work
    Reset {
        /// The exercise
        name: String,
        #[command(flatten)]
        place: Place,
    },
    /// Grade a class into CSV, or one submission for Gradescope
    Grade(grade::Options),
    /// Write the zip from which Gradescope builds an autograder
    Autograder(autograder::Options),
    /// Measure how often the checks misjudge known answers
    Audit(audit::Options),
}

pub fn define(command: Command) -> Command {
    Action::augment_subcommands(command)
        .about("Work through the graded exercises, or grade a class")
        .after_help("Start with `monte exercise init DIR`.")
        .subcommand_required(true)
        .arg_required_else_help(true)
}

pub fn run(matches: &ArgMatches) -> Outcome {
    interrupt::tidy_up_first();
    match super::options(matches)? {
        Action::Init { dir, language, setting } => {
            manage::init(&dir, language, &setting)
        }
        Action::List(options) => list::run(&options),
        Action::Check(options) => check::run(&options),
        Action::Watch(options) => watch::run(&options),
        Action::Hint(options) => manage::hint(&options),
        Action::Solution { name, edition } => manage::solution(&name, &edition),
        Action::Reset { name, place } => manage::reset(&name, &place),
        Action::Grade(options) => grade::run(&options),
        Action::Autograder(options) => autograder::run(&options),
        Action::Audit(options) => audit::run(&options),
    }
}

#[derive(Args)]
struct Place {
    /// Your folder of exercises [default: the one that you are in]
    #[arg(long, value_name = "DIR")]
    dir: Option<PathBuf>,
}

impl Place {
    /// For the commands that also work outside a folder.
    fn folder_if_any(&self) -> Outcome<Option<Folder>> {
        match self.dir {
            Some(_) => self.folder().map(Some),
            None => Folder::around(".".as_ref()),
        }
    }

    fn folder(&self) -> Outcome<Folder> {
        let start = self.dir.as_deref();
        Folder::around(start.unwrap_or(".".as_ref()))?.ok_or_else(|| {
            Failure::input(format_args!(
                "{} is not a folder of exercises: go into yours, name it with --dir, \
                 or make one with `monte exercise init DIR`",
                start.map_or("this".into(), |start| start.to_string_lossy())
            ))
        })
    }
}

/// For the commands that serve either language, in a folder or not.
#[derive(Args)]
struct Edition {
    /// rust or python [default: your folder's, or else rust]
    #[arg(long)]
    language: Option<Language>,
    #[command(flatten)]
    place: Place,
}

impl Edition {
    fn language(&self) -> Outcome<Language> {
        let of_folder = self.place.folder_if_any()?.map(|folder| folder.language());
        Ok(self.language.or(of_folder).unwrap_or_default())
    }
}

/// The exercises that a teacher has set.
#[derive(Args)]
struct Setting {
    /// Only these chapters or exercises: 1-5,11,darts [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    chapters: Vec<String>,
    /// Only the exercises of this TOML file, with its weights
    #[arg(long, value_name = "FILE", conflicts_with = "chapters")]
    assignment: Option<PathBuf>,
}

impl Setting {
    fn assignment(&self) -> Outcome<Assignment> {
        match &self.assignment {
            Some(path) => Assignment::read(path),
            None => choice::several(&self.chapters).map(Assignment::of),
        }
    }
}

#[derive(Args)]
struct Judging {
    /// Decides every parameter and random number [default: a fresh one]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = count(0..=u64::MAX), allow_negative_numbers = true)]
    seed: Option<u64>,
    /// The seconds that an answer may spend on one check [default: 10; for Python, 30]
    #[arg(long, value_name = "SECONDS")]
    #[arg(value_parser = count(1..=3600), allow_negative_numbers = true)]
    time_limit: Option<u64>,
}

impl Judging {
    /// Given a language, it fails at once if the tools for that are missing. Otherwise
    /// it looks for each language's when an answer needs them.
    fn grader(&self, language: Option<Language>) -> Outcome<Grader> {
        let grader = language.map_or(Ok(Grader::default()), Grader::for_language)?;
        Ok(match self.time_limit {
            Some(seconds) => grader.with_time_limit(Duration::from_secs(seconds)),
            None => grader,
        })
    }

    /// A fresh seed has nine digits at most, to be easy to type again.
    fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000_000)
    }
}

#[derive(Args)]
struct Threads {
    /// How many threads to use; it never changes the results [default: one a core]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = count(1..=1024), allow_negative_numbers = true)]
    threads: Option<u64>,
}

impl Threads {
    /// Does `work` on every job, showing progress, and keeps the results in order.
    fn map<J: Sync, T: Send>(
        &self,
        name: &str,
        jobs: &[J],
        work: impl Fn(&J) -> Outcome<T> + Sync,
    ) -> Outcome<Vec<T>> {
        use rayon::prelude::*;
        use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

        let threads = self.threads.unwrap_or(0) as usize;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let (pool, done) = (pool.map_err(Failure::input)?, AtomicU64::new(0));
        crate::progress::show(name, |report| {
            let tell =
                |_: &_| report(done.fetch_add(1, Relaxed) + 1, jobs.len() as u64);
            let each = jobs.par_iter().with_max_len(1);
            pool.install(|| each.map(&work).inspect(tell).collect())
        })
    }
}

impl From<monte_grader::Error> for Failure {
    fn from(error: monte_grader::Error) -> Self {
        Self::input(error)
    }
}
