//! The shape of `src`: its layers point one way, its files import each other in no circle, and the
//! compiler is left to find what a change needs.
//!
//! An import is a `use`, or a path from `super` or from a crate of ours, outside comments and unit tests.
//! It leads to the file that defines the item, through any re-exports, which are no imports
//! themselves.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module may import from its own layer and from those before it.
const LAYERS: &[&[&str]] = &[
    &["engine/control"],
    &["engine/algebra"],
    &["engine/groebner"],
    &[
        "engine/ideal",
        "engine/components",
        "engine/solve",
        "engine/resolution",
        "engine/invariants",
    ],
    &["values/value"],
    &["values/render"],
    &["values/operations", "values/store"],
    &["lang/syntax"],
    &["lang/hints"],
    &["lang/eval"],
    &["lang/io"],
    &["lang/builtins"],
    &["lang/assist", "lang/cell"],
    &["protocol"],
    &["api", "browser", "kernel", "report", "cli"],
];

/// The folders that are crates of their own.
const CRATES: [&str; 3] = ["engine", "values", "lang"];

/// The files that may import each other.
const CYCLES: &[&[&str]] = &[
    // A polynomial knows its ring, and a quotient ring holds polynomials. So does a field with
    // parameters, and with it all that a polynomial is made of. An order checks its rank over QQ.
    // Lowest terms of a rational function need a gcd, which takes parameters as variables.
    &[
        "engine/algebra/coefficients/column",
        "engine/algebra/coefficients/field",
        "engine/algebra/coefficients/scalar",
        "engine/algebra/gcd",
        "engine/algebra/matrix/echelon",
        "engine/algebra/monomials/order",
        "engine/algebra/polynomial/flat",
        "engine/algebra/polynomial/ring",
        "engine/algebra/polynomial/terms",
        "engine/algebra/rational_function",
        "engine/algebra/unfolding",
    ],
    // A document is a value and holds values, so the text of either needs that of the other.
    &["values/render/plain", "values/render/text"],
    // The width of a cell decides that of its table, and a cell may hold a table.
    &["report/paper/grid", "report/paper/width"],
    // A session holds the table of functions, and a function may evaluate and change the session.
    &["lang/eval/call", "lang/eval/evaluator", "lang/eval/session", "lang/eval/table"],
];

/// The paths in each file, by its module: `lang/builtins`, say, or the empty name for `lib.rs`.
struct Sources(BTreeMap<String, Paths>);

fn child(module: &str, name: &str) -> String {
    if module.is_empty() { name.into() } else { format!("{module}/{name}") }
}

/// The root module of the crate that holds a module.
fn root(module: &str) -> &'static str {
    CRATES.into_iter().find(|name| module.split('/').next() == Some(name)).unwrap_or_default()
}

/// The code of each file in a folder and below, by its module.
fn read_modules(folder: &Path, module: &str, all: &mut BTreeMap<String, String>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if path.is_dir() {
            read_modules(&path, &child(module, name), all);
        } else if path.extension().is_some_and(|ending| ending == "rs") && name != "main" {
            let is_head = matches!(name, "mod" | "lib");
            let text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
            let name = if is_head { module.into() } else { child(module, name) };
            all.insert(name, text);
        }
    }
}

fn modules_in(folder: &str) -> BTreeMap<String, String> {
    let mut all = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), "", &mut all);
    all
}

/// Without comments and unit tests.
fn code() -> impl Iterator<Item = (String, String)> {
    modules_in("src").into_iter().map(|(module, text)| (module, without_comments_and_tests(&text)))
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn without_comments_and_tests(text: &str) -> String {
    let mut code = text.to_string();
    while let Some(start) = code.find("#[cfg(test)]\nmod tests {") {
        let length = code[start..].find("\n}\n").unwrap() + 3;
        code.replace_range(start..start + length, "");
    }
    code.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n")
}

/// The paths in a tree such as `a::{b, c::{d, e}}`.
fn paths_in(tree: &str) -> Vec<String> {
    let tree = tree.trim();
    let Some((prefix, rest)) = tree.split_once('{') else {
        return Vec::from_iter(tree.split_whitespace().next().map(String::from));
    };
    let mut depth = 0;
    let branches = rest.strip_suffix('}').unwrap().split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    });
    branches.flat_map(paths_in).map(|path| format!("{prefix}{path}")).collect()
}

