//! What a report makes of a notebook's Markdown, tags and HTML.

use crate::support::{command, notebook, outcome};
use serde_json::{Value, json};

/// The page, and the warnings.
fn report_of(notebook: &str, flags: &[&str]) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.ipynb"), notebook).unwrap();
    let outcome = outcome(command(&["report", "in.ipynb"], folder.path()).args(flags), b"");
    assert_eq!(outcome.status, Some(0), "{}", outcome.err);
    (std::fs::read_to_string(folder.path().join("in.html")).unwrap(), outcome.err)
}

pub fn report(cells: &[(&str, &str)], flags: &[&str]) -> String {
    report_of(&notebook(cells), flags).0
}

fn body(page: &str) -> &str {
    page.split_once("<body>").unwrap().1
}

/// Without tags and spaces.
fn text(page: &str) -> String {
    let parts = body(page).split('<').map(|part| part.split_once('>').map_or("", |(_, text)| text));
    parts.flat_map(str::chars).filter(|&c| !c.is_whitespace() && c != '\u{200b}').collect()
}

fn markdown(cells: &[&str]) -> (String, String) {
    report_of(&notebook(&Vec::from_iter(cells.iter().map(|&own| ("markdown", own)))), &[])
}

fn tagged(kind: &str, source: &str, tags: &[&str]) -> Value {
    json!({ "cell_type": kind, "source": source, "metadata": { "tags": tags } })
}

#[test]
fn a_label_that_is_referred_to_gets_a_free_number() {
    let (page, warnings) = markdown(&[
        r"See \eqref{b}, $\ref{a}$.",
        r"$$x \tag{1} \label{a}$$ \begin{align} y \label{unused} \\ z \label{b} \end{align}",
    ]);
    assert_eq!((text(&page).as_str(), warnings.as_str()), ("See(2),1.x(1)yz(2)", ""));
    assert!(page.contains("href=\"#formula:3\"") && page.contains("id=\"formula:3\""));
}

#[test]
fn a_formula_that_fails_is_reported_with_its_cell() {
    let (page, warnings) = markdown(&[
        "$a$",
        r"$\undefined x < y$ and $b$",
        r"$\eqref{none}$",
        "$$ a\n\nb $$",
        r"$\def\a{\a\a}\a$",
        r"$\includegraphics{a.png}$",
    ]);
    let lines: Vec<_> = warnings.lines().collect();
    assert_eq!(
        lines[..3],
        [
            r"warning: a formula cannot be typeset: Undefined control sequence: \undefined",
            "  in cell 2",
            r"  | $\undefined x < y$"
        ]
    );
    let reasons = ["no formula has the label none", "blank line", "does not end", "an image"];
    for ((warning, reason), cell) in lines.chunks(3).skip(1).zip(reasons).zip(3..) {
        assert!(
            warning[0].contains(reason) && warning[1].ends_with(&cell.to_string()),
            "{warnings}"
        );
    }
    assert_eq!((lines.len(), page.matches("class=\"katex\"").count()), (15, 2));
}

#[test]
fn an_escaped_dollar_is_a_dollar() {
    assert_eq!(text(&markdown(&[r"From \$5 to \$6, or \\$7 to \\$8."]).0), "From$5to$6,or$7to$8.");
}

#[test]
fn a_link_finds_a_heading_by_jupyterlabs_name_for_it() {
    let (page, _) = markdown(&["## Über: this?\n[a](#%C3%9Cber:-this?)"]);
    assert!(page.contains("id=\"Über-this\"") && page.contains("href=\"#%C3%9Cber-this\""));
}

