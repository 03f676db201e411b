//! The passes over the book: parse, run, number, expand, typeset, check.

use crate::diagnostics::Diagnostics;
use crate::expand::{Context, Facts, Products};
use crate::fragments::Fragments;
use crate::labels::Labels;
use crate::links::{self, Targets};
use crate::page::Page;
use crate::runs::Runs;
use crate::wasm::Compiled;
use crate::{Options, editor, examples, fences, labs, progress, theme};
use anyhow::Result;
use mdbook_driver::book::{Book, BookItem, SectionNumber};
use std::collections::HashMap;
use std::path::Path;

/// Carries out the directives of the selected chapters, and turns the others into
/// drafts. The chapters are left with markers for the fragments that it returns,
/// together with the wasm files that the chapters expect.
pub fn run(
    book: &mut Book,
    options: &Options,
    api: Option<&Path>,
    mut diagnostics: Diagnostics,
) -> Result<(Fragments, Compiled)> {
    let (root, whole_book) = (&options.root, options.only.is_empty());
    let pages: Vec<_> =
        book.chapters().filter_map(|c| Page::new(c, options)).collect();
    let typesetting = theme::assemble(root)?;
    let (runs, outputs) =
        progress::phase("running experiments and examples", || {
            compute(&pages, options, &mut diagnostics)
        });
    let wasm = Compiled {
        labs: labs::compile(&pages, options)?,
        checks: editor::compile(&pages, options)?,
    };
    let labels = Labels::collect(&pages, &mut diagnostics);
    let facts = Facts {
        options,
        pages: &pages,
        drafts: drafts(book),
        labels,
        runs,
        outputs,
        api,
        labs_run: wasm.labs.is_some(),
        has_editors: wasm.checks.is_some(),
    };

    let mut selected: Vec<_> = pages.iter().filter(|page| page.selected).collect();
    selected.sort_by_key(|page| page.calls("index").next().is_some());
    let mut products = Products { diagnostics, ..Products::default() };
    progress::phase("filling in the pages", || {
        selected.iter().for_each(|page| expand(page, &facts, &mut products));
    });

    let Products { pages: expanded, mut fragments, mut diagnostics, .. } = products;
    progress::phase("setting the formulas", || {
        fragments.render(typesetting, root, whole_book, &mut diagnostics)
    })?;
    let mut expanded: HashMap<_, _> = (expanded.iter())
        .map(|(page, markdown)| {
            (page.stem.as_str(), fragments.label_markers(markdown))
        })
        .collect();
    let ids =
        expanded.iter().map(|(stem, text)| (*stem, links::ids(text))).collect();
    let targets = Targets { root, pages: &pages, ids, api, whole_book };
    for page in selected {
        targets.check(page, &mut diagnostics);
    }
    diagnostics.finish()?;

    book.for_each_chapter_mut(|chapter| {
        let stem =
            chapter.path.as_deref().and_then(Path::file_stem).unwrap_or_default();
        let stem = stem.to_string_lossy();
        if let Some(number) = crate::page::chapter_number(&stem) {
            chapter.number = Some(SectionNumber::new([number]));
        }
        match expanded.remove(&*stem) {
            Some(markdown) => chapter.content = markdown,
            None => (chapter.path, chapter.source_path) = (None, None),
        }
    });
    Ok((fragments, wasm))
}

/// Runs the experiments and the examples, side by side.
fn compute(
    pages: &[Page],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Runs, examples::Outputs) {
    std::thread::scope(|scope| {
        let outputs = scope.spawn(|| examples::run_all(pages, options));
        let runs = Runs::compute(pages, options, diagnostics);
        (runs, outputs.join().expect("running the examples does not panic"))
    })
}

fn expand<'a>(page: &'a Page, facts: &'a Facts<'a>, products: &mut Products<'a>) {
    page.report_syntax(&mut products.diagnostics);
    fences::check(page, &mut products.diagnostics);
    let mut context = Context::new(facts, page, products);
    let markdown = number_title(context.expand(&page.parsed.nodes), page);
    products.pages.push((page, markdown));
}

fn drafts(book: &Book) -> Vec<u32> {
    let number = |item: &BookItem| match item {
        BookItem::Chapter(chapter) if chapter.is_draft_chapter() => {
            chapter.number.as_ref()?.first().copied()
        }
        _ => None,
    };
    book.iter().filter_map(number).collect()
}

/// Gives a chapter's title its number, which the stylesheet shows.
fn number_title(markdown: String, page: &Page) -> String {
    let title = markdown.lines().find(|line| line.starts_with("# "));
    match title.zip(page.number) {
        Some((title, number)) if !title.ends_with('}') => markdown.replacen(
            title,
            &format!("{title} {{data-chapter={number}}}"),
            1,
        ),
        _ => markdown,
    }
}
