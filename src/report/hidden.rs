//! Text that its author has hidden from the reader, and that so stays out of a page.

use super::markup::{Element, declarations, edited, elements, text_of};
use super::math;

/// The value that an inline style gives to a property, in small letters.
fn declared(style: Option<&str>, property: &str) -> Option<String> {
    let (_, value) = declarations(style?).rfind(|(name, _)| name.eq_ignore_ascii_case(property))?;
    Some(value.split('!').next()?.trim().to_lowercase())
}

/// Whether an element with these attributes cannot be seen.
pub(super) fn is_hidden(hidden: Option<&str>, style: Option<&str>) -> bool {
    let has = |property, values: &[&str]| {
        declared(style, property).is_some_and(|value| values.contains(&&*value))
    };
    hidden.is_some()
        || has("display", &["none"])
        || has("visibility", &["hidden", "collapse"])
        || has("opacity", &["0", "0.0", "0%"])
        || has("font-size", &["0", "0px", "0pt", "0em", "0%"])
}

/// Whether an element with these attributes has the colour of its background, so that a reader
/// sees its text only by selecting it.
pub(super) fn is_invisible_ink(style: Option<&str>, color: Option<&str>) -> bool {
    let Some(ink) = declared(style, "color").or(color.map(str::to_lowercase)) else { return false };
    match declared(style, "background").or(declared(style, "background-color")) {
        Some(paper) => ink == paper || ink == "transparent",
        None => ["white", "#fff", "#ffffff", "transparent"].contains(&&*ink),
    }
}

/// Sanitised HTML without its hidden elements. Their macros stay, since that is what most are for.
pub(super) fn removed(html: &str) -> String {
    let is_hidden =
        |element: &Element| is_hidden(element.attribute("hidden"), element.attribute("style"));
    let macros = |element: Element| {
        let is_anchor = element.content().is_empty() && element.attribute("id").is_some();
        (!is_anchor)
            .then(|| (element.outer.clone(), math::definitions(&text_of(element.content()))))
    };
    edited(html, elements(html).into_iter().filter(is_hidden).filter_map(macros).collect())
}
