//! The inline styles of an output, which can count on no style sheet.
//!
//! All of them pass JupyterLab's sanitiser. None sets a colour that a dark theme could swallow, and
//! none is needed for the meaning: without them a fraction reads `1/2`, and an equation is a line.

/// Declarations, and the class that stands for them on a page that has a style sheet.
#[derive(Clone, Copy)]
pub(super) struct Style {
    class: &'static str,
    declarations: &'static str,
}

macro_rules! styles {
    ($($(#[$doc:meta])* $name:ident $class:literal $declarations:literal)*) => {
        $($(#[$doc])* pub(super) const $name: Style = Style { class: concat!("sc-", $class), declarations: $declarations };)*
        const ALL: &[Style] = &[$($name),*];
    };
}

styles! {
    /// TeX's face where the page or the machine has it with italics, and else the system's own book face.
    /// JupyterLab's MathJax has the symbols that those lack.
    PAGE "page" "font-family:KaTeX_Main,'LM Roman 10','STIX Two Text',Cambria,'Times New Roman',MJX-TEX-N,serif;font-size:115%;line-height:1.5"
    HEADING "heading" "margin:0.6em 0 0.2em"
    NOTE "note" "margin:0.2em 0;font-size:90%;opacity:0.8"
    /// What cannot wrap any further scrolls by itself, and leaves the page its width.
    SCROLLING "scrolling" "overflow-x:auto;overflow-y:hidden;padding:0.2em 0"
    LISTING "listing" "margin:0.3em 1em;font-size:83%"
    TYPEWRITER "typewriter" "font-family:monospace,serif;font-size:83%;white-space:pre-wrap"
    PICTURE "picture" "max-width:100%"

    EQUATIONS "equations" "display:table;border-spacing:0 0.25em;margin-left:1em"
    EQUATION "equation" "display:table-row"
    LEFT_SIDE "left-side" "display:table-cell;text-align:right;white-space:pre"

    TABLE "ruled" "margin:0;font-size:100%;table-layout:auto;border-collapse:collapse;width:auto"
    HEAD "head" "text-align:left;vertical-align:baseline;padding:0.2em 0.6em;font-weight:normal;border-bottom:1px solid"
    CELL "cell" "text-align:left;vertical-align:baseline;padding:0.2em 0.6em"
    /// A table that has to scroll anyway leaves more than one term to a line.
    LONG_CELL "long-cell" "text-align:left;vertical-align:baseline;padding:0.2em 0.6em;min-width:14em"
    /// Front ends stripe their tables, which would hide the rows that stand out.
    ROW "row" "background-color:transparent"
    MARKED_ROW "marked-row" "background-color:rgba(66,133,244,0.14)"

    /// The cell under a row, which holds its fold.
    WORKING "working" "text-align:left;padding:0 0.6em 0.2em"
    FOLD "fold" "margin:0"
    SUMMARY "summary" "margin:0;font-size:85%;opacity:0.75"
    FOLDED "folded" "margin:0.2em 0 0.5em 0.25em;padding-left:0.7em;border-left:2px solid rgba(128,128,128,0.5)"
    /// The fold in which a report holds the whole of an abridged result.
    WHOLE "whole" "margin:0.2em 0"

    UNBROKEN "unbroken" "white-space:nowrap"
    /// An item of a list moves to the next line as a whole, before it wraps in itself.
    ITEM "item" "display:inline-table"
    /// An underline would stop at a fraction and cut through a subscript.
    UNDERLINED "underlined" "display:inline-block;line-height:1.15;border-bottom:1px solid"
    OVERLINED "overlined" "text-decoration:overline"
    SMALL_FRACTION "small-fraction" "display:inline-block;vertical-align:middle;text-align:center;line-height:1.15;margin:0 0.15em;font-size:75%"
    FRACTION "fraction" "display:inline-block;vertical-align:middle;text-align:center;margin:0 0.15em;white-space:nowrap"
    /// It holds the slash, which shows where the fraction is not stacked.
    BAR "bar" "display:block;height:0;overflow:hidden;border-top:1px solid"
    /// For brackets that only a fraction on one line needs.
    HIDDEN "hidden" "display:none"
    PARENTHESES "parentheses" "display:inline-block;vertical-align:middle;margin:0.2em;border-left:1px solid;border-right:1px solid;border-radius:0.6em/40%"
    ENTRY "entry" "text-align:center;vertical-align:baseline;padding:0.25em 0.5em"
}

impl Style {
    pub fn attribute(self) -> String {
        format!(" style=\"{}\"", self.declarations)
    }

    pub fn on(self, tag: &str, content: &str) -> String {
        format!("<{tag}{}>{content}</{tag}>", self.attribute())
    }
}

pub fn classes() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|style| style.class)
}

/// The same HTML for a page with [`style_sheet`]. A sanitiser then has to trust no declaration.
pub fn with_classes(html: &str) -> String {
    ALL.iter().fold(html.into(), |html, style| {
        html.replace(&style.attribute(), &format!(" class=\"{}\"", style.class))
    })
}

pub fn style_sheet() -> String {
    ALL.iter().map(|style| format!(".{}{{{}}}\n", style.class, style.declarations)).collect()
}