#[test]
fn tags_remove_fold_and_skip() {
    let cells = [
        tagged("markdown", r"# Gone $\def\k{K}$", &["remove-cell"]),
        tagged("code", "a = 11; print(a + 1)", &["remove_cell"]),
        tagged("code", "print(a + 2)", &["remove-input"]),
        tagged("code", "print(a + 3)", &["remove-output"]),
        tagged("code", "R = QQ[y]; yy = y; print(yy)", &["remove-input", "remove-stderr"]),
        tagged("code", "1/0", &["skip-execution"]),
        tagged("raw", "gone", &["remove-cell"]),
        tagged("markdown", r"$\k$", &["hide-cell"]),
        tagged("code", "print(a + 4)", &["hide-input", "hide-output"]),
        json!({ "cell_type": "code", "source": "a;", "metadata": { "jupyter": { "source_hidden": true } } }),
        json!({ "cell_type": "markdown", "source": "<details><summary>S</summary>T</details>", "metadata": null }),
    ];
    let notebook = json!({ "cells": cells }).to_string();
    let (page, _) = report_of(&notebook, &[]);
    assert_eq!(
        text(&page),
        "13print(a+3)y1/0ShowthecellKShowtheinputprint(a+4)Showtheoutput15Showtheinputa;ST"
    );
    assert_eq!((page.matches("<details").count(), page.matches(" open").count()), (5, 0));
    let run = outcome(&mut command(&["run", "-"], &std::env::temp_dir()), notebook.as_bytes());
    assert_eq!((run.status, run.out.as_str()), (Some(0), "12\n13\n14\ny\n15\n"));
}

#[test]
fn outputs_that_the_first_release_stored_are_typeset() {
    let html = r#"<div class="staircase"><table class="steps labelled"><tr><td>\(g_{1} \)\({}={}\)</td><td>\(x &gt; y\)<span>$</span>1<span>$</span></td></tr></table></div>"#;
    let outputs =
        [json!({ "text/html": html }), json!({ "text/latex": "$\\displaystyle a_1 *\nb_2 * c$" })]
            .map(|data| json!({ "output_type": "display_data", "data": data }));
    let notebook = json!({ "cells": [{ "cell_type": "code", "source": "", "outputs": outputs }] });
    let (page, warnings) = report_of(&notebook.to_string(), &["--no-run"]);
    assert_eq!((text(&page).as_str(), warnings.as_str()), ("g1=x&gt;y$1$a1∗b2∗c", ""));
}

