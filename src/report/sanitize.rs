//! HTML from a notebook, with everything removed that could run or load. Of the rest it keeps what
//! JupyterLab keeps, but for the styles that could move an element over the page.

use std::sync::LazyLock;

const TAGS: &str = "address big caption font label section tfoot";
const ATTRIBUTES: [&str; 6] = ["align", "dir", "hidden", "id", "lang", "style"];
/// The further attributes of some tags.
const TAG_ATTRIBUTES: [(&str, &str); 8] = [
    ("a", "name"),
    ("details", "open"),
    ("font", "color face size"),
    ("img", "border hspace vspace"),
    ("li ol ul", "reversed type value"),
    ("table", "bgcolor border cellpadding cellspacing width"),
    ("td th tr", "bgcolor height nowrap valign width"),
    ("col colgroup hr", "width"),
];
const STYLES: &str = "color opacity visibility display float clear direction unicode-bidi \
    background background-color box-shadow box-sizing outline \
    width height max-width max-height min-width min-height overflow overflow-x overflow-y \
    font font-family font-size font-style font-variant font-weight letter-spacing line-height \
    text-align text-decoration text-indent text-transform vertical-align white-space word-spacing \
    list-style list-style-position list-style-type \
    table-layout caption-side border-collapse border-spacing \
    flex flex-basis flex-direction flex-grow flex-shrink flex-wrap align-items align-self justify-content \
    gap row-gap column-gap grid-template-columns grid-column grid-row \
    page-break-after page-break-before page-break-inside \
    margin margin-top margin-right margin-bottom margin-left \
    padding padding-top padding-right padding-bottom padding-left \
    border border-color border-style border-width border-radius \
    border-top border-top-color border-top-style border-top-width \
    border-right border-right-color border-right-style border-right-width \
    border-bottom border-bottom-color border-bottom-style border-bottom-width \
    border-left border-left-color border-left-style border-left-width";

/// The coloured boxes of Jupyter's Markdown.
const BOXES: [&str; 5] = ["alert", "alert-info", "alert-success", "alert-warning", "alert-danger"];

/// The elements that show something, and that a page cannot hold.
const MEDIA: [(&str, &str); 7] = [
    ("<audio", "a sound"),
    ("<video", "a video"),
    ("<iframe", "an embedded page"),
    ("<object", "an embedded object"),
    ("<embed", "an embedded object"),
    ("<canvas", "a drawing by a script"),
    ("<svg", "an inline <svg>"),
];

/// Only a picture may have its content in its address. Browsers skip spaces within a scheme.
fn is_data_address(address: &str) -> bool {
    let letters: String = address.chars().filter(char::is_ascii_alphabetic).take(4).collect();
    letters.eq_ignore_ascii_case("data") && address.contains(':')
}

static SANITISER: LazyLock<ammonia::Builder> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    builder
        .add_tags(TAGS.split(' '))
        .add_generic_attributes(ATTRIBUTES)
        .filter_style_properties(STYLES.split_whitespace().collect())
        .add_allowed_classes("div", BOXES)
        .add_allowed_classes("details", [super::solutions::FOLD_CLASS])
        // Outputs that the first releases stored have these.
        .add_allowed_classes("table", ["steps", "labelled"]);
    for (tags, attributes) in TAG_ATTRIBUTES {
        tags.split(' ').for_each(|tag| _ = builder.add_tag_attributes(tag, attributes.split(' ')));
    }
    for tag in "code details div img pre span summary table td th tr".split(' ') {
        builder.add_allowed_classes(tag, values::render::html::classes());
    }
    builder.add_url_schemes(["data", "attachment"]).attribute_filter(|_, attribute, value| {
        match attribute {
            "href" | "cite" if is_data_address(value) => None,
            "style" => Some(value.to_ascii_lowercase().into()),
            _ => Some(value.into()),
        }
    });
    builder
});

/// The addresses of pictures stay as they are, for `pictures::embedded`.
pub(super) fn clean(html: &str) -> String {
    SANITISER.clean(html).to_string()
}

/// A fault for each kind of medium in this HTML, which `clean` removes.
pub(super) fn lost_media(html: &str) -> impl Iterator<Item = String> {
    let html = html.to_ascii_lowercase();
    let lost = MEDIA.iter().filter(move |(tag, _)| html.contains(tag));
    lost.map(|(_, medium)| {
        format!("{medium} is not in the page, which holds only text and pictures")
    })
}
