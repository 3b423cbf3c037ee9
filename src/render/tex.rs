//! Names and text in TeX that LaTeX, MathJax and KaTeX all read. The escaping is here and only here.

use crate::algebra::canonical_name;

const GREEK: [(char, &str); 37] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('φ', "varphi"),
    ('ε', "varepsilon"),
    ('θ', "vartheta"),
];

/// The letter that a TeX command such as `alpha` stands for.
pub(crate) fn greek_letter(command: &str) -> Option<char> {
    GREEK.iter().find(|(_, name)| *name == command).map(|(letter, _)| *letter)
}

fn greek_command(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(own, _)| *own == letter).map(|(_, name)| *name)
}

/// Any text, for math mode. Special characters stand outside `\text`, where every engine knows them.
pub(super) fn text(text: &str, font: &str) -> String {
    let (mut out, mut is_open) = (String::new(), false);
    for c in text.chars() {
        let symbol = match c {
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => Some(format!("\\{c}")),
            '\\' => Some("{\\backslash}".into()),
            '^' => Some("{}^{\\wedge}".into()),
            '~' => Some("{\\sim}".into()),
            '<' | '>' | '|' => Some(format!("{{{c}}}")),
            '…' => Some("{\\ldots}".into()),
            '×' => Some("{\\times}".into()),
            _ => greek_command(c).map(|name| format!("{{\\{name}}}")),
        };
        if symbol.is_some() == is_open {
            out += &if is_open { "}".into() } else { format!("\\{font}{{") };
            is_open = !is_open;
        }
        match symbol {
            Some(symbol) => out += &symbol,
            None if c.is_control() || c.is_whitespace() => out.push(' '),
            None => {
                out.push(if c.is_alphanumeric() || c.is_ascii() || "–—’“”·".contains(c) {
                    c
                } else {
                    '?'
                })
            }
        }
    }
    out + if is_open { "}" } else { "" }
}

/// A variable: `x12` is x with the subscript 12, and `alpha` is the Greek letter.
pub(super) fn name(name: &str) -> String {
    let name = canonical_name(name);
    let bare = name.trim_end_matches('\'');
    let at = bare
        .char_indices()
        .skip(1)
        .find(|(_, c)| c.is_ascii_digit() || *c == '_')
        .map_or(bare.len(), |(at, _)| at);
    let word = |word: &str| match word.chars().collect::<Vec<_>>()[..] {
        _ if greek_letter(word).is_some() => format!("{{\\{word}}}"),
        [letter] if letter.is_ascii_alphabetic() => word.into(),
        _ if word.chars().all(|c| c.is_ascii_digit()) => word.into(),
        _ if word.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathit{{{word}}}"),
        _ => format!("{{{}}}", text(word, "textit")),
    };
    let indices: Vec<_> =
        bare[at..].split(['_', ',']).filter(|index| !index.is_empty()).map(word).collect();
    let base = if indices.is_empty() {
        word(&bare[..at])
    } else {
        format!("{}_{{{}}}", word(&bare[..at]), indices.join(","))
    };
    if bare.len() < name.len() { format!("{{{base}{}}}", &name[bare.len()..]) } else { base }
}

/// Our own TeX as plain text.
pub(super) fn to_plain(tex: &str) -> String {
    const SYMBOLS: [(&str, &str); 28] = [
        ("\\operatorname", ""),
        ("\\mathrm", ""),
        ("\\mathbb{Q}", "QQ"),
        ("\\ldots", "…"),
        ("\\cdots", "…"),
        ("\\cdot", "·"),
        ("\\cap", "∩"),
        ("\\infty", "∞"),
        ("\\in", "∈"),
        ("\\notin", "∉"),
        ("\\neq", "≠"),
        ("\\sum", "Σ"),
        ("\\prod", "∏"),
        ("\\mapsto", "↦"),
        ("\\to", "→"),
        ("\\times", "×"),
        ("\\oplus", "⊕"),
        ("\\leftarrow", "←"),
        ("\\le", "≤"),
        ("\\ge", "≥"),
        ("\\det", "det"),
        ("\\deg", "deg"),
        ("\\,", " "),
        ("\\;", " "),
        ("\\sqrt", "√"),
        ("\\theta", "θ"),
        ("\\eta", "η"),
        ("\\varphi", "φ"),
    ];
    SYMBOLS
        .iter()
        .fold(tex.to_string(), |text, (command, symbol)| text.replace(command, symbol))
        .replace(['{', '}', '_'], "")
}

/// About how many characters wide a formula is.
pub(super) fn width(tex: &str) -> usize {
    let (mut width, mut in_command) = (0, false);
    for c in tex.split("\\\\").next().unwrap_or_default().replace("\\begin{pmatrix}", "(").chars() {
        in_command = c == '\\' || in_command && c.is_ascii_alphabetic();
        width +=
            if "+-=".contains(c) { 2 } else { usize::from(!in_command && !"{}^_".contains(c)) };
    }
    width
}
