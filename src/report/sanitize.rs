//! HTML from a notebook, with everything removed that could run or load.

use super::notebook::{Bundle, Text};
use base64::prelude::{BASE64_STANDARD, Engine};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

const IMAGES: [(&str, &str); 6] = [
    ("svg", "image/svg+xml"),
    ("png", "image/png"),
    ("jpg", "image/jpeg"),
    ("jpeg", "image/jpeg"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
];
const STYLES: &str = "text-align vertical-align padding margin max-width width height font-size font-weight font-style color opacity \
                      background-color white-space overflow-x overflow-y table-layout border";

/// The coloured boxes of Jupyter's Markdown.
const BOXES: [&str; 5] = ["alert", "alert-info", "alert-success", "alert-warning", "alert-danger"];

/// The first image of a bundle, as a `data:` address. In an `<img>`, not even SVG can run a script.
pub(super) fn image_in(bundle: &Bundle) -> Option<String> {
    let (kind, content) =
        IMAGES.iter().find_map(|(_, kind)| Some((kind, Text::of(bundle.get(*kind)?)?)))?;
    let encoded: String = if content.contains('<') {
        BASE64_STANDARD.encode(content)
    } else {
        content.chars().filter(|c| c.is_ascii_alphanumeric() || "+/=".contains(*c)).collect()
    };
    Some(format!("data:{kind};base64,{encoded}"))
}

pub(super) fn percent_decoded(address: &str) -> String {
    let mut parts = address.split('%');
    let first = parts.next().unwrap_or_default().as_bytes().to_vec();
    let decode = |part: &str| match part
        .split_at_checked(2)
        .and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest)))
    {
        Some((byte, rest)) => [&[byte], rest.as_bytes()].concat(),
        None => [b"%", part.as_bytes()].concat(),
    };
    String::from_utf8_lossy(&first.into_iter().chain(parts.flat_map(decode)).collect::<Vec<_>>())
        .into()
}

fn embedded(
    address: &str,
    attachments: &BTreeMap<String, Bundle>,
    folder: &Path,
) -> Option<String> {
    if address.starts_with("data:image/") {
        return Some(address.into());
    }
    let name = percent_decoded(address);
    if let Some(name) = name.strip_prefix("attachment:") {
        return image_in(attachments.get(name)?);
    }
    let path = Some(folder.join(name)).filter(|path| path.is_file())?;
    let (_, kind) = IMAGES.iter().find(|(extension, _)| {
        path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    })?;
    Some(format!(
        "data:{kind};base64,{}",
        BASE64_STANDARD.encode(crate::lang::files::read(&path, usize::MAX).ok()?)
    ))
}

/// Images are embedded, from the cell's attachments or from files.
pub(super) fn clean(html: &str, attachments: &BTreeMap<String, Bundle>, folder: &Path) -> String {
    let (attachments, folder, mut builder) =
        (attachments.clone(), folder.to_owned(), ammonia::Builder::default());
    for heading in ["h1", "h2", "h3", "h4", "h5", "h6"] {
        builder.add_tag_attributes(heading, ["id"]);
    }
    builder
        .add_generic_attributes(["style"])
        .filter_style_properties(STYLES.split_whitespace().collect())
        .add_tag_attributes("details", ["open"])
        .add_allowed_classes("div", BOXES)
        // Outputs that the first releases stored have these.
        .add_allowed_classes("table", ["steps", "labelled"]);
    for tag in "code details div img pre span summary table td th tr".split(' ') {
        builder.add_allowed_classes(tag, crate::render::html::classes());
    }
    builder.add_url_schemes(["data", "attachment"]).attribute_filter(
        move |element, attribute, value| match (element, attribute) {
            ("img", "src") => embedded(value, &attachments, &folder).map(Cow::Owned),
            (_, "href" | "cite")
                if value
                    .chars()
                    .filter(char::is_ascii_alphabetic)
                    .take(4)
                    .collect::<String>()
                    .eq_ignore_ascii_case("data")
                    && value.contains(':') =>
            {
                None
            }
            _ => Some(value.into()),
        },
    );
    builder.clean(html).to_string()
}
