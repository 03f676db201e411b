//! Finds a Python, and lays out the harness for it in a temporary folder.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use monte_exercises::Exercise;
use monte_exercises::grading::python::FILES;

use crate::Error;
use crate::process::Launch;
use crate::system::{self, Scratch};

/// The bytes that the interpreter may hold, as in `pipe.py`.
pub(crate) const MOST_MEMORY: usize = 1024 << 20;

const OLDEST: u32 = 310;
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// Prints the version, whether there is a NumPy, and the interpreter's own file, which
/// starts faster than a launcher does. Even Python 2 can run it.
const PROBE: &str = "import sys; del sys.path[0]; \
    version = 100 * sys.version_info[0] + sys.version_info[1]; \
    numpy = version > 303 and __import__('importlib.util').util.find_spec('numpy'); \
    print('monte|%d|%d|%s' % (version, bool(numpy), sys.executable))";

#[derive(Debug)]
pub(crate) struct Interpreter {
    program: PathBuf,
    folder: Scratch,
}

struct Found {
    program: PathBuf,
    has_numpy: bool,
}

impl Interpreter {
    pub fn new() -> Result<Self, Error> {
        let program = find()?;
        let folder = Scratch::new(&env::temp_dir())?;
        for (name, text) in FILES {
            folder.write(name, text)?;
        }
        Ok(Self { program, folder })
    }

    pub fn launch<'a>(&self, exercise: &Exercise, answer: &'a str) -> Launch<'a> {
        let mut command = command(self.program.as_ref());
        command.arg("pipe.py").current_dir(self.folder.path());
        let description = exercise.python_description();
        Launch {
            command,
            greeting: vec![description.as_bytes(), answer.as_bytes()],
            most_memory: Some(MOST_MEMORY),
            answer,
        }
    }

    /// A machine may have several Pythons, so the advice names this one.
    pub fn with_advice(&self, error: Error) -> Error {
        let Error::Numpy(cause) = error else { return error };
        let program = self.program.display();
        Error::Numpy(format!(
            "{cause}\nInstall it with: {program} -m pip install numpy"
        ))
    }
}

/// The variables that say where packages are remain, and those that could change a
/// verdict do not.
fn command(program: &OsStr) -> Command {
    let mut command = Command::new(program);
    for name in ["SAFEPATH", "OPTIMIZE", "WARNINGS", "INSPECT", "DONTWRITEBYTECODE"]
    {
        command.env_remove(format!("PYTHON{name}"));
    }
    command.env("PYTHONHASHSEED", "0").env("PYTHONIOENCODING", "utf-8");
    // NumPy would otherwise reserve memory for a thread on every core.
    for library in ["OPENBLAS", "OMP", "MKL"] {
        command.env(format!("{library}_NUM_THREADS"), "1");
    }
    command
}

/// The first Python that has NumPy, or else the first that works.
fn find() -> Result<PathBuf, Error> {
    let mut without_numpy = None;
    let mut objections = Vec::new();
    for name in candidates() {
        match probe(&name) {
            Ok(found) if found.has_numpy => return Ok(found.program),
            Ok(found) => without_numpy = without_numpy.or(Some(found.program)),
            Err(objection) => {
                objections.push(format!("{} {objection}", name.display()))
            }
        }
    }
    without_numpy.ok_or_else(|| Error::Python(objections.join("; ")))
}

fn candidates() -> Vec<OsString> {
    if let Some(chosen) = env::var_os("PYTHON").filter(|name| !name.is_empty()) {
        return vec![chosen];
    }
    let mut names = Vec::from(["python3", "python", "py"].map(OsString::from));
    // pip puts `monte` beside the Python of an environment, which need not be active.
    if let Ok(monte) = env::current_exe().and_then(|path| path.canonicalize()) {
        let beside =
            monte.with_file_name(format!("python{}", env::consts::EXE_SUFFIX));
        names.extend(beside.is_file().then(|| beside.into()));
    }
    names
}

fn probe(name: &OsStr) -> Result<Found, String> {
    let mut command = command(name);
    command.args(["-c", PROBE]);
    let finished = match system::finish(command, TIME_LIMIT) {
        Ok(Some(finished)) => finished,
        Ok(None) => return Err("does not answer".to_owned()),
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => {
            return Err("was not found".to_owned());
        }
        Err(cause) => return Err(format!("cannot be run: {cause}")),
    };
    let report =
        finished.output.lines().find_map(|line| line.strip_prefix("monte|"));
    let fields: Vec<&str> = report.unwrap_or_default().splitn(3, '|').collect();
    let [version, has_numpy, program] = fields[..] else {
        let last_words = finished.output.trim().lines().last().unwrap_or_default();
        let objection = format!("does not work ({}) {last_words}", finished.status);
        return Err(objection.trim_end().to_owned());
    };
    let version: u32 = version.parse().unwrap_or(0);
    if version < OLDEST {
        return Err(format!("is version {}.{}", version / 100, version % 100));
    }
    Ok(Found { program: program.into(), has_numpy: has_numpy == "1" })
}
