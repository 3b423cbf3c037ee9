//! The words of a title, each with what it tells about solutions.
//!
//! These lists need not be complete. A title that has a word for "solution" beside an unknown word
//! stops a handout, so one more word here only saves its author a question.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    /// It names the solution of an exercise, or that of an equation.
    Solution,
    Solutions,
    /// It names only the solution of an exercise.
    Answer,
    Answers,
    /// It names a solution in some hands, and something else in others.
    Ambiguous,
    /// It has a word for a solution in it, or misspells one.
    Kindred,
    Exercise,
    /// It names several exercises.
    Sheet,
    Theorem,
    Example,
    /// A hint, or another part of a question.
    Hint,
    /// A solution may stand under it, or go on under it.
    Working,
    /// As in "Alternative solution".
    Variant,
    /// It shows that equations are being solved. A formula does so too.
    Subject,
    /// It speaks to the student, as in "Your answer".
    Request,
    /// It tells how to open a fold.
    Action,
    /// It names those from whom students may have to be kept apart.
    Private,
    /// As in "The answer is".
    Copula,
    And,
    With,
    Filler,
    /// Digits, a Roman numeral, or one letter.
    Number,
    /// Punctuation that parts a title from a remark.
    Break,
    Unknown,
}

macro_rules! senses {
    ($($sense:ident: $words:literal,)*) => { [$((Sense::$sense, $words)),*] };
}

/// English, German, French, Spanish and Japanese, and the chief words of some more languages.
const VOCABULARY: [(Sense, &str); 20] = senses! {
    Solution: "solution sol soln solns sols lösung loesung lsg solución soluzione solução \
        oplossing rozwiązanie решение פתרון الحل",
    Solutions: "solutions lösungen loesungen soluciones soluzioni soluções решения",
    Answer: "answer ans rta resp rép antwort musterlösung musterloesung beispiellösung kurzlösung \
        lösungsvorschlag lösungsskizze lösungsweg corrigé réponse respuesta risposta resposta \
        antwoord ответ 解答 解答例 回答 答 答案 略解 正解 別解 模範解答 정답 풀이",
    Answers: "answers antworten musterlösungen musterloesungen lösungsvorschläge lösungsskizzen \
        lösungsblatt corrigés réponses respuestas solucionario 解答集 解答編",
    Ambiguous: "correction corrections corrección résolution resolución auflösung korrektur \
        solved resuelto resueltos résolu résolus spoiler 解 解法",
    Exercise: "exercise problem question task ex exo q aufgabe übung uebung übungsaufgabe \
        hausaufgabe präsenzaufgabe frage exercice problème ejercicio problema pregunta cuestión \
        esercizio exercício opgave задача 問題 問 設問 演習 演習問題 練習 練習問題 課題",
    Sheet: "exercises problems questions tasks sheet worksheet homework hw assignment quiz exam \
        aufgaben übungen übungsaufgaben hausaufgaben fragen blatt übungsblatt aufgabenblatt serie \
        klausur exercices problèmes feuille td tp devoir examen ejercicios problemas preguntas \
        hoja tarea práctica 宿題 試験",
    Theorem: "theorem proposition lemma corollary conjecture definition algorithm remark satz \
        korollar algorithmus bemerkung théorème lemme corollaire algorithme remarque teorema \
        proposición lema corolario definición algoritmo observación 定理 命題 補題 定義",
    Example: "example examples beispiel beispiele exemple exemples ejemplo ejemplos 例 例題",
    Hint: "hint hints tip tips help hinweis hinweise tipp tipps hilfe indication indications \
        indice indices astuce aide pista pistas sugerencia ayuda indicación ヒント setup \
        background context data given goal note notes notation instructions statement bonus \
        submission reminder angabe gegeben énoncé données rappel enunciado datos 準備",
    Working: "proof idea idee result results explanation key method approach way step check \
        verification beweis ergebnis ergebnisse erklärung schritt probe weg preuve démonstration \
        résultat résultats explication méthode étape demostración resultado resultados \
        explicación método paso 証明 解説 結果 検算",
    Variant: "alternative alternatively alternate another other variant variante alternativ autre \
        otra otro alternativa",
    Subject: "set sets general particular exact partial unique existence uniqueness methods \
        ensemble générale conjunto allgemeine existenz 係数 real complex rational integer \
        integral numerical approximate multiple many finite finitely number count counting find \
        finding computing no system systems equation equations polynomial polynomials linear \
        space ideal ideals variety varieties free minimal error reelle reellen komplexe rationale \
        anzahl zählen gleichung gleichungen gleichungssystem gleichungssysteme gleichungssystems \
        gleichungssystemen systeme systems systemen polynomialer lösungsmenge lösungsmengen \
        lösungsraum freie réelles réelle complexes nombre compter systèmes équations polynomiaux \
        libre reales complejas número contar sistema sistemas ecuación ecuaciones 方程式 連立 \
        個数 実数 多項式 存在",
    Request: "your following write type enter deine deiner ihre ihrer eure votre vos ta tu su \
        escribe あなた",
    Action: "click tap here show hide see view reveal expand open toggle display unfold klicken \
        klicke hier anzeigen zeigen einblenden ausblenden aufklappen cliquez cliquer ici voir \
        afficher masquer haz clic pulsa aquí ver mostrar ocultar 表示 見 クリック",
    Private: "teacher teachers instructor instructors lecturer lecturers tutor tutors graders \
        staff private secret hidden dozent dozenten tutoren enseignant enseignants profesor \
        profesores 教員",
    Copula: "is ist lautet est es voici",
    And: "and und et y",
    With: "with without mit ohne avec sans con sin 付",
    Filler: "to of for the a an my our part parts sample model worked sketch sketches outline \
        detailed possible suggested official reference selected short first second third appendix \
        week lecture chapter zu zur zum zwei der die das den des von für teil erste zweite \
        mögliche eine ausführliche anhang de du la le les aux au pour une partie éléments \
        première deuxième seconde détaillée proposée del al el los las para una parte apartado \
        primera segunda posible 第",
};
/// A German compound with one of these in it is about solutions.
const STEMS: [&str; 2] = ["losung", "loesung"];
const ROMAN: [&str; 14] =
    ["ii", "iii", "iv", "vi", "vii", "viii", "ix", "xi", "xii", "xiii", "xiv", "xv", "xvi", "xx"];
