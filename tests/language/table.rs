//! Every parameter of the function table with every kind of value, and what else follows from it.

use crate::support::{Kernel, on_full_stack};
use lang::signature::{Need, Occurrence, Parameter, Role};
use lang::table::Builtin;
use lang::{FUNCTIONS, Source};
use values::value::Kind;

/// It binds a value of each kind to a name that begins with `sample`.
const SAMPLES: &str = r#"
R = QQ[x, y, z]; I = ideal(x^2, y^2, z)
sampleA = print(); sampleB = true; sampleC = x == y; sampleD = [x = y][1]; sampleE = 2; sampleF = 1/2
sampleG = solve([x^2 - 2, y, z])[1][1]; sampleH = "lex"; sampleI = [x, y]; sampleJ = QQ; sampleK = R
sampleL = lex(z, y, x); sampleM = x; sampleN = 1/x; sampleO = sqrt(2); sampleP = vector(x, y)
sampleQ = identity(2); sampleR = I; sampleS = syz(I); sampleT = gb(I); sampleU = hilbert_series(I)
sampleV = ring_map(R, R, [x, y, z]); sampleW = subalgebra([x]); sampleX = permutation_group([[2, 1, 3]])
sampleY = resolution(I); sampleZ = betti(I); sampleAA = fglm_table(I); sampleAB = markdown("a")
sampleAC = degree
"#;

fn samples(kernel: &Kernel) -> Vec<(String, Kind)> {
    let all = kernel.session.globals.values().filter(|(name, _)| name.starts_with("sample"));
    all.map(|(name, value)| (name.clone(), value.peek().kind())).collect()
}

