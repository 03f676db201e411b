//! Turns a parsed page back into Markdown, with its directives carried out.

use crate::Options;
use crate::diagnostics::{AlreadyReported, Diagnostics};
use crate::directives::{self, Form, Myth, Solution};
use crate::examples::Outputs;
use crate::fragments::Fragments;
use crate::labels::{Label, Labels};
use crate::mathematics::Formula;
use crate::number::Number;
use crate::page::Page;
use crate::parse::{Call, Node};
use crate::runs::{Run, Runs};
use anyhow::{Context as _, Result, bail};
use std::path::Path;

/// What is known about the whole book before any page is expanded.
pub struct Facts<'a> {
    pub options: &'a Options,
    pub pages: &'a [Page],
    /// The numbers of the chapters that `SUMMARY.md` lists without a file.
    pub drafts: Vec<u32>,
    pub labels: Labels<'a>,
    pub runs: Runs,
    pub outputs: Outputs,
    /// The API documentation, if this build has it.
    pub api: Option<&'a Path>,
    /// Whether this build has the labs' wasm.
    pub labs_run: bool,
    /// Whether the site will have the exercises' editor.
    pub has_editors: bool,
}

/// What the pages expanded so far have produced. Indexes are expanded last.
#[derive(Default)]
pub struct Products<'a> {
    pub pages: Vec<(&'a Page, String)>,
    pub myths: Vec<Myth<'a>>,
    pub solutions: Vec<Solution<'a>>,
    pub fragments: Fragments,
    pub diagnostics: Diagnostics,
}

/// All that a directive can see and change.
pub struct Context<'a, 'b> {
    pub book: &'a Facts<'a>,
    pub page: &'a Page,
    pub products: &'b mut Products<'a>,
    /// Whether the directive stands in a formula, and so must print TeX.
    pub in_formula: bool,
    /// The number that `{{#equation}}` has left for the next displayed formula.
    pub equation: Option<&'a Label<'a>>,
    /// The heading of the section that a problem stands in.
    pub heading: String,
}

impl<'a, 'b> Context<'a, 'b> {
    pub fn new(
        book: &'a Facts,
        page: &'a Page,
        products: &'b mut Products<'a>,
    ) -> Self {
        let heading = page.title.clone();
        Self { book, page, products, in_formula: false, equation: None, heading }
    }

