//! `cargo book`: builds the book, computing and checking every result in it.
//! `docs/writing-a-chapter.md` describes the directives and the guards.

mod api;
mod bibliography;
mod cache;
mod cargo;
mod diagnostics;
mod directives;
mod editor;
mod examples;
mod expand;
mod fences;
mod fingerprint;
mod fragments;
mod html;
mod labels;
mod labs;
mod links;
mod mathematics;
mod number;
mod page;
mod parse;
mod preprocess;
mod progress;
mod request;
mod rows;
mod runs;
mod serve;
mod setup;
mod site;
mod source;
mod theme;
mod wasm;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use std::ffi::OsString;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use tracing_subscriber::filter::LevelFilter;

/// Builds Monte Carlo by Experiment, computing and checking every result in it.
#[derive(Clone, Parser)]
#[command(
    name = "cargo book",
    bin_name = "cargo book",
    disable_help_subcommand = true
)]
struct Options {
    /// First fetch what the book needs and this machine lacks
    #[arg(long)]
    setup: bool,
    /// Serve the book to this machine, and rebuild it on every save
    #[arg(long)]
    serve: bool,
    /// The port for --serve
    #[arg(long, default_value_t = 3000, requires = "serve")]
    port: u16,
    /// Use small samples
    #[arg(long)]
    quick: bool,
    /// The seed of every experiment
    #[arg(long, value_name = "N", default_value_t = monte_experiments::Settings::default().seed)]
    seed: u64,
    /// Build only these pages, named by number or file stem: 11,17,preface
    #[arg(long, value_name = "PAGES", value_delimiter = ',')]
    only: Vec<String>,
    /// Leave out the API documentation, as --only does
    #[arg(long)]
    no_api: bool,
    /// Leave out the labs and the exercises' editors, as --only does
    #[arg(long)]
    no_labs: bool,
    /// Compile the labs and the editors in spite of --only
    #[arg(long, conflicts_with = "no_labs")]
    labs: bool,
    /// Write to this folder instead of book/
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The folder of book.toml; by default, the nearest at or above this one
    #[arg(long, value_name = "DIR", default_value = ".", hide = true)]
    root: PathBuf,
    /// Whether this is the first look that `--serve` gives; see [`Self::preview`].
    #[arg(skip)]
    is_preview: bool,
    #[command(subcommand)]
    mode: Option<Mode>,
}

#[derive(Clone, Subcommand)]
enum Mode {
    /// Act as a preprocessor for plain mdbook
    #[command(hide = true)]
    Preprocessor {
        /// `supports RENDERER`, when mdbook is only asking
        question: Vec<String>,
    },
}

impl Options {
    /// The folder of the built book.
    fn site(&self) -> PathBuf {
        self.out.clone().unwrap_or_else(|| self.root.join("book"))
    }

    /// Whether this build covers the page with the given file stem.
    fn covers(&self, stem: &str) -> bool {
        self.only.is_empty()
            || self.only.iter().any(|name| page::answers_to(stem, name))
    }

    /// Whether to compile the labs. Plain mdbook could not put them in the site.
    fn with_labs(&self) -> bool {
        self.labs || (self.only.is_empty() && !self.no_labs && self.mode.is_none())
    }

    /// The same pages as soon as they can be had: from quick runs, and without
    /// anything that needs the compiler again.
    fn preview(&self) -> Self {
        Self {
            is_preview: true,
            quick: true,
            no_api: true,
            no_labs: true,
            labs: false,
            out: Some(cache::folder(&self.root).join("preview")),
            ..self.clone()
        }
    }

    /// The arguments that repeat this build, without serving or setting up.
    fn for_rebuild(&self) -> Vec<OsString> {
        let mut arguments = vec![format!("--seed={}", self.seed)];
        arguments.extend(self.quick.then(|| "--quick".into()));
        arguments.extend(self.no_api.then(|| "--no-api".into()));
        arguments.extend(self.no_labs.then(|| "--no-labs".into()));
        arguments.extend(self.labs.then(|| "--labs".into()));
        arguments.extend(self.only.iter().map(|name| format!("--only={name}")));
        let out = ["--out".into(), self.site().into_os_string()];
        arguments.into_iter().map(OsString::from).chain(out).collect()
    }
}

fn main() -> ExitCode {
    // mdBook's warnings, such as an unclosed HTML tag, come through `tracing`.
    let log = tracing_subscriber::fmt().with_max_level(LevelFilter::WARN);
    log.with_writer(std::io::stderr).with_ansi(false).without_time().init();
    match run(Options::parse()) {
        Ok(code) => code,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut options: Options) -> Result<ExitCode> {
    options.root = find_root(&options.root)?;
    options.out = options.out.map(std::path::absolute).transpose()?;
    if options.setup {
        setup::run(&options.root)?;
    }
    match &options.mode {
        Some(Mode::Preprocessor { question }) => match question.last() {
            Some(renderer) if renderer == "html" => {}
            Some(_) => return Ok(ExitCode::FAILURE),
            None => preprocess_for_mdbook(&options)?,
        },
        None if options.serve => serve::run(&options)?,
        None => site::build(&options)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn find_root(start: &Path) -> Result<PathBuf> {
    let start = std::path::absolute(start)?;
    let root = start.ancestors().find(|folder| folder.join("book.toml").is_file());
    root.map(Path::to_owned)
        .context("there is no book.toml in this folder or above it")
}

/// mdBook's protocol: the book comes as JSON on standard input, and goes back so.
fn preprocess_for_mdbook(options: &Options) -> Result<()> {
    let (_, mut book) = mdbook_preprocessor::parse_input(std::io::stdin().lock())?;
    let (fragments, _) = preprocess::run(&mut book, options, None, <_>::default())?;
    book.for_each_chapter_mut(|page| {
        page.content = fragments.fill_markdown(&page.content)
    });
    let mut output = BufWriter::new(std::io::stdout().lock());
    serde_json::to_writer(&mut output, &book)?;
    Ok(output.flush()?)
}
