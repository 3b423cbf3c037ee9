//! Our spelling of a line that was pasted from Singular, Macaulay2 or Sage.

use super::vocabulary::{IsOurs, our_name};
use crate::syntax::diagnostic::Source;
use crate::syntax::file_names::listed;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::{mistakes, parser};
use engine::algebra::number::primes::is_prime;
use engine::control::{Control, Error};

/// The line in our language, or what it needs that we do not have.
type Translation = Result<String, &'static str>;

fn between(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.split_once(open)?.1.rsplit_once(close)?.0)
}

fn without_brackets(text: &str) -> &str {
    text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(text)
}

/// The field whose characteristic is the first number in the text.
fn field(text: &str) -> String {
    let digits = text.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty());
    digits.filter(|p| *p != "0").map_or("QQ".into(), |p| format!("GF({p})"))
}

/// Singular's `x(1..3)` is our `x[1..3]`.
fn variables(text: &str) -> Vec<String> {
    let ours = |name: &str| match name.trim_matches(['\'', '"']) {
        name if name.contains("_(") => name.into(),
        name => name.replace(")(", ", ").replace('(', "[").replace(')', "]"),
    };
    listed(text).map(ours).collect()
}

/// The keyword for the order that the text names, if that is not the default.
fn named_order(text: &str) -> Result<String, &'static str> {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).collect();
    let has = |names: &[&str]| words.iter().any(|word| names.contains(word));
    if has(&["ds", "ls", "Ds", "ws", "Ws", "negdegrevlex", "neglex", "negdeglex"]) {
        Err("there are no local orders here")
    } else if has(&["Eliminate", "Weights", "ProductOrder", "TermOrder", "M", "a", "rp"]) {
        Err("here such an order is made with block(…), weights(…) or matrix_order(…)")
    } else if has(&["lp", "lex", "Lex"]) {
        Ok(", order=lex".into())
    } else if has(&["Dp", "Wp", "deglex", "GLex"]) {
        Ok(", order=grlex".into())
    } else {
        Ok(String::new())
    }
}

fn ring(name: &str, field: &str, variables: &[String], keywords: &str) -> String {
    format!("{} = {field}[{}{keywords}]", name.trim(), variables.join(", "))
}

/// The names after the characteristic are parameters, but after a power of a prime the generator.
fn singular_field(text: &str, has_minpoly: bool) -> Translation {
    let (size, names) = without_brackets(text).split_once(',').unwrap_or((text, ""));
    let names = variables(names).join(", ");
    if has_minpoly || size.contains(char::is_lowercase) {
        Err(
            "here the coefficients are exact, as in QQ, GF(7), QQ(a, b), QQ(w, w^2 + 1) or GF(9, w, w^2 + 1)",
        )
    } else if names.is_empty() {
        Ok(field(size))
    } else if size.trim().parse::<u32>().is_ok_and(|q| q > 0 && !is_prime(q.into())) {
        Ok(format!("GF({}, {names})", size.trim()))
    } else if names.contains('[') {
        Err("here each parameter is named, as in QQ(a1, a2, a3)[x, y]")
    } else {
        Ok(format!("{}({names})", field(size)))
    }
}

/// A field in the notation of Sage or Macaulay2.
fn named_field(text: &str) -> Translation {
    if text.to_lowercase().contains("frac") {
        return Err("here the parameters follow the field, as in QQ(a, b)[x, y] or GF(7)(a)[x]");
    }
    Ok(field(text))
}

