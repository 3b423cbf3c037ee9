//! The format that the ending of a file's name asks for.

use engine::control::Error;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Session,
    System,
    Csv,
    Latex,
    Svg,
    Html,
    Markdown,
    PlainText,
    /// Text in a format that we do not make, although a string can spell it out.
    OtherText(&'static str),
    /// A format that no string can spell out.
    Binary(&'static str),
}

impl Format {
    /// An ending that is not listed here, such as `.in`, asks for nothing.
    pub fn asked_by(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_lowercase().as_str() {
            "stair" => Self::Session,
            "ms" | "msolve" => Self::System,
            "csv" => Self::Csv,
            "tex" | "latex" | "ltx" => Self::Latex,
            "svg" => Self::Svg,
            "html" | "htm" => Self::Html,
            "txt" => Self::PlainText,
            "ipynb" => Self::OtherText("a notebook"),
            "stc" => Self::OtherText("a script"),
            "json" | "jsonl" | "mrdi" => Self::OtherText("JSON"),
            "md" | "markdown" | "qmd" | "rmd" => Self::Markdown,
            "xml" | "xhtml" | "mml" => Self::OtherText("XML"),
            "tsv" | "tab" => Self::OtherText("a table with tabs"),
            "yaml" | "yml" | "toml" | "ini" => Self::OtherText("structured data"),
            "ps" | "eps" => Self::OtherText("PostScript"),
            "rtf" | "rst" | "typ" | "org" | "adoc" | "bib" | "sty" | "cls" | "tikz" | "pgf"
            | "dot" | "css" => Self::OtherText("another system's markup"),
            "py" | "sage" | "m2" | "sing" | "singular" | "lib" | "jl" | "m" | "mpl" | "mw"
            | "mag" | "magma" | "gp" | "g" | "gap" | "wl" | "wls" | "nb" | "mac" | "cocoa5"
            | "r" | "rs" | "c" | "cpp" | "js" | "sh" | "sql" | "lean" | "smt2" => {
                Self::OtherText("a program in another language")
            }
            "pdf" => Self::Binary("a PDF file"),
            "png" | "jpg" | "jpeg" | "gif" | "webp" | "avif" | "bmp" | "tif" | "tiff" | "ico"
            | "svgz" | "emf" => Self::Binary("an image"),
            "xlsx" | "xls" | "ods" | "numbers" => Self::Binary("a workbook"),
            "docx" | "doc" | "odt" | "pages" | "pptx" | "ppt" | "odp" | "epub" | "dvi" => {
                Self::Binary("another program's document")
            }
            "zip" | "gz" | "tgz" | "bz2" | "xz" | "zst" | "7z" | "tar" | "rar" => {
                Self::Binary("an archive")
            }
            "npy" | "npz" | "mat" | "pkl" | "pickle" | "sobj" | "rds" | "h5" | "hdf5" | "jld2"
            | "parquet" | "db" | "sqlite" => Self::Binary("another program's data"),
            _ => return None,
        })
    }

    /// With its article, if it takes one.
    pub fn description(self) -> &'static str {
        match self {
            Self::Session => "a saved session",
            Self::System => "a system in msolve's format",
            Self::Csv => "a table in CSV",
            Self::Latex => "LaTeX",
            Self::Svg => "a picture in SVG",
            Self::Html => "a web page",
            Self::Markdown => "Markdown",
            Self::PlainText => "plain text",
            Self::OtherText(description) | Self::Binary(description) => description,
        }
    }

    /// The error that this format cannot be given. The `reason` ends its sentence.
    pub fn refusal(self, path: &Path, reason: &str) -> Error {
        let (path, format) = (path.display(), self.description());
        Error::invalid(format!("the name {path} asks for {format}, {reason}"))
    }
}
