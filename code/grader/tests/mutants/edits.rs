//! Finds the small edits that can be made to a model answer.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

const OPERATORS: &[(&str, &[&str])] = &[
    ("+", &["-"]),
    ("-", &["+"]),
    ("*", &["/"]),
    ("/", &["*"]),
    ("%", &["/"]),
    ("+=", &["-=", "="]),
    ("-=", &["+=", "="]),
    ("*=", &["/=", "="]),
    ("/=", &["*="]),
    ("^=", &["|="]),
    ("|=", &["&="]),
    ("&=", &["|="]),
    ("<", &["<=", ">"]),
    ("<=", &["<", ">="]),
    (">", &[">=", "<"]),
    (">=", &[">", "<="]),
    ("==", &["!="]),
    ("!=", &["=="]),
    ("&&", &["||"]),
    ("||", &["&&"]),
    ("&", &["|"]),
    ("|", &["&"]),
    ("^", &["|"]),
    ("<<", &[">>"]),
    (">>", &["<<"]),
    ("..", &["..="]),
    ("..=", &[".."]),
    ("break", &["continue"]),
    ("continue", &["break"]),
    ("true", &["false"]),
    ("false", &["true"]),
    ("min", &["max"]),
    ("max", &["min"]),
    ("floor", &["ceil"]),
    ("ceil", &["floor"]),
    ("any", &["all"]),
    ("all", &["any"]),
    ("sin", &["cos"]),
    ("cos", &["sin"]),
    ("wrapping_add", &["wrapping_sub"]),
    ("wrapping_sub", &["wrapping_add"]),
];

/// Methods whose call is left out.
const DROPPED: &[&str] = &["abs", "sqrt", "exp", "ln", "rev", "min", "max", "powi"];

/// A model answer with one edit.
pub struct Mutant {
    /// The function, and the line with the edit marked in it. It names the mutant.
    pub name: String,
    pub code: String,
}

/// Every mutant of what the learner writes: the marked parts, or else all but `main`.
pub fn mutants(source: &str) -> Vec<Mutant> {
    let file = syn::parse_file(source).expect("a model answer is Rust");
    let mut finder = Finder { source, item: String::new(), mutants: Vec::new() };
    finder.visit_file(&file);
    finder.mutants
}

struct Finder<'a> {
    source: &'a str,
    /// The function or constant that is being read.
    item: String,
    mutants: Vec<Mutant>,
}

impl Finder<'_> {
    fn is_learners(&self, place: usize) -> bool {
        let before = &self.source[..place];
        let is_marked =
            before.rfind("// BEGIN SOLUTION") > before.rfind("// END SOLUTION");
        self.item != "main"
            && (is_marked || !self.source.contains("// BEGIN SOLUTION"))
    }

    fn replace(&mut self, range: Range<usize>, new: &str) {
        if !self.is_learners(range.start) {
            return;
        }
        let (before, rest) = self.source.split_at(range.start);
        let (old, after) = rest.split_at(range.len());
        let start = before.rsplit('\n').next().unwrap_or_default().trim_start();
        let end = after.lines().next().unwrap_or_default();
        let first_line = old.lines().next().unwrap_or_default();
        let edit = format!("«{first_line} → {new}»").replace(" »", "»");

        let mut name = format!("{}: {start}{edit}{end}", self.item);
        while self.mutants.iter().any(|other| other.name == name) {
            name += " (again)";
        }
        self.mutants.push(Mutant { name, code: [before, new, after].concat() });
    }

    fn swap(&mut self, token: &impl Spanned) {
        let range = token.span().byte_range();
        let old = &self.source[range.clone()];
        for (_, others) in OPERATORS.iter().filter(|(operator, _)| *operator == old)
        {
            for other in *others {
                self.replace(range.clone(), other);
            }
        }
    }

    fn narrow(&mut self, cast: &syn::ExprCast) {
        let range = cast.ty.span().byte_range();
        let wide = &self.source[range.clone()];
        let narrow = match wide {
            "u128" => "u32",
            "i128" => "i32",
            "u16" | "u32" | "u64" | "usize" | "f64" => "u8",
            "i16" | "i32" | "i64" | "isize" => "i8",
            _ => return,
        };
        self.replace(range, &format!("{narrow} as {wide}"));
    }
}