fn singular_order(text: &str, variables: &[String]) -> Translation {
    let blocks: Vec<&str> =
        listed(without_brackets(text)).filter(|block| !matches!(*block, "c" | "C")).collect();
    let order = named_order(text)?;
    if let [only] = blocks[..] {
        let degrees = between(only, '(', ')').filter(|_| only.starts_with(['w', 'W']));
        return Ok(order + &degrees.map(|list| format!(", degrees=[{list}]")).unwrap_or_default());
    }
    let (mut rest, mut ours) = (variables, Vec::new());
    for block in blocks {
        let size = between(block, '(', ')').map_or(Some(rest.len()), |size| size.parse().ok());
        let has_range = variables.iter().any(|name| name.contains(".."));
        let size = size.filter(|_| !has_range && !block.starts_with(['w', 'W']));
        let advice = "here a product order is written like order=block(grevlex(x), grevlex(y, z))";
        let (names, later) = size.and_then(|size| rest.split_at_checked(size)).ok_or(advice)?;
        let keyword = named_order(block)?;
        let name = keyword.strip_prefix(", order=").unwrap_or("grevlex");
        ours.push(format!("{name}({})", names.join(", ")));
        rest = later;
    }
    Ok(format!(", order=block({})", ours.join(", ")))
}

fn singular_ring(name: &str, value: &str, has_minpoly: bool) -> Option<Translation> {
    let [coefficients, names, order] = listed(value).collect::<Vec<_>>()[..] else { return None };
    let variables = variables(without_brackets(names));
    let field = singular_field(coefficients, has_minpoly);
    let order = singular_order(order, &variables);
    Some(field.and_then(|field| Ok(ring(name, &field, &variables, &order?))))
}

fn singular_matrix(declared: &str, value: &str) -> Option<String> {
    let (name, _) = declared.split_once('[')?;
    let width: usize =
        declared.rsplit_once('[')?.1.trim_end_matches(']').parse().ok().filter(|&w| w > 0)?;
    let entries: Vec<&str> = listed(value).collect();
    let rows: Vec<String> =
        entries.chunks(width).map(|row| format!("[{}]", row.join(", "))).collect();
    Some(format!("{name} = matrix([{}])", rows.join(", ")))
}

/// A value that is one call of a function of theirs, with our name for that.
fn renamed_call(value: &str, is_ours: IsOurs) -> Option<String> {
    let (function, arguments) = value.split_once('(').filter(|_| listed(value).count() == 1)?;
    let ours = our_name(function, is_ours)?;
    Some(format!("{ours}({arguments}"))
}

fn singular(line: &str, is_ours: IsOurs) -> Option<Translation> {
    let (keyword, rest) = line.split(';').next()?.split_once(' ')?;
    if keyword == "LIB" {
        return Some(Err("here there are no libraries to load, and help() lists all functions"));
    }
    let (name, value) = rest.split_once('=').map(|(name, value)| (name.trim(), value.trim()))?;
    let call = renamed_call(value, is_ours);
    let ours = match keyword {
        _ if name.is_empty() => return None,
        "ring" => return singular_ring(name, value, line.contains("minpoly")),
        "matrix" => return singular_matrix(name, value).map(Ok),
        "qring" => {
            "ring() / ".to_string() + value.strip_prefix("std").map_or(value, without_brackets)
        }
        "ideal" => call.unwrap_or_else(|| format!("ideal({value})")),
        "list" | "intvec" => call.unwrap_or_else(|| format!("[{value}]")),
        "poly" | "int" | "number" | "def" => call.unwrap_or(value.into()),
        _ => return None,
    };
    Some(Ok(format!("{name} = {ours}")))
}

/// Whether `//` is followed by prose, as in `n = 6 // the degree`, and not by a divisor.
fn has_singular_comment(line: &str) -> bool {
    let mut after = lexer::tokens(line).skip_while(|token| token.kind != Kind::Mark("//")).skip(1);
    let (Some(first), Some(second)) = (after.next(), after.next()) else { return false };
    let is_word = |kind| matches!(kind, Kind::Name | Kind::Number);
    let are_words =
        is_word(first.kind) && is_word(second.kind) && first.span.end < second.span.start;
    // The step of a range, or the block of a loop, may follow a divisor.
    let is_code = second.span.of(line) == "by"
        || after.next().is_some_and(|third| matches!(third.kind, Kind::Mark("(" | "=")));
    // A colon that ends the line is that of a block in Python.
    let is_label = second.kind == Kind::Mark(":") && !line.ends_with(':');
    are_words && !is_code || is_label
}