    /// The run that this page knows by `name`.
    pub fn run(&self, name: &str) -> Result<&'a Run> {
        self.book.runs.get(self.page, name)
    }

    /// The run and the key that `RUN.KEY` names.
    pub fn run_and_key<'k>(&self, path: &'k str) -> Result<(&'a Run, &'k str)> {
        let (name, key) = path
            .split_once('.')
            .with_context(|| format!("`{path}` is not RUN.KEY"))?;
        Ok((self.run(name)?, key))
    }

    /// The Markdown inside a container, expanded.
    pub fn body(&mut self, call: &Call) -> String {
        let margin = call.margin.as_deref().unwrap_or_default();
        let body = self.expand(&call.body);
        let lines = body.lines().map(|line| {
            line.strip_prefix(margin)
                .or(line.strip_prefix(margin.trim_end()))
                .unwrap_or(line)
        });
        lines.collect::<Vec<_>>().join("\n").trim().to_owned()
    }

    /// Markdown from an experiment, such as a table's heading, with its formulas.
    pub fn markdown(&mut self, text: &str, line: usize) -> String {
        let text = text.replace('\n', " ");
        let parsed = crate::parse::parse(&text);
        for (_, message) in &parsed.errors {
            self.fail(line, anyhow::anyhow!("in `{text}`: {message}"));
        }
        let pieces = parsed.nodes.iter().map(|node| match node {
            Node::Text(text) => text.replace("\\|", "|").replace('|', "&#124;"),
            Node::Formula { parts, .. } => self.formula(parts, false, line),
            Node::Directive(_) => String::new(),
        });
        pieces.collect()
    }

    /// Words from an experiment, such as a cell. They are also printed in terminals,
    /// so they are Markdown only if they hold a formula or code.
    pub fn words(&mut self, text: &str, line: usize) -> String {
        if ['$', '`'].iter().any(|&mark| text.matches(mark).count() >= 2) {
            return self.markdown(text, line);
        }
        crate::html::escape(&text.replace('\n', " "))
    }

    /// A number, as HTML or as TeX.
    pub fn number(&self, number: &Number) -> String {
        if self.in_formula { number.tex() } else { number.html() }
    }

    pub fn warn(&mut self, line: usize, message: impl std::fmt::Display) {
        self.products.diagnostics.warning(self.page.place(line), message);
    }

    /// Passes on an error, unless it is a row that small samples may well lack.
    pub fn excuse_if_quick(
        &mut self,
        line: usize,
        error: anyhow::Error,
    ) -> Result<()> {
        if !(self.book.options.quick && error.is::<crate::rows::NoRow>()) {
            return Err(error);
        }
        self.warn(line, error);
        Ok(())
    }

    pub fn fail(&mut self, line: usize, error: anyhow::Error) {
        if !error.is::<AlreadyReported>() {
            self.products.diagnostics.error(self.page.place(line), error);
        }
    }

    pub fn expand(&mut self, nodes: &[Node]) -> String {
        let mut markdown = String::new();
        let mut taken = 0;
        for (index, node) in nodes.iter().enumerate() {
            let following = match nodes.get(index + 1) {
                Some(Node::Text(text)) => text,
                _ => "",
            };
            match node {
                Node::Text(text) => markdown += &text[std::mem::take(&mut taken)..],
                Node::Formula { parts, display: true, line } => {
                    markdown += &self.displayed(parts, *line);
                }
                Node::Formula { parts, line, .. } => {
                    let formula = self.formula(parts, false, *line);
                    // A browser would let the punctuation start the next line.
                    if following.starts_with(['.', ',', ';', ':', '?']) {
                        let mark = &following[..1];
                        markdown +=
                            &format!(r#"<span class="tied">{formula}{mark}</span>"#);
                        taken = 1;
                    } else {
                        markdown += &formula;
                    }
                }
                Node::Directive(call) => {
                    if call.name == "problem"
                        && let Some(heading) = last_heading(&markdown)
                    {
                        heading.clone_into(&mut self.heading);
                    }
                    let output = self.directive(call, &nodes[index + 1..]);
                    if output.is_empty() {
                        taken = close_gap(&mut markdown, call, following);
                    }
                    markdown += &output;
                }
            }
        }
        markdown
    }

    fn formula(&mut self, parts: &[Node], display: bool, line: usize) -> String {
        self.in_formula = true;
        let tex = self.expand(parts).trim_start().to_owned();
        self.in_formula = false;
        self.products
            .fragments
            .formula(Formula { tex, display }, self.page.place(line))
    }

    /// Spans, unlike blocks, may stand anywhere that Markdown allows text.
    fn displayed(&mut self, parts: &[Node], line: usize) -> String {
        let (id, number) = self.equation.take().map_or_else(<_>::default, |label| {
            let number =
                format!(r#"<span class="equation-number">{}</span>"#, label.text());
            (format!(r#" id="{}""#, label.id()), number)
        });
        let formula = self.formula(parts, true, line);
        let body = format!(r#"<span class="equation-body">{formula}</span>"#);
        format!(r#"<span class="equation"{id}>{body}{number}</span>"#)
    }

    fn directive(&mut self, call: &Call, following: &[Node]) -> String {
        let output = self.try_directive(call, following).unwrap_or_else(|error| {
            self.fail(call.line, error);
            "?".into()
        });
        let margin = call.margin.as_deref().unwrap_or_default();
        output.replace('\n', &format!("\n{margin}"))
    }

    fn try_directive(&mut self, call: &Call, following: &[Node]) -> Result<String> {
        let directive = directives::find(&call.name)?;
        let name = &call.name;
        if self.in_formula && directive.form != Form::Number {
            bail!("`{name}` cannot stand in a formula");
        }
        if name == "equation" {
            let blank = |node: &&Node| match node {
                Node::Text(text) => text.trim_matches([' ', '\n', '>']).is_empty(),
                _ => false,
            };
            let next = following.iter().find(|node| !blank(node));
            if !matches!(next, Some(Node::Formula { display: true, .. })) {
                bail!("`equation` goes on the line before a `$$` formula");
            }
        }
        let output = (directive.expand)(call, self)?;
        if matches!(directive.form, Form::Number | Form::Inline) {
            return Ok(output);
        }
        if call.margin.is_none() {
            bail!("`{name}` must start a line");
        }
        Ok(format!("\n{output}\n\n"))
    }
}

/// The text of the last heading, without any `{#id}`.
fn last_heading(markdown: &str) -> Option<&str> {
    let line = markdown.lines().rfind(|line| line.starts_with("##"))?;
    line.trim_start_matches(['#', ' ']).split(" {#").next()
}

/// Removes the gap that a directive which prints nothing would leave: a blank line
/// in a paragraph, or a space before a full stop. Returns how much of the following
/// text to drop.
fn close_gap(markdown: &mut String, call: &Call, following: &str) -> usize {
    if following.starts_with(['.', ',', ';', ':', ')']) {
        markdown.truncate(markdown.trim_end().len());
    } else if let Some(margin) = &call.margin
        && following.starts_with('\n')
        && markdown.ends_with(margin)
    {
        markdown.truncate(markdown.len() - margin.len());
        return 1;
    }
    0
}
