//! Assembles the theme folder that `book.toml` names, from our templates and from
//! fonts that npm has fetched. mdBook reads it after preprocessing, so this also
//! serves plain `mdbook build`.

use crate::cache;
use crate::mathematics::{KATEX_VERSION, Typesetting};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

/// The npm packages whose fonts go into the site, each with its stylesheets.
const PACKAGES: [(&str, &[&str]); 4] = [
    ("katex", &["dist/katex.min.css"]),
    ("@fontsource-variable/source-serif-4", &["wght.css", "wght-italic.css"]),
    ("@fontsource-variable/source-sans-3", &["wght.css", "wght-italic.css"]),
    ("@fontsource-variable/source-code-pro", &["wght.css"]),
];

/// Looks for a package as Node does: in `node_modules` here, then further up.
pub fn package(root: &Path, name: &str) -> Option<PathBuf> {
    let mut places = root.ancestors().map(|up| up.join("node_modules").join(name));
    let folder = places.find(|folder| folder.is_dir())?;
    let manifest = fs::read_to_string(folder.join("package.json")).ok()?;
    let manifest: serde_json::Value = serde_json::from_str(&manifest).ok()?;
    (name != "katex" || manifest["version"] == KATEX_VERSION).then_some(folder)
}

/// The packages that `--setup` has yet to fetch.
pub fn missing_packages(root: &Path) -> Vec<&'static str> {
    let names = PACKAGES.iter().map(|(name, _)| *name);
    names.filter(|name| package(root, name).is_none()).collect()
}

/// Writes the theme, and says how formulas can be set with it.
pub fn assemble(root: &Path) -> Result<Typesetting> {
    let theme = cache::folder(root).join("theme");
    update(&theme.join("favicon.svg"), include_bytes!("../theme/favicon.svg"))?;
    let fonts = theme.join("fonts");
    let mut css =
        String::from("/* Where a font is missing, the system's is used. */\n");
    for (name, stylesheets) in PACKAGES {
        let Some(folder) = package(root, name) else { continue };
        for stylesheet in stylesheets {
            css += &adopt(&folder.join(stylesheet), &fonts)
                .with_context(|| format!("the npm package {name} is damaged"))?;
        }
        let licence =
            format!("{}-LICENSE.txt", name.rsplit('/').next().unwrap_or(name));
        update(&fonts.join(licence), &fs::read(folder.join("LICENSE"))?)?;
    }
    update(&fonts.join("fonts.css"), css.as_bytes())?;
    if package(root, "katex").is_some() {
        return Ok(Typesetting::Katex);
    }
    eprintln!(
        "note: KaTeX's fonts are missing, so formulas are plain MathML. \
         With npm installed, `cargo book --setup` fetches them."
    );
    Ok(Typesetting::MathMl)
}

/// Copies a stylesheet's WOFF2 fonts, and returns it pointing at the copies. Every
/// current browser reads WOFF2, so the other formats are dropped.
fn adopt(stylesheet: &Path, fonts: &Path) -> Result<String> {
    let text = fs::read_to_string(stylesheet)?;
    let mut pieces = text.split("url(");
    let mut css = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (address, rest) = piece.split_once(')').context("an unclosed url(")?;
        if address.ends_with(".woff2") {
            let name = address.rsplit('/').next().unwrap_or(address);
            update(
                &fonts.join(name),
                &fs::read(stylesheet.with_file_name(address))?,
            )?;
            css += &format!("url({{{{ resource \"fonts/{name}\" }}}}){rest}");
        } else {
            css.truncate(css.trim_end_matches([',', ' ']).len());
            css += rest.split_once(')').context("a font without its format")?.1;
        }
    }
    Ok(css)
}

/// Writes a file only if it differs, or `mdbook serve` would rebuild for ever.
fn update(path: &Path, contents: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    cache::store(path, contents)
}
