//! Names that people bring from textbooks and from other systems, with what to write here.

/// Names between spaces, a remark, and a form that works. With no remark, the form is simply ours.
type Entry = (&'static str, &'static str, &'static str);

pub const ENTRIES: &[Entry] = &[
    ("std groebner slimgb stdfglm groebner_basis groebnerBasis grobner gröbner", "", "gb(I)"),
    ("reduce NF mod rem remainder", "", "normal_form(f, I)"),
    ("hilb hilbert poincare", "", "hilbert_series(leading_ideal(I))"),
    ("kbase normal_basis", "", "standard_monomials(ideal(x^2, y^2, z))"),
    ("basis", "there are two kinds", "gb(I); standard_monomials(ideal(x^2, y^2, z))"),
    ("vdim vector_space_dimension mult", "", "degree(I)"),
    ("deg total_degree", "", "degree(f)"),
    ("dimension krull_dimension", "", "dim(I)"),
    ("codim height", "", "len(gens(R)) - dim(I)"),
    ("lead leadTerm leading_term", "", "lt(f); leading_ideal(I)"),
    ("leadmonom leadMonomial leading_monomial", "", "lm(f)"),
    ("leadcoef leadCoefficient leading_coefficient", "", "lc(f)"),
    ("leadexp exponents", "", "multidegree(f)"),
    ("sat saturation", "", "saturate(I, J)"),
    ("colon", "", "quotient(I, J)"),
    ("intersection", "", "intersect(I, J)"),
    ("elim elimination elimination_ideal", "", "eliminate(I, [x])"),
    ("res mres sres free_resolution freeResolution", "", "resolution(ideal(x, y))"),
    ("syzygy syzygies", "", "syz(I)"),
    ("factorize factorise factor_list", "", "factor(f)"),
    ("factorint primefactors ifactor FactorInteger", "", "prime_factors(360)"),
    ("igcd gcd_list PolynomialGCD", "", "gcd(f, g)"),
    ("ilcm lcm_list PolynomialLCM", "", "lcm(f, g)"),
    ("sqf_part sqfr squarefree_part", "", "squarefree(f)"),
    (
        "sqrfree sqf sqf_list squarefree_decomposition",
        "the exponents come with the factors",
        "factor(f); squarefree(f)",
    ),
    ("polresultant", "", "resultant(f, g, x)"),
    ("disc discrim poldisc", "", "discriminant(f, x)"),
    ("sylvester sylvesterMatrix", "", "sylvester_matrix(f, g, x)"),
    ("coeffs all_coeffs CoefficientList", "", "coefficients(f, x)"),
    ("coef coeff monomial_coefficient", "", "coefficients(f, x); coefficient(f, x^2)"),
    ("pdiv prem pquo pseudo_quo_rem pseudoRemainder", "", "pseudo_divide(f, g, x)"),
    ("div quo_rem quotientRemainder division", "", "divide(f, [g])"),
    ("symmetric_poly elemSymmPoly SymmetricPolynomial", "", "elementary_symmetric(2)"),
    ("inv", "", "inverse(matrix([[1, x], [0, 1]]))"),
    ("tr Tr", "", "trace(matrix([[x, y], [y, z]]))"),
    ("mat_rk MatrixRank", "", "rank(matrix([[x, y], [y, z]]))"),
    (
        "characteristic_polynomial CharacteristicPolynomial",
        "",
        "charpoly(matrix([[x, y], [y, z]]))",
    ),
    (
        "eigenvals eigenvalues",
        "they are the roots of the characteristic polynomial",
        "solve([charpoly(matrix([[1, 2], [3, 4]]))])",
    ),
    ("evalf float numerical_approx numeric", "", "decimal(22/7, digits=5)"),
    ("size length", "", "len([x, y])"),
    ("numgens", "", "len(gens(I))"),
    ("nvars", "", "len(gens(R))"),
    ("generators", "", "gens(I)"),
    ("vars var", "", "gens(R)"),
    ("maxideal", "", "ideal(gens(R))^2"),
    ("mingens minbase trim", "", "minimal_generators(I)"),
    ("sub subst substitute eval evaluate", "", "subs(f, [x], [1])"),
    ("derivative", "", "diff(f, x)"),
    ("jacob", "", "jacobian(I)"),
    ("homog", "", "homogenize(I, h)"),
    ("determinant", "", "det(matrix([[x, y], [y, z]]))"),
    ("map hom", "", "ring_map(R, R, [y, x, z])"),
    ("ker preimage", "", "kernel(ring_map(R, R, [x, x, z])); syz(I)"),
    ("imap fetch promote", "", "R(f)"),
    ("setring", "", "use(R)"),
    ("basering", "", "ring()"),
    ("member isMember contains", "", "f in I"),
    ("roots variety zeros", "", "solve(ideal(x^2 - 2, y, z))"),
    ("numer", "", "numerator(f/g)"),
    ("denom", "", "denominator(f/g)"),
    (
        "Eq Equation",
        "an equation stands in a list, or anywhere with ==",
        "solve([f = 1, g = 2, x = y])",
    ),
    ("linsolve nonlinsolve solve_poly_system", "", "solve([x + y = z, x - y = 1], [x, y])"),
    (
        "cancel together ratsimp simplify_rational",
        "a quotient is always one fraction in lowest terms",
        "(x^2 - 1)/(x^2 + x) + 1/y",
    ),
    ("random rand randint randrange", "", "random_integer(1, 6); random_polynomial(2)"),
    ("randpoly random_poly random_element", "", "random_polynomial(3, terms=4)"),
    ("randmatrix randMatrix RandomMatrix", "", "random_matrix(2, 3)"),
    ("seed srand set_seed random_seed set_random_seed setRandomSeed", "", "settings(seed=1)"),
    ("Markdown md", "", "markdown(\"Let $f = \", f, \"$.\")"),
    ("range srange", "", "1..3; 1..9 by 2"),
    ("by", "a step follows a range, between spaces", "1..9 by 2"),
    ("submatrix submat", "", "identity(3)[1..2, [1, 3]]"),
    ("iquo idiv fld", "", "7 // 2"),
    ("ifelse", "", "f if f in I else g"),
    ("apply", "", "[i^2 for i in 1..3]"),
    ("True", "", "true"),
    ("False", "", "false"),
    ("lp plex", "", "gb(I, order=lex)"),
    ("dp tdeg revlex", "", "gb(I, order=grevlex)"),
    ("Dp GLex", "", "gb(I, order=grlex)"),
    ("ds ls Ds ws", "there are no local orders; a global one is chosen so", "gb(I, order=lex)"),
    ("Rationals RationalField", "the rational numbers are QQ", "R = QQ[x, y]"),
    ("FF FiniteField Zmod", "a finite field is GF(p) or GF(p^k)", "R = GF(7)[x, y]"),
    (
        "frac FractionField fraction_field frac_field",
        "parameters follow the name of the field",
        "R = QQ(a, b)[x, y]",
    ),
    ("symbols Symbol", "variables and parameters come with a ring", "R = QQ(a, b)[x, y]"),
    ("ZZ ℤ Integers", "coefficients lie in a field, such as QQ or GF(p)", "R = GF(7)[x, y]"),
    (
        "RR CC ℝ ℂ",
        "coefficients are exact, and solve finds real and complex points over QQ",
        "R = QQ[x]; solve([x^2 + 1])",
    ),
    (
        "cbrt root",
        "there is sqrt, and any other root is a solution, or the generator of a number field",
        "K = QQ(w, w^3 - 2); R = QQ[x]; solve([x^3 = 2])",
    ),
    (
        "sin cos tan exp log ln",
        "only polynomials and their quotients can be written, so give such a function a variable and a relation",
        "R = QQ[c, s] / ideal(c^2 + s^2 - 1)",
    ),
    ("pi π", "numbers are exact, so write a fraction or a decimal", "3.14159"),
    ("expand simplify collect", "a polynomial is always expanded and collected", "(x + y)^2"),
    ("gcdex extgcd gcdCoefficients", "", "xgcd(12, 18)"),
    ("power_mod powermod inverse_mod", "", "powmod(2, -1, 7)"),
    ("nextprime", "", "next_prime(100)"),
    ("combinations", "", "subsets([x, y, z], 2)"),
    ("right_kernel null_space", "", "nullspace(matrix([[1, 2]]))"),
    ("numrows numcols numColumns", "", "nrows(identity(2)); ncols(identity(2))"),
    ("primdecGTZ primdecSY primaryDecomposition", "", "primary_decomposition(I)"),
    (
        "minAssGTZ minAssChar minimalPrimes minprimes decompose minimal_associated_primes irreducible_components components",
        "",
        "minimal_primes(I)",
    ),
    ("associatedPrimes ass", "", "associated_primes(I)"),
    ("isPrime", "", "is_prime(I)"),
    ("isPrimary", "", "is_primary(I)"),
    ("tangentCone tangentcone", "", "tangent_cone(I)"),
    ("milnor", "", "milnor_number(f)"),
    (
        "option LIB needsPackage loadPackage import",
        "nothing has to be loaded or switched on, and every basis is reduced",
        "gb(I)",
    ),
];

fn entry(is_wanted: impl Fn(&str) -> bool) -> Option<&'static Entry> {
    ENTRIES.iter().find(|(names, ..)| names.split(' ').any(&is_wanted))
}

/// The hint for a name. Its case counts first, and then does not, unless the name is short.
pub(crate) fn advice(name: &str) -> Option<String> {
    let (_, remark, form) = entry(|theirs| theirs == name)
        .or_else(|| entry(|theirs| name.len() > 2 && theirs.eq_ignore_ascii_case(name)))?;
    Some(match (*remark, form.split_once("; ")) {
        ("", Some((first, second))) => format!("here it is written {first} or {second}"),
        ("", None) => format!("here it is written {form}"),
        _ => format!("{remark}: {form}"),
    })
}

/// Tells whether we have a function of a name.
pub(crate) type IsOurs<'a> = &'a dyn Fn(&str) -> bool;

/// Our function for one of another system, if it differs at most in its name.
pub(crate) fn our_name<'a>(name: &'a str, is_ours: IsOurs) -> Option<&'a str> {
    if is_ours(name) {
        return Some(name);
    }
    let (.., form) = entry(|theirs| theirs == name)?;
    let ours = ["(I)", "(f)", "(I, J)"].iter().find_map(|arguments| form.strip_suffix(arguments));
    ours.filter(|ours| ours.len() > 1 && is_ours(ours))
}