/// The paths that a file names.
#[derive(Default)]
struct Paths {
    imported: Vec<String>,
    exported: Vec<String>,
}

fn last_name(path: &str) -> &str {
    path.rsplit("::").next().unwrap()
}

impl Paths {
    fn of<'a>(code: &'a str) -> Self {
        let mut paths = Self::default();
        let mut body = Vec::new();
        let mut lines = code.lines().map(str::trim);
        while let Some(line) = lines.next() {
            let declaration = line.strip_prefix("use ").map(|tree| (false, tree)).or_else(|| {
                let (before, tree) = line.split_once(" use ")?;
                (before.starts_with("pub") && !before.contains('"')).then_some((true, tree))
            });
            let Some((is_export, tree)) = declaration else {
                body.extend(line.split(|c| !is_word_part(c) && c != ':'));
                continue;
            };
            let mut tree = tree.to_string();
            while !tree.ends_with(';') {
                tree += lines.next().unwrap();
            }
            let list = if is_export { &mut paths.exported } else { &mut paths.imported };
            list.extend(paths_in(tree.trim_end_matches(';')));
        }
        let is_start = |name| matches!(name, "crate" | "super") || CRATES.contains(&name);
        let is_path =
            |word: &&'a str| word.split_once("::").is_some_and(|(name, _)| is_start(name));
        paths.imported.extend(body.into_iter().filter(is_path).map(String::from));
        paths
    }
}

impl Sources {
    /// The module that defines what a path names, unless that lies in another crate.
    fn home(&self, from: &str, path: &str) -> Option<String> {
        let mut module = from.to_string();
        for (i, name) in path.split("::").enumerate() {
            match name {
                "crate" => module = root(from).into(),
                "super" => module.truncate(module.rfind('/').unwrap_or(0)),
                "self" => {}
                _ if self.0.contains_key(&child(&module, name)) => module = child(&module, name),
                _ if i == 0 && CRATES.contains(&name) => module = name.into(),
                _ if i == 0 => return None,
                _ => {
                    let exported = &self.0[&module].exported;
                    return match exported.iter().find(|path| last_name(path) == name) {
                        Some(source) => self.home(&module, source),
                        None => Some(module),
                    };
                }
            }
        }
        Some(module)
    }
}

/// For each module, the others that it imports from.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let sources = Sources(code().map(|(module, code)| (module, Paths::of(&code))).collect());
    let of = |(module, paths): (&String, &Paths)| {
        let homes = paths.imported.iter().filter_map(|path| sources.home(module, path));
        (module.clone(), homes.filter(|home| home != module).collect())
    };
    sources.0.iter().map(of).collect()
}

/// The modules to which a chain of imports leads.
fn reached<'a>(
    from: &'a str,
    imports: &'a BTreeMap<String, BTreeSet<String>>,
) -> BTreeSet<&'a str> {
    let mut seen = BTreeSet::new();
    let mut open = vec![from];
    while let Some(module) = open.pop() {
        open.extend(imports[module].iter().map(String::as_str).filter(|next| seen.insert(*next)));
    }
    seen
}

#[test]
fn each_layer_imports_only_those_before_it() {
    let layer = |module: &str| {
        let holds = |folder: &&str| format!("{module}/").starts_with(&format!("{folder}/"));
        let found = LAYERS.iter().position(|folders| folders.iter().any(holds));
        found.unwrap_or_else(|| panic!("`{module}` is in no layer"))
    };
    for (module, imported) in imports().iter().filter(|(module, _)| *module != root(module)) {
        for other in imported.iter().filter(|other| *other != root(other)) {
            assert!(layer(other) <= layer(module), "{module} imports {other}, of a later layer");
        }
    }
}

