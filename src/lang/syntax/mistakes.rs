//! The likely cause of a syntax error, and a form that works.

use engine::control::Error;

pub(crate) fn slashes() -> Error {
    let hint = "a comment begins with #; in a cell, a // b on one line is a quotient of numbers, rounded down";
    Error::invalid("`//` has no meaning here").with_hint(hint)
}

const CHOICE_HINT: &str = "a choice is written like 1 if 2 > 0 else -1";

/// The error for a token that does not fit, given the text before it and from it on.
pub(crate) fn for_token(before: &str, rest: &str, wanted: &str) -> Option<Error> {
    let line = before.rsplit(['\n', ';']).next().unwrap_or_default().trim_start();
    let openers = ["if ", "elseif ", "else", "for ", "while ", "def "];
    let is_header = openers.iter().any(|word| line.starts_with(word));
    let is_at = |mark: &str| {
        rest.starts_with(mark) || before.ends_with(&mark[..1]) && rest.starts_with(&mark[1..])
    };
    let (cause, hint) = match rest.chars().next()? {
        '/' if is_at("//") => return Some(slashes()),
        '=' | '>' if is_at("=>") => (
            "`=>` has no meaning here",
            "an option is written like order=lex, and a substitution like subs(f, [x], [1])",
        ),
        '-' | '→' | '↦' if rest.starts_with("->") || !rest.starts_with('-') => (
            "an arrow follows only the parameters of a function",
            "write a -> a^2 or (a, b) -> a + b, in brackets where it is an operand",
        ),
        ':' if line.contains("lambda") => {
            ("a function is written with an arrow", "write a -> a^2 or (a, b) -> a + b")
        }
        '?' if !line.is_empty() => ("`?` is no operator", CHOICE_HINT),
        'i' if rest.starts_with("if ") && wanted == "a value" => {
            ("`if` cannot begin a value", CHOICE_HINT)
        }
        'e' if rest.starts_with("else ") && line.contains(" for ") && wanted.starts_with('`') => (
            "an `if` after `for` is a filter, and has no `else`",
            "a choice stands before the `for`, as in [a if a > 0 else 0 for a in [-1, 1]]",
        ),
        ':' if rest.starts_with(":=") => ("`:=` has no meaning here", "assign with =, as in n = 3"),
        ':' if is_header => (
            "a block has no colon, and closes with `end`",
            "write it like: for i in 1..3 print(i) end",
        ),
        ':' => ("`:` is no operator", "quotient(I, J) is the colon ideal, and 1..3 is a range"),
        '=' if is_header => {
            ("`=` assigns, and does not compare", "a condition is written like a == b")
        }
        '=' if before.trim_end().ends_with(']') && !wanted.starts_with('`') => (
            "an item cannot be assigned to, since values never change",
            "make a new list, as in L = append(L, f) or L = [f] + L[2..len(L)]",
        ),
        '=' => (
            "here `=` assigns to a name, and does not make an equation",
            "an equation stands in a list, as in solve([x + y = 1, x = y, z = 0]), or is written with ==, as in E = x + y == 1",
        ),
        ',' if wanted == "`)`" || wanted.ends_with("end of the statement") => (
            "commas make a list only between square brackets",
            "write ideal(f, g) or ⟨f, g⟩ for an ideal, [f, g] for a list, and vector(f, g) for a vector",
        ),
        '&' | '|' => {
            ("this character has no meaning here", "conditions are joined with `and` and `or`")
        }
        '!' => (
            "`!` has no meaning here",
            "write `not c` for a negation, a != b for inequality, and factorial(n) for n!",
        ),
        '⊂' | '⊃' => (
            "this sign can mean proper inclusion or any",
            "write I ⊆ J, and add `and I != J` for a proper one",
        ),
        '0'..='9' if matches!(wanted, "`)`" | "`]`") || wanted.starts_with("an operator") => (
            "expected an operator before this number",
            "write * for a product and ^ for a power, and no spaces inside a number",
        ),
        _ => return None,
    };
    Some(Error::invalid(cause).with_hint(hint))
}
