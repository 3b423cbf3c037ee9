//! Damaged and hostile files get errors, and never a crash. `FUZZ_ROUNDS` makes the fuzzing longer.

use crate::support::{EVERY_KIND, Kernel, VERSION_1, body, on_full_stack, sealed};
use engine::control::{Claims, Control, Known, Random};
use engine::ideal::{Basis, Submodule};
use engine::resolution::{Betti, Resolution};
use lang::FUNCTIONS;
use std::time::Duration;
use values::store;
use values::value::Value;

fn small_file() -> Vec<u8> {
    let kernel = Kernel::after("R = QQ[x, y]; a = gb([x^2 - y/2]); f(n) = n; save(\"file\")");
    std::fs::read(kernel.file()).unwrap()
}

fn refusal(file: &[u8]) -> String {
    store::decode(file, &*FUNCTIONS, &Control::default()).err().unwrap().to_string()
}

#[test]
fn every_cut_and_every_changed_bit_is_noticed() {
    let file = small_file();
    for length in 0..file.len() {
        assert_eq!(refusal(&file[..length]), "the file is cut short");
    }
    for length in 0..body(&file).len() {
        assert!(refusal(&sealed(&body(&file)[..length])).contains("not valid"));
    }
    for bit in 0..8 * file.len() {
        let mut altered = file.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        let said = refusal(&altered);
        assert!(bit / 8 < store::HEADER_BYTES || said.contains("has been altered"), "{said}");
    }
    assert!(refusal(&[&file[..], b"\n"].concat()).contains("has been altered"));
}

#[test]
fn a_refused_file_changes_nothing() {
    let file = small_file();
    let mut newer = file.clone();
    newer[8] = 3;
    let mut kernel = Kernel::after("S = GF(5)[t]; a = 1");
    for (file, cause) in [
        (newer, "cannot load file: the file has version 3 of the format, which is newer"),
        (b"x, y\n0\nx - y\n".to_vec(), "not a saved session"),
        (sealed(&[body(&file), &[0]].concat()), "bytes follow the last value"),
    ] {
        let error = kernel.load(&file).unwrap_err();
        assert!(error.contains(cause), "{error}");
        assert_eq!(kernel.names(), ["S", "a", "t"]);
        assert_eq!(kernel.run("print(a, ring())"), "1 GF(5)[t]");
    }
}

/// A file with one name, `v`, whose value has these bytes.
fn holding(value: &[&[u8]]) -> Vec<u8> {
    sealed(&[&[0, 0, 1, 1, b'v', 0, 0, 0], &value.concat()[..]].concat())
}

#[test]
fn hostile_contents_are_refused() {
    /// 2^62, and 19 million.
    const HUGE: &[u8] = &[0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x40];
    const LARGE: &[u8] = &[0xc0, 0xd5, 0x87, 0x09];
    const MINUS: &[u8] = &[0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 2];
    /// The definition of GF(5)[x].
    const RING: &[u8] = &[0, 0, 0, 1, 2, 5, 1, 1, b'x', 1, 1, 2, 0, 0];
    let text = |text: &str| [&[text.len() as u8], text.as_bytes()].concat();
    let deep = [6, 1].repeat(100_000);
    let cases = [
        (holding(&[&[5], HUGE]), "a count exceeds the bytes"),
        (holding(&[&[6], LARGE]), "a count exceeds the bytes"),
        (holding(&[&[3], HUGE]), "the length of an integer"),
        (holding(&[&[3, 2, 1, 0]]), "a denominator is zero"),
        (holding(&[&deep]), "the depth of nesting"),
        (holding(&[&[0, 0, 6, 1, 0, 1]]), "a reference is out of range"),
        (holding(&[&[7, 0, 1, 2, 6]]), "6 is composite"),
        (holding(&[&[7, 0, 2, 0, 1, 2, 5, 1, b'w', 3, 4, 0, 1]]), "irreducible"),
        (holding(&[&[10], RING, &[0, 0, 1], HUGE]), "an exponent is out of range"),
        (holding(&[&[10], RING, &[0, 0, 1, 1, 5, 0]]), "a residue is out of range"),
        (holding(&[&[10], RING, &[0, 0, 2, 1, 1, 1, 1, 0]]), "a monomial occurs twice"),
        (holding(&[&[10], RING, &[0, 1, 1, 1, 1, 1, 0]]), "a position is out of range"),
        (holding(&[&[14], LARGE, RING, &[0, 0, 0, 0]]), "memory limit"),
        (holding(&[&[27, 1], HUGE]), "a degree is out of range"),
        (holding(&[&[27, 1], MINUS, HUGE]), "a degree is out of range"),
        (holding(&[&[23, 1, 0], MINUS, MINUS]), "more than 64 bits"),
        (holding(&[&[15], RING, &[100, 100]]), "a count exceeds the bytes"),
        (holding(&[&[17], RING, &[0, 1, 0, 2, 0, 0, 1, 1, 1, 0, 0, 1, 2, 1, 0]]), "not reduced"),
        (holding(&[&[8], &RING[..13], &[1, 2, 3, 0, 4]]), "no well-order"),
        (holding(&[&[24, 1, 1, 1, 2], &text("\\href{a}{b}")]), "TeX that is not allowed"),
        (holding(&[&[26], &text("f() = 1; print(2)"), &[0, 0, 0]]), "not one definition"),
        (holding(&[&[25], &text("unheard_of")]), "no function unheard_of, in the value of v"),
    ];
    on_full_stack(move || {
        let mut kernel = Kernel::new();
        for (file, cause) in cases {
            let error = kernel.load(&file).unwrap_err();
            assert!(error.contains(cause), "{error}, and not {cause}");
        }
        kernel.load(&holding(&[&[10], RING, &[0, 0, 2, 0, 3, 1, 2, 0]])).unwrap();
        assert_eq!(kernel.run("v"), "2*x^3 + 1");
    });
}

