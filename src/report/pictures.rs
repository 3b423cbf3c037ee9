//! Embeds the pictures of a cell in its HTML, and marks those that cannot be embedded.

use super::markup::{Element, edited, elements, unescaped};
use super::notebook::{Attachments, Bundle, Text};
use base64::prelude::{BASE64_STANDARD, Engine};
use lang::files;
use percent_encoding::percent_decode_str;
use std::path::Path;
use values::render::html::escape;

/// The formats that browsers show, by ending and by media type.
const FORMATS: [(&str, &str); 11] = [
    ("svg", "image/svg+xml"),
    ("png", "image/png"),
    ("apng", "image/png"),
    ("jpg", "image/jpeg"),
    ("jpeg", "image/jpeg"),
    ("jfif", "image/jpeg"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
    ("avif", "image/avif"),
    ("bmp", "image/bmp"),
    ("ico", "image/x-icon"),
];
const UNKNOWN_FORMAT: &str = "browsers show only SVG, PNG, JPEG, GIF, WebP, AVIF and BMP";

pub(super) fn percent_decoded(address: &str) -> String {
    percent_decode_str(address).decode_utf8_lossy().into()
}

/// The first picture of a bundle, as a `data:` address. In an `<img>`, not even SVG can run a script.
pub(super) fn in_bundle(bundle: &Bundle) -> Option<String> {
    let (kind, content) =
        FORMATS.iter().find_map(|(_, kind)| Some((kind, Text::of(bundle.get(*kind)?)?)))?;
    let encoded: String = if content.contains('<') {
        BASE64_STANDARD.encode(content)
    } else {
        content.chars().filter(|c| c.is_ascii_alphanumeric() || "+/=".contains(*c)).collect()
    };
    Some(format!("data:{kind};base64,{encoded}"))
}

/// Front ends differ in whether they encode the key of an attachment, and its address.
fn is_key_for(key: &str, name: &str) -> bool {
    let name = percent_decoded(name);
    key == name || percent_decoded(key) == name
}

fn in_file(address: &str, folder: &Path) -> Result<String, String> {
    let without_query = address.split(['?', '#']).next().unwrap_or(address);
    let names = [percent_decoded(without_query), percent_decoded(address), address.into()];
    let path = names.iter().map(|name| folder.join(name)).find(|path| path.is_file());
    let path = path.ok_or("there is no such file")?;
    let has_ending =
        |ending| path.extension().is_some_and(|given| given.eq_ignore_ascii_case(ending));
    let (_, kind) = FORMATS.iter().find(|(ending, _)| has_ending(ending)).ok_or(UNKNOWN_FORMAT)?;
    let bytes = files::read(&path, usize::MAX).map_err(|error| error.to_string())?;
    Ok(format!("data:{kind};base64,{}", BASE64_STANDARD.encode(bytes)))
}

pub(super) fn is_on_the_web(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    ["http://", "https://", "//"].iter().any(|start| address.starts_with(start))
}

/// The `data:` address of a picture, or why it has none.
fn data(address: &str, attachments: &Attachments, folder: &Path) -> Result<String, String> {
    if let Some(name) = address.strip_prefix("attachment:") {
        let bundle = attachments.get(name).or_else(|| {
            attachments.iter().find(|(key, _)| is_key_for(key, name)).map(|(_, bundle)| bundle)
        });
        Ok(in_bundle(bundle.ok_or("the cell has no such attachment")?).ok_or(UNKNOWN_FORMAT)?)
    } else if is_on_the_web(address) {
        Err("it is on the web, and a report loads nothing; a link stands in its place".into())
    } else {
        in_file(address, folder)
    }
}

/// The HTML is sanitised. A fault is added for each picture that is not in the result.
pub(super) fn embedded(
    html: &str,
    attachments: &Attachments,
    folder: &Path,
    faults: &mut Vec<String>,
) -> String {
    const SHOWN: usize = 100;
    let all = elements(html);
    let mut edit = |image: &Element| {
        let written = image.attribute("src").unwrap_or_default();
        if written.starts_with("data:image/") {
            return None;
        }
        let address = unescaped(written);
        let tag = &html[image.outer.clone()];
        let fault = match data(&address, attachments, folder) {
            Ok(data) => {
                let tag = tag.replace(&format!(" src=\"{written}\""), &format!(" src=\"{data}\""));
                return Some((image.outer.clone(), tag));
            }
            Err(fault) => fault,
        };
        let name = format!("{:.SHOWN$}", percent_decoded(&address));
        faults.push(format!("the picture {name} is not in the page: {fault}"));
        let words = image.attribute("alt").filter(|alt| !alt.is_empty()).map_or(name, unescaped);
        let is_in_link =
            all.iter().any(|link| link.name == "a" && link.inner.contains(&image.outer.start));
        let stand_in = match is_on_the_web(&address) {
            true if is_in_link => escape(&words),
            true => format!("<a href=\"{written}\">{}</a>", escape(&words)),
            false => format!("<code class=\"error\">[{}]</code>", escape(&words)),
        };
        Some((image.outer.clone(), stand_in))
    };
    edited(html, all.iter().filter(|element| element.name == "img").filter_map(&mut edit).collect())
}
