//! Turns Markdown with `$…$` mathematics into text for comments and terminals.
//!
//! A command that is not known here keeps its backslash, which the self-test reports.

/// With `// ` before it, a line then fits the 85 columns of the code.
const WIDTH: usize = 80;

/// Commands, each followed by what it becomes.
const SYMBOLS: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η \
    theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ \
    psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Omega Ω ell ℓ sum Σ \
    prod Π int ∫ infty ∞ partial ∂ nabla ∇ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ \
    rceil ⌉ lvert | rvert | vert | mid | lVert ‖ rVert ‖ | ‖ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ \
    neq ≠ ll ≪ gg ≫ lt < gt > approx ≈ simeq ≃ sim ~ equiv ≡ propto ∝ pm ± mp ∓ times × \
    cdot · oplus ⊕ odot ⊙ to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ mapsto ↦ \
    in ∈ dots … ldots … cdots … prime ′ top T circ ° bmod mod mod mod { { } } % % _ _";
const FUNCTIONS: &str = "ln log exp sin cos tan sinh cosh tanh arctan arcsin arccos min max \
    gcd det lim Pr";
const SILENT: &str =
    "left right big Big bigl bigr Bigl Bigr displaystyle textstyle limits !";
const FONTS: &str = "mathrm mathbf mathit mathsf mathtt mathcal mathbb boldsymbol text \
    texttt operatorname vec";
const SUPERSCRIPTS: (&str, &str) = ("0123456789+-n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ");
const SUBSCRIPTS: (&str, &str) = ("0123456789", "₀₁₂₃₄₅₆₇₈₉");

/// Keeps a formula on one line while the text round it is wrapped.
const UNBROKEN_SPACE: char = '\u{a0}';

pub(crate) fn plain(markdown: &str) -> String {
    let mut blocks = Vec::new();
    for (index, part) in markdown.split("```").enumerate() {
        if index % 2 == 1 {
            let code = part.lines().skip(1).map(|line| format!("    {line}"));
            blocks.push(code.collect::<Vec<_>>().join("\n"));
            continue;
        }
        for (index, part) in part.split("$$").enumerate() {
            if index % 2 == 1 {
                blocks.push(format!("    {}", formula(part)));
            } else {
                let paragraphs = part.split("\n\n").map(str::trim);
                blocks.extend(
                    paragraphs.filter(|text| !text.is_empty()).map(paragraph),
                );
            }
        }
    }
    blocks.join("\n\n").replace(UNBROKEN_SPACE, " ")
}

/// Wraps a paragraph or each item of a list. A table keeps its lines.
fn paragraph(text: &str) -> String {
    if text.starts_with('|') {
        return inline(text);
    }
    let marker_width = |line: &str| {
        let (marker, _) = line.split_once(' ')?;
        let numbered =
            marker.strip_suffix('.').is_some_and(|n| n.parse::<u8>().is_ok());
        (marker == "-" || numbered).then_some(marker.len() + 1)
    };
    let lines: Vec<&str> = text.lines().collect();
    let items = lines.chunk_by(|_, next| marker_width(next).is_none());
    let wrapped = |item: &[&str]| {
        wrap(&inline(&item.join(" ")), marker_width(item[0]).unwrap_or(0))
    };
    items.map(wrapped).collect::<Vec<_>>().join("\n")
}

/// Text whose words still depend on the language is left for [`Language::verdict`].
///
/// [`Language::verdict`]: crate::Language::verdict
pub(crate) fn wrap(text: &str, indent: usize) -> String {
    if text.contains(crate::language::OPEN) {
        return text.to_owned();
    }
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_ascii_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line += &format!(" {word}");
            }
            Some(_) => lines.push(format!("{:indent$}{word}", "")),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

/// Converts formulas, and drops bold marks and the targets of links.
fn inline(mut text: &str) -> String {
    let mut output = String::new();
    while let Some(first) = text.chars().next() {
        let rest = &text[first.len_utf8()..];
        text = if let ('$' | '`', Some((inside, after))) =
            (first, rest.split_once(first))
        {
            let inside =
                if first == '$' { formula(inside) } else { format!("`{inside}`") };
            output += &inside.replace(' ', &UNBROKEN_SPACE.to_string());
            after
        } else if let Some(after) = text.strip_prefix("**") {
            after
        } else if first == '['
            && let Some((label, target)) = rest.split_once(']')
            && let Some((_, after)) =
                target.strip_prefix('(').and_then(|t| t.split_once(')'))
        {
            output += &inline(label);
            after
        } else {
            output.push(first);
            rest
        };
    }
    output
}