impl<'ast> Visit<'ast> for Finder<'_> {
    fn visit_signature(&mut self, signature: &'ast syn::Signature) {
        self.item = signature.ident.to_string();
    }

    fn visit_item_const(&mut self, constant: &'ast syn::ItemConst) {
        let outer = std::mem::replace(&mut self.item, constant.ident.to_string());
        self.visit_expr(&constant.expr);
        self.item = outer;
    }

    fn visit_stmt(&mut self, statement: &'ast syn::Stmt) {
        if let syn::Stmt::Expr(expression, semicolon) = statement {
            let is_guard = matches!(expression, syn::Expr::If(test) if test.else_branch.is_none());
            if semicolon.is_some() || is_guard {
                self.replace(statement.span().byte_range(), "");
            }
        }
        visit::visit_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &'ast syn::Expr) {
        match expression {
            syn::Expr::Binary(binary) => self.swap(&binary.op),
            syn::Expr::Range(range) => self.swap(&range.limits),
            syn::Expr::Break(_) | syn::Expr::Continue(_) => self.swap(expression),
            syn::Expr::Cast(cast) => self.narrow(cast),
            syn::Expr::Unary(unary) if !matches!(unary.op, syn::UnOp::Deref(_)) => {
                self.replace(unary.op.span().byte_range(), "");
            }
            syn::Expr::MethodCall(call) => {
                self.swap(&call.method);
                if DROPPED.iter().any(|name| call.method == name) {
                    let start = call.dot_token.span().byte_range().start;
                    self.replace(start..call.span().byte_range().end, "");
                }
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_lit(&mut self, literal: &'ast syn::Lit) {
        let range = literal.span().byte_range();
        match literal {
            syn::Lit::Bool(truth) => self.swap(truth),
            syn::Lit::Int(integer) if !integer.suffix().starts_with('f') => {
                let value: u128 = integer.base10_parse().expect("it fits");
                for other in [value + 1].into_iter().chain(value.checked_sub(1)) {
                    self.replace(
                        range.clone(),
                        &format!("{other}{}", integer.suffix()),
                    );
                }
            }
            syn::Lit::Float(real) => {
                let value: f64 = real.base10_parse().expect("it is a number");
                let other = if value == 0.0 { 1.0 } else { 2.0 * value };
                self.replace(range, &format!("{other:?}{}", real.suffix()));
            }
            _ => {}
        }
    }

    /// What `vec!` holds is written as an array would be.
    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        if call.path.is_ident("vec") {
            let array =
                TokenTree::from(Group::new(Delimiter::Bracket, call.tokens.clone()));
            self.visit_expr(&syn::parse2(array.into()).expect("it is an array"));
        }
    }
}

#[test]
fn each_kind_of_edit_is_made_within_the_markers() {
    let source = "fn f(n: u64) -> f64 {\n    g(7);\n    // BEGIN SOLUTION\n    \
        for _ in 0..n {\n        g(vec![-n]);\n    }\n    (n as f64 * 0.5).abs()\n    \
        // END SOLUTION\n}\n";
    let all = mutants(source);
    let names: Vec<&str> = all.iter().map(|mutant| mutant.name.as_str()).collect();
    assert_eq!(
        names,
        [
            "f: for _ in 0«.. → ..=»n {",
            "f: for _ in «0 → 1»..n {",
            "f: «g(vec![-n]); →»",
            "f: g(vec![«- →»n]);",
            "f: (n as f64 * 0.5)«.abs() →»",
            "f: (n as f64 «* → /» 0.5).abs()",
            "f: (n as «f64 → u8 as f64» * 0.5).abs()",
            "f: (n as f64 * «0.5 → 1.0»).abs()",
        ]
    );
    assert_eq!(all[1].code, source.replace("0..n", "1..n"));
}
