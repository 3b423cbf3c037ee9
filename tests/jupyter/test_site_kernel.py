"""The kernel in Chromium: on a plain web host, and on one that gives shared memory."""

import contextlib
import subprocess

import nbformat
import pytest
from sites import hosting, visit
from support import BINARY, NOTEBOOKS

pytest_plugins = ["sites"]

START = """async path => {
    const options = {path, name: path, type: 'notebook', kernel: {name: 'staircase'}};
    window.kernel = (await jupyterapp.serviceManager.sessions.startNew(options)).kernel;
}"""
RUN = """async ([code, stopAt]) => {
    const future = kernel.requestExecute({code});
    const messages = [];
    future.onIOPub = ({header, content}) => {
        messages.push({header: {msg_type: header.msg_type}, content});
        if (stopAt && JSON.stringify(content.data ?? content.text ?? '').includes(stopAt)) {
            stopAt = null;
            kernel.interrupt();
        }
    };
    return [(await future.done).content, messages];
}"""


@contextlib.contextmanager
def visiting(chromium, site, is_isolated):
    with hosting(site, is_isolated, exposes_app=True) as host, chromium.new_context() as context:
        page = visit(context, host.address)
        page.get_by_role("heading", name="a course in fifteen lectures").wait_for(state="attached")
        assert page.evaluate("crossOriginIsolated") == is_isolated
        yield page


@pytest.fixture(scope="module")
def plain(chromium, site):
    with visiting(chromium, site, is_isolated=False) as page:
        yield page


@contextlib.contextmanager
def session(page, path="scratch.ipynb"):
    page.evaluate(START, path)
    yield
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


def run(page, code, stop_at=None):
    return page.evaluate(RUN, [code, stop_at])


def printed(page, code):
    reply, messages = run(page, code)
    assert reply["status"] == "ok", reply
    return "".join(m["content"].get("text", "") for m in messages).strip()


def error_of(page, code, stop_at=None):
    reply, _ = run(page, code, stop_at)
    assert reply["status"] == "error", reply
    return "\n".join(reply["traceback"])


def contents_of(outputs):
    """The printed text, each display in all its forms, and the errors."""
    text = "".join(output.get("text", "") for output in outputs)
    shown = [output for output in outputs if "data" in output and "transient" not in output]
    errors = [output["traceback"] for output in outputs if "traceback" in output]
    return text, [output["data"] for output in shown], errors


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_course_gives_its_stored_outputs(plain, path):
    with session(plain):
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "code":
                _, messages = run(plain, cell.source)
                fresh = contents_of([message["content"] for message in messages])
                assert fresh == contents_of(cell.outputs), cell.source


@pytest.mark.parametrize(
    "code",
    [
        *(f"print(gb(katsura(7, GF({p}))))" for p in [2, 32003, 32771, 2**31 - 1, 2**32 - 5]),
        "print(gb(katsura(6, GF(2^61 - 1))), gb(katsura(5, GF(2^8))))",
        "print(gb(katsura(6, GF(32003)), lex))",
        "print(gb(noon(5, QQ)), gb(katsura(5, QQ), lex))",
        "print(solve(katsura(4, QQ), real=true))",
        "QQ[x, y]; print(factor((x^9 + 3^90*x*y - 1)(x^7 - y^5 + 2^70)(x^30 - 1)))",
        "QQ(a, b)[x, y, z]; print(gb([a*x^2 + y*z - 1, b*y^2 + x - z, z^2 + a*x*y - b]))",
        # A size has 32 bits there.
        "QQ[x, y]; print(elementary_symmetric(2^32 + 1), minors(identity(2), 2^32 + 1))",
        'load("data/version-1.stair"); print(I, gb(I))',
    ],
)
def test_answers_are_those_of_the_native_program(plain, site, code):
    folder = site / "files"
    native = subprocess.check_output([BINARY, "run", "-e", code], cwd=folder, text=True)
    with session(plain):
        assert printed(plain, code).splitlines()[-1] == native.splitlines()[-1]


def test_files_of_the_site_and_of_the_browser(plain):
    with session(plain, "data/scratch.ipynb"):
        assert printed(plain, 'I = read("Gröbner 1.ms"); print(degree(I))') == "6"
        code = 'write("../100%.ms", I + ideal(x)); print(read("/100%.ms") == I + ideal(x))'
        assert printed(plain, code) == "true"
        printed(plain, 'write("../100%.ms", ideal(y)); gb(I); save("kept.stair")')
        assert printed(plain, 'print(read("../100%.ms"))') == "ideal(y)"
        for code in ['read("missing.ms")', 'write("no/a.ms", I)', 'include("../.secret")']:
            assert "no such file" in error_of(plain, code)
        assert "is a directory" in error_of(plain, 'write("../data", I)')
    plain.reload()
    plain.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    edited = {"type": "file", "format": "text", "content": "a = degree(I) + 1"}
    plain.evaluate("model => jupyterapp.serviceManager.contents.save('a.stc', model)", edited)
    with session(plain):
        assert printed(plain, 'load("data/kept.stair"); include("a.stc"); print(a)').endswith("7")


ENDLESS = 'b = 7; write("half.stc", "c = 8"); print("begun"); while true; end'


def test_stopping_without_shared_memory_loses_only_the_cell(plain):
    with session(plain):
        printed(plain, "a = 6; b = 0")
        assert "what this cell defined is lost" in error_of(plain, ENDLESS, stop_at="begun")
        assert printed(plain, 'include("half.stc"); print(a, b, c)') == "6 0 8"
        assert run(plain, "a")[0]["execution_count"] == 4


def test_stopping_with_shared_memory_loses_nothing(chromium, site):
    with visiting(chromium, site, is_isolated=True) as page, session(page):
        printed(page, "a = 6; b = 0")
        for code, stop_at in [(ENDLESS, "begun"), ("gb(cyclic(10, GF(32003)))", "pairs left")]:
            error = error_of(page, code, stop_at)
            assert "interrupted" in error and "lost" not in error
            assert printed(page, "print(a, b)") == "6 7"


def test_a_session_too_large_to_copy_names_the_cell_that_it_returns_to(plain):
    with session(plain):
        printed(plain, "a = 6")
        printed(plain, 'a = 7; s = "0123456789"; for i in 1..24; s = s + s; end')
        assert "as it was after cell 1" in error_of(plain, ENDLESS, stop_at="begun")
        assert printed(plain, "print(a)") == "6"


SLOW_SUMMANDS = "QQ(p, q, r, s)[z]; L = [1/((p + q + r + s + k)^9 + p) for k in 1..99]"


def test_the_session_survives_every_limit(plain):
    with session(plain):
        printed(plain, "R = QQ(t)[x]; a = 6")
        for code, words in [
            ("f(n) = f(n + 1); f(0)", "deep"),
            ("(t + 1)^(10^8)", "too large"),
            ("identity(2^32 + 1)", "too large"),
            (f"{SLOW_SUMMANDS}; settings(time_limit=0.2); sum(L)", "time limit"),
            ("settings(time_limit=0.2); while true; end", "time limit"),
        ]:
            assert words in error_of(plain, code)
            assert printed(plain, "print(a*x)") == "6*x"


def test_a_seed_gives_the_same_values_as_in_the_installed_program(plain):
    code = 'QQ[x, y]; settings(seed="Ada")\nprint(random_integer(1, 10^30), random_matrix(2, 2))'
    code += "\nprint(random_polynomial(9, terms=4))"
    with session(plain):
        shown = printed(plain, code)
    assert shown == subprocess.check_output([BINARY, "run", "-e", code], text=True).strip()