fn formula(mut latex: &str) -> String {
    let mut output = String::new();
    while !latex.is_empty() {
        output += &next_piece(&mut latex);
    }
    let spaced = output.split_whitespace().collect::<Vec<_>>().join(" ");
    spaced
        .replace("⟨ ", "⟨")
        .replace(" ⟩", "⟩")
        .replace("( ", "(")
        .replace(" )", ")")
}

/// Converts one letter, one command with its arguments, or one group in braces.
fn next_piece(latex: &mut &str) -> String {
    let Some(first) = latex.chars().next() else { return String::new() };
    *latex = &latex[first.len_utf8()..];
    match first {
        '{' => {
            let mut group = String::new();
            while !latex.is_empty() && !latex.starts_with('}') {
                group += &next_piece(latex);
            }
            *latex = latex.strip_prefix('}').unwrap_or(latex);
            group
        }
        '^' => script('^', &argument(latex), SUPERSCRIPTS),
        '_' => script('_', &argument(latex), SUBSCRIPTS),
        '\\' => command(latex),
        '~' => " ".to_owned(),
        _ => first.to_string(),
    }
}

fn argument(latex: &mut &str) -> String {
    *latex = latex.trim_start();
    next_piece(latex).trim().to_owned()
}

fn command(latex: &mut &str) -> String {
    let letters = latex.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, rest) = latex.split_at_checked(letters.max(1)).unwrap_or(("", latex));
    *latex = rest;
    let listed = |list: &str| list.split_whitespace().any(|word| word == name);
    match name {
        "frac" | "tfrac" | "dfrac" => {
            let (above, below) = (argument(latex), argument(latex));
            format!("{}/{} ", bracketed(&above), bracketed(&below))
        }
        "binom" => format!("C({}, {})", argument(latex), argument(latex)),
        "sqrt" => format!("√{}", bracketed(&argument(latex))),
        "pmod" => format!(" (mod {})", argument(latex)),
        "hat" | "widehat" => argument(latex) + "\u{302}",
        "tilde" => argument(latex) + "\u{303}",
        "bar" | "overline" => bracketed(&argument(latex)) + "\u{304}",
        "," | ";" | ":" | " " | "quad" | "qquad" => " ".to_owned(),
        _ if listed(FONTS) => next_piece(latex),
        _ if listed(FUNCTIONS) => name.to_owned(),
        _ if listed(SILENT) => String::new(),
        _ => {
            let words: Vec<&str> = SYMBOLS.split_whitespace().collect();
            let pair = words.chunks(2).find(|pair| pair[0] == name);
            pair.map_or(format!("\\{name}"), |pair| pair[1].to_owned())
        }
    }
}

fn script(mark: char, text: &str, (from, to): (&str, &str)) -> String {
    let small = text.chars().map(|letter| to.chars().nth(from.find(letter)?));
    small.collect::<Option<String>>().unwrap_or_else(|| {
        let is_word = mark == '_' && text.chars().all(char::is_alphanumeric);
        format!("{mark}{}", if is_word { text.to_owned() } else { bracketed(text) })
    })
}

/// Puts brackets round anything but a number or one symbol with its scripts.
fn bracketed(text: &str) -> String {
    let is_script =
        |letter| SUPERSCRIPTS.1.contains(letter) || SUBSCRIPTS.1.contains(letter);
    let (base, subscript) = text.split_once('_').unwrap_or((text, ""));
    let base = base.trim_end_matches(is_script);
    let is_single = base.chars().count() == 1 || base.parse::<u64>().is_ok();
    if is_single && subscript.chars().all(char::is_alphanumeric) {
        text.to_owned()
    } else {
        format!("({text})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_keep_their_meaning() {
        for (latex, text) in [
            (
                r"\langle R_e^2 \rangle = \frac{N(N+2)}{6(N+1)}",
                "⟨R_e²⟩ = (N(N+2))/(6(N+1))",
            ),
            (r"4\sqrt{p(1-p)/N}", "4√(p(1-p)/N)"),
            (r"e^{-\Delta E/T} \le 10^{-5}", "e^(-Δ E/T) ≤ 10⁻⁵"),
            (r"\frac{1}{2a} x_{n+1} \bmod 2^{31}", "1/(2a) x_(n+1) mod 2³¹"),
            (r"\mathbf{r}_\text{cm} \unknown", r"r_cm \unknown"),
        ] {
            assert_eq!(formula(latex), text);
        }
    }

    #[test]
    fn prose_is_wrapped_and_code_is_not() {
        let item = format!("- {}$a + b$ **end**", "word ".repeat(15));
        let text =
            plain(&format!("See [this](x.md):\n\n{item}\n\n```rust\nf($x$)\n```"));
        let first_line = format!("- {}", "word ".repeat(15).trim_end());
        assert_eq!(
            text,
            format!("See this:\n\n{first_line}\n  a + b end\n\n    f($x$)")
        );
    }
}
