//! The language in which a notebook is written, and the words that a report adds in it.

use super::markdown;
use super::notebook::{Cell, Notebook};
use whatlang::{Detector, Lang};

pub(super) struct Words {
    tag: &'static str,
    pub contents: &'static str,
    pub on_this_page: &'static str,
    pub book: &'static str,
    pub previous: &'static str,
    pub next: &'static str,
    pub index: &'static str,
    pub solution: &'static str,
    pub show_cell: &'static str,
    pub show_input: &'static str,
    pub show_output: &'static str,
}

/// The first serves every language that is not here.
static WORDS: [Words; 5] = [
    Words {
        tag: "en",
        contents: "Contents",
        on_this_page: "On this page",
        book: "Book",
        previous: "Previous",
        next: "Next",
        index: "Index of named statements",
        solution: "Solution",
        show_cell: "Show the cell",
        show_input: "Show the input",
        show_output: "Show the output",
    },
    Words {
        tag: "de",
        contents: "Inhalt",
        on_this_page: "Auf dieser Seite",
        book: "Buch",
        previous: "Zurück",
        next: "Weiter",
        index: "Verzeichnis der benannten Aussagen",
        solution: "Lösung",
        show_cell: "Zelle anzeigen",
        show_input: "Eingabe anzeigen",
        show_output: "Ausgabe anzeigen",
    },
    Words {
        tag: "fr",
        contents: "Table des matières",
        on_this_page: "Sur cette page",
        book: "Livre",
        previous: "Précédent",
        next: "Suivant",
        index: "Index des énoncés nommés",
        solution: "Solution",
        show_cell: "Afficher la cellule",
        show_input: "Afficher l’entrée",
        show_output: "Afficher la sortie",
    },
    Words {
        tag: "es",
        contents: "Contenido",
        on_this_page: "En esta página",
        book: "Libro",
        previous: "Anterior",
        next: "Siguiente",
        index: "Índice de enunciados con nombre",
        solution: "Solución",
        show_cell: "Mostrar la celda",
        show_input: "Mostrar la entrada",
        show_output: "Mostrar la salida",
    },
    Words {
        tag: "ja",
        contents: "目次",
        on_this_page: "このページの内容",
        book: "本",
        previous: "前へ",
        next: "次へ",
        index: "定理・定義の索引",
        solution: "解答",
        show_cell: "セルを表示",
        show_input: "入力を表示",
        show_output: "出力を表示",
    },
];

/// The languages that are told from the text, with their tags.
const DETECTED: [(Lang, &str); 14] = [
    (Lang::Eng, "en"),
    (Lang::Deu, "de"),
    (Lang::Fra, "fr"),
    (Lang::Spa, "es"),
    (Lang::Jpn, "ja"),
    (Lang::Ita, "it"),
    (Lang::Por, "pt"),
    (Lang::Nld, "nl"),
    (Lang::Pol, "pl"),
    (Lang::Rus, "ru"),
    (Lang::Heb, "he"),
    (Lang::Ara, "ar"),
    (Lang::Cmn, "zh"),
    (Lang::Kor, "ko"),
];

/// A tag such as `de` or `pt-BR`.
#[derive(Clone)]
pub(super) struct Language(String);

impl Default for Language {
    fn default() -> Self {
        Self("en".into())
    }
}

impl Language {
    /// The one that the metadata or the front matter state. There `language` may also name that of the code.
    pub fn declared(notebook: &Notebook) -> Option<Self> {
        let front_matter =
            notebook.cells.first().filter(|cell| cell.is_front_matter()).map_or("", Cell::source);
        let tag = |key: &str| {
            let stated =
                || front_matter.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(':'));
            let tag = notebook.metadata[key].as_str().or_else(stated)?;
            let tag = tag.trim_matches([' ', '"', '\'']).replace('_', "-");
            let is_tag = tag.split('-').next()?.len() == 2
                && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
            is_tag.then_some(Self(tag))
        };
        tag("lang").or_else(|| tag("language"))
    }

    /// The one that the prose is clearly in.
    pub fn detected(notebook: &Notebook) -> Option<Self> {
        let prose = notebook.cells.iter().filter(|cell| matches!(cell, Cell::Markdown { .. }));
        let text: String = prose.map(|cell| markdown::plain_text(cell.source())).collect();
        let detect = |among| Detector::with_allowlist(among).detect(&text);
        let found = detect(DETECTED.map(|(lang, _)| lang).into())?;
        let (_, tag) = DETECTED.iter().find(|(lang, _)| *lang == found.lang())?;
        // A short text leaves several languages open. The best of them will do if we have its words and it is surely not English.
        let is_clear =
            || detect(vec![found.lang(), Lang::Eng]).is_some_and(|best| best.is_reliable());
        (found.is_reliable() || WORDS.iter().any(|words| words.tag == *tag) && is_clear())
            .then(|| Self(tag.to_string()))
    }

    pub fn of(notebook: &Notebook) -> Self {
        Self::declared(notebook).or_else(|| Self::detected(notebook)).unwrap_or_default()
    }

    pub fn tag(&self) -> &str {
        &self.0
    }

    pub fn words(&self) -> &'static Words {
        let known = WORDS.iter().find(|words| self.0[..2].eq_ignore_ascii_case(words.tag));
        known.unwrap_or(&WORDS[0])
    }
}

/// Whether most letters of this Markdown belong to a script such as Hebrew or Arabic.
pub(super) fn runs_right_to_left(source: &str) -> bool {
    let is_right_to_left = |c: char| matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}');
    let vote = |letter| if is_right_to_left(letter) { 1 } else { -1 };
    source.contains(is_right_to_left)
        && markdown::plain_text(source).chars().filter(|c| c.is_alphabetic()).map(vote).sum::<i64>()
            > 0
}
