//! Describes an exercise to the Python harness, from the signatures of its Rust.

use crate::signature::{Function, Interface, Parameter, split_at_top, split_list};

/// The JSON that `harness.Session` reads.
pub fn description(folder: &str, driver: &str, interface: &Interface) -> String {
    let functions = interface.functions.iter().chain(&interface.driven);
    let functions: Vec<String> =
        functions.map(|function| member(function, &interface.aliases)).collect();
    format!(
        r#"{{"file": "{folder}.py", "driver": {}, "functions": {{{}}}}}"#,
        quoted(driver),
        functions.join(", ")
    )
}

fn member(function: &Function, aliases: &str) -> String {
    let parameter = |each: &Parameter| {
        array([quoted(&each.name), quoted(mode(each)), kind(&each.owned(), aliases)])
    };
    format!(
        r#""{}": {{"driver": {}, "parameters": {}, "result": {}}}"#,
        function.name,
        function.module == "driver",
        array(function.parameters.iter().map(parameter)),
        kind(&function.result, aliases)
    )
}

fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}

fn quoted(text: &str) -> String {
    let escaped = |letter| match letter {
        '"' | '\\' | '\0'..' ' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// What the function may do to the argument.
fn mode(parameter: &Parameter) -> &'static str {
    match parameter.borrow() {
        "&mut " if parameter.written.starts_with("&mut Vec") => "resize",
        "&mut " => "change",
        "&" => "read",
        _ => "own",
    }
}

/// A type as `wire.py` reads it. One that cannot be sent is `opaque`.
fn kind(written: &str, aliases: &str) -> String {
    let written = written.trim();
    let inside = |start, end| written.strip_prefix(start)?.strip_suffix(end);
    let alias = format!("pub type {written} = ");
    let meaning = aliases.lines().find_map(|line| line.strip_prefix(&alias));
    if let Some(meaning) = meaning {
        return kind(meaning.trim_end_matches(';'), aliases);
    }
    if let Some(item) = inside("Vec<", '>') {
        return array([quoted("list"), kind(item, aliases)]);
    }
    if let Some(inner) = inside("Option<", '>') {
        return array([quoted("option"), kind(inner, aliases)]);
    }
    let halves = inside("[", ']').map(|text| split_at_top(text, ';'));
    if let Some([item, length]) = halves.as_deref()
        && let Ok(length) = length.trim().parse::<usize>()
    {
        return array([quoted("list"), kind(item, aliases), length.to_string()]);
    }
    if let Some(parts) = inside("(", ')').filter(|parts| !parts.is_empty()) {
        let parts = split_list(parts).into_iter().map(|part| kind(part, aliases));
        return array([quoted("tuple")].into_iter().chain(parts));
    }
    let bits = written.strip_prefix(['i', 'u', 'f']);
    quoted(match written {
        "usize" => "u64",
        "isize" => "i64",
        "String" => "str",
        "Generator" => "rng",
        "bool" => "bool",
        "()" => "none",
        _ if bits.is_some_and(|bits| bits.parse::<u8>().is_ok()) => written,
        _ => "opaque",
    })
}