/// The most signs in a word of a script that has no spaces.
const LONGEST_COMPOUND: usize = 4;
/// A full stop after a word of at most so many letters shortens it, as in "Ex. 2".
const LONGEST_ABBREVIATION: usize = 3;

static SENSES: LazyLock<FxHashMap<String, Sense>> = LazyLock::new(|| {
    let entries = |(sense, words): (Sense, &'static str)| {
        words.split_whitespace().map(move |word| (folded(word), sense))
    };
    VOCABULARY.into_iter().flat_map(entries).collect()
});

#[derive(Debug)]
pub(super) struct Word {
    pub sense: Sense,
    /// In small letters, without accents.
    pub text: String,
}

impl Sense {
    pub fn names_solution(self) -> bool {
        matches!(self, Self::Solution | Self::Solutions | Self::Answer | Self::Answers)
    }
}

/// In small letters, without accents, and with the wide forms of Japanese made narrow.
fn folded(text: &str) -> String {
    text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Digit,
    Letter,
    Kanji,
    Hiragana,
    Katakana,
    Other,
}

fn script(c: char) -> Script {
    match c {
        '0'..='9' => Script::Digit,
        '\u{3041}'..='\u{309f}' => Script::Hiragana,
        '\u{30a1}'..='\u{30fa}' | 'ー' => Script::Katakana,
        '\u{4e00}'..='\u{9fff}' => Script::Kanji,
        _ if c.is_alphabetic() => Script::Letter,
        _ => Script::Other,
    }
}