#[test]
fn no_markdown_breaks_a_report() {
    let parts = r"$ $$ \( \) \\[ \\] { } \begin{a} \end{a} \begin{array} \begin{eqnarray} \end{eqnarray} \def \let \a # 1 [ ] * & \\ \tag \label \ref \newcommand % ` @@0@@ < > é http:// <b> \$ | - \";
    let parts: Vec<&str> = parts.split(' ').chain(["\n", " ", "$", "$"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let cell = |_| (0..random.usize(..16)).map(|_| *random.choice(&parts).unwrap()).collect();
    let cells: Vec<String> = (0..3000).map(cell).collect();
    let (page, warnings) = markdown(&Vec::from_iter(cells.iter().map(String::as_str)));
    assert_eq!(page.matches("<div class=\"prose\">").count(), cells.len());
    assert!(page.contains("class=\"katex\"") && warnings.contains("in cell"));
}

#[test]
fn markup_from_a_notebook_cannot_run() {
    let markdown = "# <i onclick=x()>T</i>\n<script>x()</script><img src=x onerror=x()> [a](javascript:x()) [b](data:text/html,x) \
                    <span title='\\(\" onfocus=x() \\)'>$\\href{javascript:x()}{a}$</span><iframe src=a></iframe>";
    let formulas = r#"[a]($"onfocus=x()$) <a title="$" onfocus=x() a="$">b</a> $\label{"><script>}\ref{"><script>}$ $<script>\x$
                      http://a"onfocus=x()<script> <span style="position:fixed;display:none">c</span>"#;
    let page = report(
        &[
            ("markdown", markdown),
            ("markdown", formulas),
            (
                "code",
                "\"<script>x()</script>\"\n[\"</span><script>\"]\nassert(false, \"<script>\")",
            ),
        ],
        &["--allow-errors"],
    );
    let tags: Vec<&str> = page
        .split_once("<body>")
        .unwrap()
        .1
        .split('<')
        .map(|tag| tag.split('>').next().unwrap())
        .collect();
    for tag in tags.iter().map(|tag| tag.split('"').step_by(2).collect::<String>()) {
        assert!(!["script", "iframe", " on"].iter().any(|word| tag.contains(word)), "{tag}");
    }
    assert!(
        !page.contains("href=\"javascript")
            && !page.contains("href=\"data")
            && !body(&page).contains("position:")
            && !body(&page).contains("display:")
            && page.contains("&lt;script&gt;x()")
    );
}

#[test]
fn a_picture_is_shown_or_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a b.png", "c.BMP", "d.tiff"] {
        std::fs::write(folder.path().join(name), "abc").unwrap();
    }
    let mut shown = tagged(
        "markdown",
        "![](a%20b.png?raw=true) <img src='c.BMP#x' width=5> ![](attachment:%C3%A9%201.png) ![](<attachment:ü 2.png>)",
        &[],
    );
    shown["attachments"] =
        json!({ "%C3%A9%201.png": { "image/png": "YWJj" }, "ü 2.png": { "image/bmp": "YWJj" } });
    let lost = "![A curve](none.png) ![](d.tiff) ![](attachment:e.png) <img src=\"https://example.org/f.png\"> <video src=g.mp4></video>";
    let cells = [shown, tagged("markdown", lost, &[]), tagged("markdown", lost, &["remove-cell"])];
    std::fs::write(folder.path().join("in.ipynb"), json!({ "cells": cells }).to_string()).unwrap();
    let warnings = outcome(&mut command(&["report", "in.ipynb"], folder.path()), b"").err;
    let page = std::fs::read_to_string(folder.path().join("in.html")).unwrap();
    assert_eq!((page.matches("<img").count(), page.matches(";base64,YWJj\"").count()), (4, 4));
    assert_eq!(text(&page), "[Acurve][d.tiff][attachment:e.png]https://example.org/f.png");
    let causes = [
        "a video",
        "none.png is not in the page: there is no such file",
        "browsers show only",
        "no such attachment",
        "on the web",
    ];
    let warnings = Vec::from_iter(warnings.split_terminator("\n  in cell 2\n"));
    assert!(
        warnings.len() == 5
            && warnings.iter().zip(causes).all(|(warning, cause)| warning.contains(cause)),
        "{warnings:?}"
    );
}

#[test]
fn markup_keeps_what_jupyterlab_keeps_and_hidden_text_stays_out() {
    let html = r#"<div id="here" align="center" dir="rtl"><a name="there"></a><ol type="a" start="3" style="list-style-type: lower-roman"><li>a</li></ol></div>
<span style="background: black; color: white">b</span><font color="red">c</font>
<div style="DISPLAY: none">

## gone $\def\k{K} gone$

</div><p hidden>gone</p><span style="visibility:hidden">gone</span>"#;
    let (page, warnings) = markdown(&[html, r"[$\k$](#here) [e](#there)"]);
    let kept = [
        "id=\"here\"",
        "align=\"center\"",
        "dir=\"rtl\"",
        "name=\"there\"",
        "type=\"a\"",
        "start=\"3\"",
        "lower-roman",
        "background:black",
        "color:white",
        "color=\"red\"",
        "href=\"#there\"",
    ];
    assert!(kept.iter().all(|markup| body(&page).contains(markup)), "{}", body(&page));
    assert_eq!((text(&page).as_str(), warnings.as_str()), ("abcKe", ""));
    assert!(!page.contains("gone"));
}