#[test]
fn files_import_each_other_only_in_the_listed_cycles() {
    let imports = imports();
    let reach: BTreeMap<&str, _> =
        imports.keys().map(|module| (module.as_str(), reached(module, &imports))).collect();
    let cycle_through = |module: &&str| -> BTreeSet<&str> {
        reach[module].iter().copied().filter(|other| reach[other].contains(module)).collect()
    };
    let found: BTreeSet<_> =
        (reach.keys()).map(cycle_through).filter(|cycle| !cycle.is_empty()).collect();
    let listed = CYCLES.iter().map(|cycle| cycle.iter().copied().collect()).collect();
    assert_eq!(found, listed);
}

/// The kinds of field are private to their folder, so the compiler keeps others from matching on
/// them. That leaves comparing a field with a particular one.
#[test]
fn no_field_is_singled_out_by_comparison() {
    for (module, code) in code() {
        assert!(!code.contains("== Field::") && !code.contains("!= Field::"), "{module}");
    }
}

/// The patterns of the arms of each `match`. rustfmt indents them one step further than its end.
fn arms_of_matches(code: &str) -> Vec<Vec<&str>> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let lines = Vec::from_iter(code.lines().filter(|line| !line.trim().is_empty()));
    let starts = (1..lines.len()).filter(|&i| {
        let head = lines[i - 1].trim_end();
        head.ends_with('{') && head.split(|c| !is_word_part(c)).any(|word| word == "match")
    });
    let arms = |start: usize| {
        let depth = indent(lines[start]);
        let inside = lines[start..].iter().take_while(|line| indent(line) >= depth);
        let heads = inside.filter(|line| indent(line) == depth);
        heads.map(|line| line.split(" =>").next().unwrap().trim()).collect()
    };
    starts.map(arms).collect()
}

/// So the compiler names every place that a new kind of value or a new operator needs.
#[test]
fn no_match_over_values_or_operators_has_a_wildcard_arm() {
    let names_a_variant = |pattern: &&str| {
        let paths = pattern.split(" if ").next().unwrap().split(|c| !is_word_part(c) && c != ':');
        let mut types = paths.filter_map(|path| Some(path.rsplit_once("::")?.0));
        types.any(|name| ["Value", "Raw", "Relation", "Operator"].contains(&name))
    };
    let catches_all = |pattern: &&str| {
        let mut names = pattern.split(['(', ')', ',', '.', ' ']).filter(|name| !name.is_empty());
        let is_binding = |name: &str| name.chars().all(|c| c.is_lowercase() || c == '_');
        !pattern.contains(" if ") && names.next().is_some_and(is_binding) && names.all(is_binding)
    };
    let mut found = Vec::new();
    // JSON has a `Value` too, which only the layers after these read.
    let is_ours = |module: &str| !root(module).is_empty() || module.starts_with("api");
    for (module, code) in code().filter(|(module, _)| is_ours(module)) {
        let code = if module.starts_with("values/value") {
            code.replace("Self::", "Value::")
        } else {
            code
        };
        for arms in arms_of_matches(&code) {
            if arms.iter().any(names_a_variant) && arms.iter().any(catches_all) {
                found.push(format!("{module}: {}", arms[0]));
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

/// The compiler reports no unused function that a crate exports.
#[test]
fn every_function_of_an_inner_crate_is_named_somewhere() {
    let texts =
        Vec::from_iter(modules_in("src").into_values().chain(modules_in("tests").into_values()));
    let mut counts = BTreeMap::new();
    for line in
        texts.iter().flat_map(|text| text.lines()).filter(|line| !line.trim().starts_with("//"))
    {
        line.split(|c| !is_word_part(c)).for_each(|word| *counts.entry(word).or_insert(0) += 1);
    }
    let mut unused = Vec::new();
    for (module, code) in code().filter(|(module, _)| !root(module).is_empty()) {
        let names = code.split("pub fn ").skip(1).filter_map(|rest| rest.split(['(', '<']).next());
        unused
            .extend(names.filter(|name| counts[name] == 1).map(|name| format!("{module}: {name}")));
    }
    assert!(unused.is_empty(), "{unused:#?}");
}