/// The lines of the example before the one with the last call of the function, and the arguments
/// of that call.
fn example_call(builtin: &Builtin) -> (&'static str, Vec<&'static str>) {
    let example = builtin.entry.example;
    let is_whole_name =
        |&(at, _): &(usize, _)| !example[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
    let opening = format!("{}(", builtin.name());
    let Some((at, _)) = example.rmatch_indices(&opening).find(is_whole_name) else {
        assert!(builtin.is_order(), "{example}");
        return ("", Vec::new());
    };
    let (mut depth, mut in_string) = (0, false);
    let pieces = example[at + opening.len()..].split_inclusive(|c| {
        in_string ^= c == '"';
        depth +=
            i32::from(!in_string) * (i32::from("([".contains(c)) - i32::from(")]".contains(c)));
        !in_string && (depth == 0 && c == ',' || depth < 0)
    });
    let mut arguments = Vec::new();
    for piece in pieces {
        arguments.push(piece[..piece.len() - 1].trim());
        if piece.ends_with(')') {
            break;
        }
    }
    arguments.retain(|argument| !argument.is_empty());
    (&example[..example[..at].rfind('\n').unwrap_or(0)], arguments)
}

/// The call of the example with `sample` for one parameter, if the example gives all before it.
fn call_with(
    builtin: &Builtin,
    place: usize,
    parameter: &Parameter,
    sample: &str,
) -> Option<String> {
    let is_keyword = |text: &&str, name: &str| text.starts_with(&format!("{name}="));
    let (mut keywords, mut positional): (Vec<_>, Vec<_>) = (example_call(builtin).1.into_iter())
        .partition(|text| builtin.keywords().any(|keyword| is_keyword(text, keyword.name())));
    let with_keyword = format!("{}={sample}", parameter.name());
    let place = place - usize::from(builtin.entry.parameters[0].occurrence == Occurrence::Loose);
    if parameter.occurrence == Occurrence::Keyword {
        keywords.retain(|text| !is_keyword(text, parameter.name()));
        keywords.push(&with_keyword);
    } else if place == positional.len() {
        positional.push(sample);
    } else {
        *positional.get_mut(place)? = sample;
    }
    Some(format!("{}({})", builtin.name(), [positional, keywords].concat().join(", ")))
}

#[test]
fn there_is_a_sample_of_every_kind() {
    let samples = samples(&Kernel::after(SAMPLES));
    for kind in Kind::ALL {
        assert!(samples.iter().any(|(_, sampled)| sampled == kind), "{kind:?}");
    }
}

#[test]
fn a_parameter_refuses_the_kinds_that_it_does_not_take_and_survives_the_others() {
    on_full_stack(|| {
        let (mut refusals, mut faults) = (0, Vec::new());
        for builtin in FUNCTIONS.all() {
            let mut kernel = Kernel::after(&format!("{SAMPLES}\n{}", example_call(builtin).0));
            for (place, parameter) in builtin.entry.parameters.iter().enumerate() {
                if parameter.takes.role == Role::Unevaluated
                    || parameter.occurrence == Occurrence::Loose
                {
                    continue;
                }
                for (sample, kind) in samples(&kernel) {
                    let Some(call) = call_with(builtin, place, parameter, &sample) else {
                        continue;
                    };
                    let outcome = kernel.diagnosed(&Source::new("cell", &call));
                    let said = outcome.as_ref().err().map(|fault| fault.error.to_string());
                    assert!(!said.unwrap_or_default().starts_with("internal"), "{call}");
                    let first = &builtin.entry.parameters[0];
                    let is_loose =
                        first.occurrence == Occurrence::Loose && first.takes.kinds.contains(kind);
                    if !is_loose && !parameter.takes.kinds.contains(kind) {
                        let place = outcome.err().map(|fault| fault.places[0].1.of(&call));
                        faults.extend((place != Some(&sample)).then(|| call.clone()));
                        refusals += 1;
                    }
                }
            }
        }
        assert!(faults.is_empty(), "no error points at the sample in {faults:?}");
        assert!(refusals > 5000, "{refusals}");
    });
}

#[test]
fn a_function_that_needs_a_polynomial_ring_says_so_in_a_quotient() {
    let needy = FUNCTIONS.all().iter().filter(|f| f.entry.needs.contains(&Need::NoRelations));
    assert!(needy.clone().count() > 5);
    for builtin in needy {
        let (setting, arguments) = example_call(builtin);
        let mut kernel = Kernel::after(&format!("R = QQ[x, y, z]/ideal(z^9)\n{setting}"));
        let call = format!("{}({})", builtin.name(), arguments.join(", "));
        kernel.assert_fails(&call, &format!("{} needs a polynomial ring", builtin.name()));
    }
}

#[test]
fn completion_follows_the_parameter() {
    let kernel = Kernel::after("R = QQ[x, y]; Ha = 1/x; Hb = ideal(x); Hc = identity(2)");
    let matches = |code: &str| kernel.session.complete(code, code.len()).0;
    assert_eq!(matches("H"), ["Ha", "Hb", "Hc"]);
    assert_eq!(matches("det(H"), ["Hc", "Ha", "Hb"]);
    assert_eq!(matches("normal_form(f([x, y]), H"), ["Hb", "Ha", "Hc"]);
    assert_eq!(matches("gb(Hb, order=l")[0], "lex");
    assert_eq!(matches("gb(Hb, max_"), ["max_degree="]);
    assert_eq!(matches("gb(Hb, algorithm=\"f"), ["f4", "fglm"]);
    assert_eq!(matches("syz(Hb, algorithm=\""), ["auto", "colon"]);
    assert_eq!(matches("lt(x, position=\""), ["first", "last"]);
}

#[test]
fn the_help_says_what_a_function_takes_and_needs() {
    let page = Kernel::new().run("help(saturate)");
    assert!(page.contains("M: an ideal or a submodule. J: an ideal."), "{page}");
    assert!(page.contains("It needs coefficients in a field."), "{page}");
}

#[test]
fn a_keyword_is_not_coloured_as_the_function_of_its_name() {
    let code = "lt(v, position=position(L, 1))";
    let functions = lang::assist::highlights(code).filter(|(_, class)| *class == "function");
    assert_eq!(Vec::from_iter(functions.map(|(place, _)| place.start)), [0, 15]);
}
