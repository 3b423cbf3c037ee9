//! Our spelling of what was pasted from Singular, Macaulay2 or Sage.

const NAMES: [(&str, &str); 9] = [
    ("std groebner slimgb stdfglm groebner_basis groebnerBasis", "gb"),
    ("reduce NF", "normal_form"),
    ("hilb hilbertSeries", "hilbert_series"),
    ("kbase normal_basis", "standard_monomials"),
    ("vdim vector_space_dimension", "degree"),
    ("lead leadTerm", "lt"),
    ("sat saturation", "saturate"),
    ("res mres free_resolution", "resolution"),
    ("factorize", "factor"),
];

pub(super) fn our_name(name: &str) -> Option<&'static str> {
    NAMES.iter().find(|(theirs, _)| theirs.split(' ').any(|own| own == name)).map(|(_, ours)| *ours)
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.split_once(open)?.1.rsplit_once(close)?.0)
}

/// A ring from the text that gives its field, its variables and its order.
fn ring(name: &str, field: &str, variables: &str, order: &str) -> String {
    let prime: String = field
        .chars()
        .skip_while(|c| !c.is_ascii_digit())
        .take_while(char::is_ascii_digit)
        .collect();
    let field =
        if matches!(prime.as_str(), "" | "0") { "QQ".into() } else { format!("GF({prime})") };
    let variable = |text: &str| match text.trim().trim_matches(['\'', '"']).split_once('(') {
        Some((stem, range)) => range
            .trim_end_matches(')')
            .split("..")
            .map(|i| format!("{stem}{i}"))
            .collect::<Vec<_>>()
            .join(".."),
        None => text.trim().trim_matches(['\'', '"']).into(),
    };
    let has = |words: &[&str]| {
        order.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
    };
    let order = if has(&["lp", "lex", "Lex"]) {
        ", order=lex"
    } else if has(&["Dp", "deglex", "GLex"]) {
        ", order=grlex"
    } else {
        ""
    };
    format!(
        "{} = {field}[{}{order}]",
        name.trim(),
        variables.split(',').map(variable).collect::<Vec<_>>().join(", ")
    )
}

fn singular(line: &str) -> Option<String> {
    let (keyword, rest) = line.split_once(' ')?;
    let (name, value) =
        rest.split(';').next()?.split_once('=').map(|(name, value)| (name.trim(), value.trim()))?;
    match keyword {
        "ring" => {
            let (field, (variables, order)) = value
                .split_once(',')
                .and_then(|(field, rest)| Some((field, rest.rsplit_once(',')?)))?;
            Some(ring(
                name,
                field,
                variables
                    .trim()
                    .strip_prefix('(')
                    .and_then(|list| list.strip_suffix(')'))
                    .unwrap_or(variables),
                order,
            ))
        }
        "ideal" if value.starts_with("std(") => Some(format!("{name} = gb{}", &value[3..])),
        "ideal" => Some(format!("{name} = ideal({value})")),
        "poly" | "int" | "number" => Some(format!("{name} = {value}")),
        _ => None,
    }
}

fn sage(line: &str) -> Option<String> {
    if let Some((name, rest)) = line.split_once(".<") {
        let (variables, value) = rest.split_once('>')?;
        return Some(ring(name, value.split(',').next()?, variables, value));
    }
    if let Some((name, value)) =
        line.split_once('=').filter(|(_, value)| value.trim().starts_with("PolynomialRing("))
    {
        return Some(ring(
            name,
            value.split(',').next()?,
            value.split(['\'', '"']).nth(1).unwrap_or("x, y"),
            value,
        ));
    }
    let (front, call) =
        line.rsplit_once('.').filter(|(_, call)| call.starts_with(char::is_alphabetic))?;
    let (at, (method, _), arguments) = (
        front.rfind([' ', '=', '(']).map_or(0, |at| at + 1),
        call.split_once('(')?,
        between(call, '(', ')')?,
    );
    let arguments: Vec<_> = [&front[at..], arguments]
        .into_iter()
        .skip(usize::from(method == "ideal"))
        .filter(|text| !text.is_empty())
        .collect();
    let ours = our_name(method)
        .or(super::builtins::find(method).map(|builtin| builtin.name()))
        .or((method == "dimension").then_some("dim"))?;
    Some(format!("{}{ours}({})", &front[..at], arguments.join(", ")))
}

fn macaulay2(line: &str) -> Option<String> {
    let (name, value) = line
        .split_once('=')
        .filter(|(_, value)| value.contains("ZZ/") || value.contains("MonomialOrder"))?;
    let inside = between(value, '[', ']')?;
    let (variables, order) = inside.split_once("MonomialOrder").unwrap_or((inside, ""));
    Some(ring(name, value.split('[').next()?, variables.trim().trim_end_matches(','), order))
}

/// A hint for a line that failed, if it is written in another system's language.
pub(super) fn our_spelling(line: &str) -> Option<String> {
    let line = Some(line.trim()).filter(|line| line.len() < 2000 && !line.contains('#'))?;
    let found =
        [("Singular", singular(line)), ("Macaulay2", macaulay2(line)), ("Sage", sage(line))];
    found.into_iter().find_map(|(system, ours)| {
        Some(format!("this looks like {system}; here it is written {}", ours?))
    })
}