fn is_misspelling(text: &str) -> bool {
    let is_near =
        |word: &&str| text.len().abs_diff(word.len()) <= 1 && strsim::osa_distance(text, word) == 1;
    ["solution", "solutions", "solucion", "answer", "answers"].iter().any(is_near)
}

/// The label in a `\ref` stands for a number, and its words mean nothing.
fn without_labels(title: &str) -> String {
    let piece = |(i, piece): (usize, &str)| match piece.split_once('{').zip(piece.split_once('}')) {
        Some((("ref", _), (_, rest))) if i > 0 => format!(" 0{rest}"),
        Some((("label", _), (_, rest))) if i > 0 => format!(" {rest}"),
        _ => format!(" {piece}"),
    };
    title.split('\\').enumerate().map(piece).collect()
}

fn spelled(text: &str) -> Sense {
    match SENSES.get(text) {
        Some(&sense) => sense,
        None if STEMS.iter().any(|stem| text.contains(stem)) => Sense::Kindred,
        None if is_misspelling(text) => Sense::Kindred,
        None if text.len() == 1 || ROMAN.contains(&text) => Sense::Number,
        None => Sense::Unknown,
    }
}

/// Parts a run of kanji at the compounds that we know. A single sign counts only where it stands
/// alone, since 解 is also half of 分解, a decomposition.
fn push_compounds(run: &str, words: &mut Vec<Word>) {
    let signs: Vec<char> = run.chars().collect();
    let mut push = |signs: &[char]| {
        let text = String::from_iter(signs);
        words.extend((!signs.is_empty()).then(|| Word { sense: spelled(&text), text }));
    };
    let (mut start, mut at) = (0, 0);
    while at < signs.len() {
        let is_known = |&end: &usize| SENSES.contains_key(&String::from_iter(&signs[at..end]));
        match (at + 2..=signs.len().min(at + LONGEST_COMPOUND)).rev().find(is_known) {
            Some(end) => {
                push(&signs[start..at]);
                push(&signs[at..end]);
                (start, at) = (end, end);
            }
            None => at += 1,
        }
    }
    push(&signs[start..]);
}

/// The length of a number such as 3 or 3.2 at the start.
fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    text[..text.len() - rest.len()].trim_end_matches('.').len()
}

fn punctuation(sign: char, before: Option<&Word>) -> Option<Sense> {
    let is_abbreviation =
        |word: &Word| word.sense == Sense::Exercise && word.text.len() <= LONGEST_ABBREVIATION;
    match sign {
        '.' if before.is_some_and(is_abbreviation) => None,
        '$' | '=' => Some(Sense::Subject),
        '&' | '+' | '・' => Some(Sense::And),
        _ => ":.,;()[]|–—-。、【】「」".contains(sign).then_some(Sense::Break),
    }
}

pub(super) fn words(title: &str) -> Vec<Word> {
    let title = folded(&without_labels(title));
    let mut words = Vec::new();
    let mut rest = title.as_str();
    while let Some(first) = rest.chars().next() {
        let kind = script(first);
        let length = match kind {
            Script::Digit => number_length(rest),
            Script::Other => first.len_utf8(),
            _ => rest.find(|c| script(c) != kind).unwrap_or(rest.len()),
        };
        let (text, after) = rest.split_at(length);
        let follows_exercise =
            words.last().is_some_and(|word: &Word| word.sense == Sense::Exercise);
        let sense = match kind {
            Script::Digit => Some(Sense::Number),
            Script::Letter if text == "a" && after.starts_with([')', '.']) => Some(Sense::Number),
            Script::Letter if text == "set" && follows_exercise => Some(Sense::Sheet),
            Script::Letter | Script::Katakana => Some(spelled(text)),
            // These are particles and endings.
            Script::Hiragana => Some(SENSES.get(text).copied().unwrap_or(Sense::Filler)),
            Script::Kanji => {
                push_compounds(text, &mut words);
                None
            }
            Script::Other => punctuation(first, words.last()),
        };
        words.extend(sense.map(|sense| Word { sense, text: text.into() }));
        rest = after;
    }
    words
}
