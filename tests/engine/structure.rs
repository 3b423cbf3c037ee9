//! The shape of `src`: its layers point one way, and its files import each other in no circle.
//!
//! An import is a `use`, or a path from `crate` or `super`, outside comments and unit tests.
//! It leads to the file that defines the item, through any re-exports, which are no imports
//! themselves.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module may import from its own layer and from those before it.
const LAYERS: &[&[&str]] = &[
    &["control"],
    &["algebra"],
    &["groebner"],
    &["ideal", "components", "solve", "resolution", "invariants"],
    &["value"],
    &["render"],
    &["store"],
    &["lang"],
    &["protocol"],
    &["api", "browser", "kernel", "report", "cli"],
];

/// The files that may import each other.
const CYCLES: &[&[&str]] = &[
    // A polynomial knows its ring, and a quotient ring holds polynomials. So does a field with
    // parameters, and with it all that a polynomial is made of. An order checks its rank over QQ.
    &[
        "algebra/coefficients/column",
        "algebra/coefficients/field",
        "algebra/coefficients/scalar",
        "algebra/matrix/echelon",
        "algebra/monomials/order",
        "algebra/polynomial/flat",
        "algebra/polynomial/ring",
        "algebra/polynomial/terms",
        "algebra/rational_function",
    ],
    // A document is a value and holds values, so the text of either needs that of the other.
    &["render/plain", "render/text"],
    // The width of a cell decides that of its table, and a cell may hold a table.
    &["report/paper/grid", "report/paper/width"],
    // The evaluator calls built-in functions, and those evaluate arguments and call functions.
    &["lang/builtins", "lang/call", "lang/eval"],
];

/// The paths in each file, by its module: `lang/builtins`, say, or the empty name for `lib.rs`.
struct Sources(BTreeMap<String, Paths>);

fn child(module: &str, name: &str) -> String {
    if module.is_empty() { name.into() } else { format!("{module}/{name}") }
}

fn top(module: &str) -> &str {
    module.split('/').next().unwrap()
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
    fn of(code: &str) -> Self {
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
        let is_path = |word: &&str| word.starts_with("crate::") || word.starts_with("super::");
        paths.imported.extend(body.into_iter().filter(is_path).map(String::from));
        paths
    }
}

impl Sources {
    fn add(&mut self, folder: &Path, module: &str) {
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            if path.is_dir() {
                self.add(&path, &child(module, name));
            } else if path.extension().is_some_and(|ending| ending == "rs") && name != "main" {
                let own =
                    if matches!(name, "mod" | "lib") { module.into() } else { child(module, name) };
                let text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
                self.0.insert(own, Paths::of(&without_comments_and_tests(&text)));
            }
        }
    }

    /// The module that defines what a path names, unless that lies in another crate.
    fn home(&self, from: &str, path: &str) -> Option<String> {
        let mut module = from.to_string();
        for (i, name) in path.split("::").enumerate() {
            match name {
                "crate" => module.clear(),
                "super" => module.truncate(module.rfind('/').unwrap_or(0)),
                "self" => {}
                _ if self.0.contains_key(&child(&module, name)) => module = child(&module, name),
                _ if i == 0 => return None,
                _ => {
                    let exported = &self.0[&module].exported;
                    return match exported.iter().find(|own| last_name(own) == name) {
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
    let mut sources = Sources(BTreeMap::new());
    sources.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "");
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
        let found = LAYERS.iter().position(|names| names.contains(&top(module)));
        found.unwrap_or_else(|| panic!("`{module}` is in no layer"))
    };
    for (module, imported) in imports().iter().filter(|(module, _)| !module.is_empty()) {
        for other in imported {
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
    let mut folders = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src")];
    while let Some(folder) = folders.pop() {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let code = without_comments_and_tests(&std::fs::read_to_string(&path).unwrap());
                assert!(!code.contains("== Field::") && !code.contains("!= Field::"), "{path:?}");
            }
        }
    }
}