#[test]
fn nesting_counts_through_shared_values() {
    // Each list holds the one before by its number, so the file itself is flat.
    let link = |number: u16| [0, 0, 6, 1, 0, number as u8 | 0x80, (number >> 7) as u8, 0, 0];
    let links = Vec::from_iter((1..1000).flat_map(link));
    let file = holding(&[&[6, 0xe8, 7, 0, 0, 6, 0, 0, 0], &links, &[0, 0]]);
    assert!(refusal(&file).contains("the depth of nesting"));
}

/// A session with R = K[x, y, z], an ideal that takes the elements for its proven basis, and that
/// basis.
fn with_forgery(field: &str, generators: &str, elements: &str) -> (Kernel, Submodule, Basis) {
    let kernel = Kernel::after(&format!(
        "R = {field}[x, y, z]; I = ideal({generators}); J = ideal({elements}); G = gb([x])"
    ));
    let value = |name: &str| kernel.session.globals[name].1.peek().clone();
    let (Value::Submodule(ideal), Value::Submodule(list), Value::Basis(model)) =
        (value("I"), value("J"), value("G"))
    else {
        panic!("these are two ideals and a basis")
    };
    let elements: std::sync::Arc<[_]> = list.generators().into();
    let basis = Basis { elements: elements.clone(), in_cover: elements, ..(*model).clone() };
    let ideal = (*ideal).clone().knowing(vec![Known::new(basis.clone(), Claims::default())]);
    (kernel, ideal, basis)
}

fn loaded(kernel: &mut Kernel, value: Value) -> Result<Kernel, String> {
    kernel.bind("v", Known::new(value, Claims::default()));
    kernel.run("save(\"file\", v)");
    let mut next = kernel.restarted();
    next.attempt("load(\"file\")").map(|_| next)
}

/// This list is reduced, but its S-polynomial leaves y^3.
const NO_BASIS: &str = "x*y, x^2 + y^2";

#[test]
fn a_forged_basis_is_refused() {
    on_full_stack(|| {
        for field in ["QQ", "GF(2)", "GF(32003)", "QQ(w, w^2 + 1)", "QQ(a)"] {
            // No Gröbner basis, and the bases of a smaller and of a larger ideal.
            for elements in [NO_BASIS, "x*y", "y, x"] {
                let (mut kernel, ideal, _) = with_forgery(field, NO_BASIS, elements);
                let error = loaded(&mut kernel, ideal.into()).err().unwrap();
                assert!(error.contains("not that of its ideal or submodule, in the value of v"));
            }
            let (mut kernel, _, basis) = with_forgery(field, "x", NO_BASIS);
            let quotient = basis.ring.quotient(basis.elements.to_vec());
            for value in [basis.into(), quotient.into()] {
                assert!(loaded(&mut kernel, value).err().unwrap().contains("no Gröbner basis"));
            }
            let (mut kernel, ideal, _) = with_forgery(field, NO_BASIS, "x*y, x^2 + y^2, y^3");
            let mut next = loaded(&mut kernel, ideal.into()).unwrap();
            assert_eq!(next.run("print(degree(v), is_proven(gb(v)))"), "4 true");
        }
    });
}

