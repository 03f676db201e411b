//! Reads the signatures of a solution's functions.
//!
//! Solutions are formatted by rustfmt, so a top-level item starts its line, and a
//! signature ends at the first opening brace. That is all the parsing that is needed.

/// The words that may appear in a type that travels between processes.
const SENDABLE: &str = "mut impl Rng Vec Option String str bool f32 f64 \
    i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// Everything that checks may call.
pub struct Interface {
    /// The `pub type` lines, which signatures may refer to.
    pub aliases: String,
    pub functions: Vec<Function>,
    /// The answer's functions that only a driver can call.
    pub driven: Vec<Function>,
}

pub struct Function {
    /// `answer` or `driver`.
    pub module: &'static str,
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: String,
}

pub struct Parameter {
    pub name: String,
    /// The type as the solution writes it.
    pub written: String,
}

impl Interface {
    pub fn of(solution: &str, driver: &str) -> Self {
        let aliases: Vec<&str> = (solution.lines().chain(driver.lines()))
            .filter(|line| line.starts_with("pub type ") && line.ends_with(';'))
            .collect();
        let mut known: Vec<&str> = SENDABLE.split_whitespace().collect();
        known.extend(aliases.iter().filter_map(|line| line.split(' ').nth(2)));

        let (functions, driven) = functions("answer", solution)
            .chain(functions("driver", driver))
            .partition(|function| function.uses_only(&known));
        Self { aliases: aliases.join("\n"), functions, driven }
    }

    /// The signatures that a learner must keep, one a line.
    pub fn signatures(&self) -> String {
        let line = |function: &Function| {
            let parameters: Vec<String> = (function.parameters.iter())
                .map(|parameter| {
                    format!("{}: {}", parameter.name, parameter.written)
                })
                .collect();
            let Function { name, result, .. } = function;
            format!("pub fn {name}({}) -> {result}\n", parameters.join(", "))
                .replace(" -> ()\n", "\n")
        };
        self.functions
            .iter()
            .filter(|each| each.module == "answer")
            .map(line)
            .collect()
    }
}

impl Function {
    fn parse(module: &'static str, text: &str) -> Option<Self> {
        let (name, rest) = text[..text.find('{')?].split_once('(')?;
        let (parameters, result) = match rest.rsplit_once("->") {
            Some((parameters, result)) => (parameters, result.trim()),
            None => (rest, "()"),
        };
        let parameters = split_list(parameters.trim().strip_suffix(')')?)
            .into_iter()
            .enumerate()
            .map(|(index, text)| Parameter::parse(index, text))
            .collect::<Option<_>>()?;
        (!name.contains('<') && !result.contains('&')).then(|| Self {
            module,
            name: name.to_owned(),
            parameters,
            result: result.to_owned(),
        })
    }

    fn uses_only(&self, known: &[&str]) -> bool {
        (self.parameters.iter().map(|parameter| &parameter.written))
            .chain([&self.result])
            .flat_map(|written| {
                written.split(|letter: char| !letter.is_alphanumeric())
            })
            .filter(|word| word.starts_with(char::is_alphabetic))
            .all(|word| known.contains(&word))
    }
}

impl Parameter {
    fn parse(index: usize, text: &str) -> Option<Self> {
        let (pattern, written) = text.split_once(':')?;
        let name = pattern.trim_start_matches("mut ");
        let is_plain =
            name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
        Some(Self {
            name: if is_plain {
                name.to_owned()
            } else {
                format!("argument_{index}")
            },
            written: written.trim().replace("kit::", ""),
        })
    }

    /// The type by which a check passes the argument.
    pub fn passed(&self) -> String {
        self.written.replace("impl Rng", "Generator")
    }

    /// `&mut `, `&` or nothing.
    pub fn borrow(&self) -> &'static str {
        ["&mut ", "&"]
            .into_iter()
            .find(|start| self.written.starts_with(start))
            .unwrap_or("")
    }

    /// The type that holds the argument in the learner's process.
    pub fn owned(&self) -> String {
        let passed = self.passed();
        let target = &passed[self.borrow().len()..];
        let inner = target.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        match inner {
            Some(inner) if split_at_top(inner, ';').len() == 1 => {
                format!("Vec<{inner}>")
            }
            _ if target == "str" => "String".to_owned(),
            _ => target.to_owned(),
        }
    }
}

fn functions(module: &'static str, source: &str) -> impl Iterator<Item = Function> {
    let source = format!("\n{source}");
    let found: Vec<_> = (source.split("\npub fn ").skip(1))
        .filter_map(|text| Function::parse(module, text))
        .collect();
    found.into_iter()
}

pub fn split_list(text: &str) -> Vec<&str> {
    let items = split_at_top(text, ',').into_iter().map(str::trim);
    items.filter(|item| !item.is_empty()).collect()
}

/// Splits at each `separator` that is inside no brackets.
pub fn split_at_top(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let mut previous = ' ';
    text.split(|letter| {
        match letter {
            '>' if previous == '-' => {}
            '(' | '[' | '<' => depth += 1,
            ')' | ']' | '>' => depth -= 1,
            _ => {}
        }
        previous = letter;
        letter == separator && depth == 0
    })
    .collect()
}