fn sage(line: &str, is_ours: IsOurs) -> Option<Translation> {
    let declared = |name: &str, value: &str, names: &str| {
        let coefficients = value.split(',').next().unwrap_or_default();
        let order = named_order(value.split_once("order").map_or("", |(_, order)| order))?;
        Ok(ring(name, &named_field(coefficients)?, &variables(names), &order))
    };
    if let Some((name, rest)) = line.split_once(".<") {
        let (names, value) = rest.split_once('>')?;
        return Some(declared(name, value, names));
    }
    if let Some((name, value)) = line.split_once('=')
        && value.trim().starts_with("PolynomialRing(")
    {
        return Some(declared(name, value, value.split(['\'', '"']).nth(1).unwrap_or("x, y")));
    }
    let (front, call) =
        line.rsplit_once('.').filter(|(_, call)| call.starts_with(char::is_alphabetic))?;
    let (before, object) = front.split_at(front.rfind([' ', '=', '(']).map_or(0, |at| at + 1));
    let (method, arguments) = (call.split_once('(')?.0, between(call, '(', ')')?);
    let (ours, arguments) = match method {
        "reduce" => ("normal_form", [arguments, object]),
        "ideal" => (method, ["", arguments]),
        _ => (our_name(method, is_ours)?, [object, arguments]),
    };
    let arguments: Vec<_> = arguments.into_iter().filter(|text| !text.is_empty()).collect();
    Some(Ok(format!("{before}{ours}({})", arguments.join(", "))))
}

fn macaulay2(line: &str) -> Option<Translation> {
    if line.starts_with("--") {
        return Some(Err("here a comment begins with #"));
    }
    let (name, value) =
        line.split_once('=').filter(|(_, value)| value.contains("ZZ/") || value.contains("=>"))?;
    let (options, names): (Vec<&str>, Vec<&str>) =
        listed(between(value, '[', ']')?).partition(|part| part.contains("=>"));
    let keyword =
        |option: &&str| match option.split_once("=>").map(|(key, value)| (key.trim(), value)) {
            Some(("MonomialOrder", order)) if !order.contains('{') => named_order(order),
            Some(("Degrees", list)) => {
                Ok(format!(", degrees=[{}]", between(list, '{', '}').unwrap_or(list)))
            }
            _ => Err("here a ring takes order= and degrees=, as in QQ[x, y, order=lex]"),
        };
    let coefficients = value.split('[').next()?;
    let keywords: Translation = options.iter().map(keyword).collect();
    let variables = variables(&names.join(","));
    Some(named_field(coefficients).and_then(|field| Ok(ring(name, &field, &variables, &keywords?))))
}

/// The error for a line that failed, if it is written in another system's language. A line that
/// parses is ours, unless it has words that only they use.
pub(crate) fn error_for(line: &str, is_ours: IsOurs, is_syntax_error: bool) -> Option<Error> {
    let line = Some(line.trim()).filter(|line| line.len() < 2000 && !line.contains('#'))?;
    let has_their_words =
        line.starts_with("--") || line.contains("ZZ/") || line.contains("PolynomialRing(");
    let parses = |ours: &String| parser::parse(&Source::new("", ours), &Control::default()).is_ok();
    let found = [
        ("Singular", singular(line, is_ours)),
        ("Macaulay2", macaulay2(line)),
        ("Sage", sage(line, is_ours)),
    ];
    let error = |(system, translation): (&str, Option<Translation>)| {
        let hint = match translation? {
            Ok(ours) => format!("here it is written {}", Some(ours).filter(parses)?),
            Err(lack) => lack.into(),
        };
        Some(Error::invalid(format!("this looks like the language of {system}")).with_hint(hint))
    };
    let translated =
        found.into_iter().filter(|_| is_syntax_error || has_their_words).find_map(error);
    translated.or_else(|| has_singular_comment(line).then(mistakes::slashes))
}