#[test]
fn a_resolution_notices_a_wrong_basis() {
    for elements in [NO_BASIS, "x*y - 1, x^2 + y^2"] {
        let (_, ideal, _) = with_forgery("QQ", NO_BASIS, elements);
        let control = &Control::default();
        for error in [Betti::of(&ideal, control).err(), Resolution::of(&ideal, control).err()] {
            assert!(error.unwrap().to_string().contains("turned out to be wrong"));
        }
    }
}

#[test]
fn the_checks_of_large_bases_cost_far_less_than_computing_them() {
    on_full_stack(|| {
        let work = |kernel: &mut Kernel, code: &str| {
            let control = Control::new(kernel.session.settings);
            kernel.under(code, &control).unwrap();
            control.elapsed()
        };
        let mut before =
            Kernel::after("L = [cyclic(8, GF(p)) for p in [31991, 32003, 32009, 32027]]");
        let bases = "for I in L assert(len(gb(I)) == 372) end";
        let computing = work(&mut before, bases);
        before.run("save(\"file\")");
        let mut after = before.restarted();
        let loading = work(&mut after, &format!("load(\"file\"); {bases}"));
        assert!(2 * loading < computing, "{loading:?} {computing:?}");
    });
}

fn mutated(body: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = body.to_vec();
    for _ in 0..[1, 1, 1, 2, 3][random.usize(..5)] {
        let at = random.usize(..bytes.len());
        match random.u8(..10) {
            0..=2 => bytes[at] = bytes[at].wrapping_add_signed([-1, 1][random.usize(..2)]),
            3..=4 => bytes[at] = random.u8(..4),
            5 => bytes[at] = random.u8(..),
            6 => _ = bytes.splice(at..at, vec![0xff; random.usize(1..10)]),
            7 => bytes.insert(at, random.u8(..28)),
            8 => _ = bytes.remove(at),
            _ => {
                let piece = &body[random.usize(..body.len())..];
                let length = random.usize(1..12).min(piece.len()).min(bytes.len() - at);
                bytes[at..at + length].copy_from_slice(&piece[..length]);
            }
        }
    }
    bytes
}

const USES: &str = "v; latex([v]); how_known(v); certify(v); use(ring(v)); v == v; v*v + 1; v^2 < 2; gb(v); gb(v, lex); \
                    solve(v); syz(v); betti(v); hilbert_series(v); v[1]; v(x); x in v; \
                    gens(v); det(v); molien_series(v); kernel(v); save(\"again\", replace=true)";

#[test]
fn fuzzed_files_are_refused_or_can_be_used() {
    on_full_stack(|| {
        let rounds = std::env::var("FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
        let mut source = Kernel::after(EVERY_KIND);
        let names = source.names();
        source = source.restarted_with_names();
        let mut files = vec![VERSION_1.to_vec()];
        for name in names {
            source.run(&format!("value = {name}; save(\"file\", value)"));
            files.push(std::fs::read(source.file()).unwrap());
        }
        let mut faults = Vec::new();
        let (mut tried, mut loaded) = (0, 0);
        for seed in 0..rounds {
            let mut random = Random::with_seed(seed);
            for (k, file) in files.iter().cycle().take(2000).enumerate() {
                let mut kernel = source.restarted();
                kernel.session.settings.time_limit = Some(Duration::from_millis(50));
                let outcome = kernel.load(&sealed(&mutated(body(file), &mut random)));
                let is_loaded = outcome.is_ok() && kernel.attempt("v = value").is_ok();
                let uses = USES.split("; ").filter(|_| is_loaded);
                let outcomes = uses.map(|code| (code, kernel.attempt(code)));
                for (code, outcome) in [("load", outcome)].into_iter().chain(outcomes) {
                    let fault = outcome.err().filter(|error| error.starts_with("internal error"));
                    faults.extend(
                        fault.map(|error| format!("seed {seed}, file {k}, {code}: {error}")),
                    );
                }
                tried += 1;
                loaded += usize::from(is_loaded);
            }
        }
        println!("{tried} files, of which {loaded} loaded");
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        assert!(loaded > tried / 20 && loaded < tried / 2);
    });
}