#[test]
fn a_raw_cell_is_printed_only_if_it_is_meant_for_a_page() {
    let raw =
        |source, metadata| json!({ "cell_type": "raw", "source": source, "metadata": metadata });
    let cells = [
        raw("\\newpage", json!({ "raw_mimetype": "text/latex" })),
        raw("\\vfill", json!({ "format": "text/latex" })),
        raw("<b>a</b><script>b</script>", json!({ "raw_mimetype": "text/html" })),
        raw("<c>", json!({ "raw_mimetype": "" })),
    ];
    assert_eq!(text(&report_of(&json!({ "cells": cells }).to_string(), &[]).0), "a&lt;c&gt;");
}

#[test]
fn the_notebook_of_another_kernel_reads_as_it_did_there() {
    let outputs = r#"[
        {"output_type": "stream", "name": "stdout", "text": "\u001b[2K\u001b[?25lmy \u001b]8;;https://example.org\u0007sum\u001b]8;;\u0007\u001b(B\n10%\r100%\nab\bc \ud83d\ude00\ud83d \"NaN\""},
        {"output_type": "display_data", "data": {"application/json": [NaN, -Infinity], "text/plain": "nan"}},
        {"output_type": "display_data", "data": {"text/html": "<div></div><script>a()</script>", "text/plain": "plot"}},
        {"output_type": "error", "ename": "Oops", "evalue": "e", "traceback": []}]"#;
    for (metadata, warning) in [
        (r#"{"language_info": {"name": "python"}}"#, "kernel \"python\""),
        ("{}", "names no kernel"),
    ] {
        let cells = format!(
            r#"{{"cell_type": "code", "source": "import a"}}, {{"cell_type": "code", "source": "", "outputs": {outputs}}}"#
        );
        let (page, warnings) =
            report_of(&format!(r#"{{"metadata": {metadata}, "cells": [{cells}]}}"#), &[]);
        assert_eq!(text(&page), "importamysum100%ac😀\u{fffd}&quot;NaN&quot;nanplotOops:e");
        assert!(warnings.contains(warning) && warnings.contains("needs a script"), "{warnings}");
    }
}

#[test]
fn the_language_of_a_notebook_sets_that_of_its_page() {
    let page = |metadata: Value, prose: &str| {
        let cells =
            [tagged("markdown", prose, &[]), tagged("code", "1", &["solution", "hide-input"])];
        report_of(&json!({ "cells": cells, "metadata": metadata }).to_string(), &[]).0
    };
    let sheets = [
        (
            "de",
            "Inhalt",
            "# Blatt 1\n### Aufgabe 1\nBestimmen Sie eine Gröbnerbasis des Ideals $I$.",
        ),
        (
            "fr",
            "Table des matières",
            "# Feuille 1\n### Exercice 1\nCalculer une base de Gröbner de l'idéal $I$.",
        ),
        (
            "es",
            "Contenido",
            "# Hoja 1\n### Ejercicio 1\nCalcule una base de Gröbner del ideal $I$.",
        ),
        ("ja", "目次", "# 演習\n### 問題 1\nイデアル $I$ のグレブナー基底を求めよ。"),
        ("en", "Contents", "# Sheet 1\n### Exercise 1\nFind a Gröbner basis of the ideal $I$."),
        ("en", "Contents", "# Katsura\n## Lex\n## Grevlex"),
        ("en", "Contents", "# Radical ideal, normal form, minimal polynomial"),
    ];
    for (tag, contents, prose) in sheets {
        let page = page(json!({ "language": "python" }), prose);
        assert!(
            page.contains(&format!("<html lang=\"{tag}\">"))
                && text(&page).starts_with(&contents.replace(' ', "")),
            "{prose}"
        );
    }
    let declared = page(json!({ "lang": "de_CH" }), "Text");
    assert!(declared.contains("<html lang=\"de-CH\">"));
    assert_eq!(text(&declared), "TextLösungEingabeanzeigen11");
    assert!(page(json!({ "lang": "de\"><b" }), "Text").contains("<html lang=\"en\">"));
}
