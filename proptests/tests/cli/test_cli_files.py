"""Drawings, Timbuk files, JFLAP's expressions and tables, as tools and people write them."""
import subprocess

import pytest

ENDS_IN_ONE = "(0+1)*1"


def expect_language(nerode, text, expression):
    nerode("from-regex", "-o", "expected.mata", expression)
    assert nerode.run("equivalent", "-", "expected.mata", stdin=text).stderr == ""


@pytest.mark.parametrize("name, expression", [
    ("learned.dot", "x(yx)*"), ("unary.tmb", "ab*"), ("regex.jff", "b*a*"),
    ("table.csv", ENDS_IN_ONE),
])
def test_reported_files(nerode, name, expression):
    expect_language(nerode, (nerode.root / "data" / "reports" / name).read_text(), expression)


@pytest.mark.parametrize("typed, expression", [
    ("x(x|y)*|z", "x(x+y)*+z"), ("b*(λ+aa*)", "b*a*"), ("(0∪ε)1", "01+1"), ("a^*", "a*"),
    ("1∗0(0+1)∗", "1*0(0+1)*"), ("(a|ε)b", "ab+b"), ("a\u00a0⋅ b^+ ∪ ∅", "abb*"),
])
def test_textbook_signs(nerode, typed, expression):
    expect_language(nerode, nerode("from-regex", typed), expression)


def test_a_plus_beside_a_bar_warns(nerode):
    assert "^+" in nerode.run("from-regex", "(a|b)+c").stderr


@pytest.mark.parametrize("text, expression", [
    ('// by hand\ndigraph { node [shape=doublecircle] B; node [shape=circle]\n'
     'start -> A; A -> A [label="0, 1"]; A -> B [label=1] }', ENDS_IN_ONE),
    ('digraph { "" [shape=none]; "" -> {p q}; r [peripheries=2]; p -> r [label="a\\nb"]\n'
     'q -> r [label="&epsilon;"]; r -> p [style=invis] }', "a+b+%"),
    ('strict digraph { i [style=invis]; i -> 0 [label=start]; 0 -> 1 -> 2 [label=<<b>a-c</b>>]\n'
     '2 [shape=doublecircle]; 2 -> 0 [label=λ] }', "(a+b+c)(a+b+c)((a+b+c)(a+b+c))*"),
    ('digraph { final=none; s [shape=point]; s -> p; p -> p [label=a] }', "$"),
])
def test_drawings(nerode, text, expression):
    expect_language(nerode, text, expression)


def test_openfst_drawings(nerode):
    nerode.file("symbols", "<eps> 0\na 1\nb 2\n")
    tables = "--isymbols=symbols --osymbols=symbols"
    drawn = subprocess.run(f"fstcompile {tables} | fstdraw {tables}", shell=True, check=True,
                           input="1 0 a a\n0 0 b b\n0 1 <eps> <eps>\n0\n", capture_output=True,
                           text=True, cwd=nerode.directory).stdout
    expect_language(nerode, drawn, "a(a+b)*")


@pytest.mark.parametrize("name", ["formats/bits.mata", "formats/intervals.mata",
                                  "examples/string-labels.forlan"])
def test_our_drawings_are_read_back(nerode, name):
    nerode("convert", nerode.root / "data" / name, "--section", 1, "-o", "original.mata")
    drawing = nerode("convert", nerode.root / "data" / name, "--section", 1, "--to", "dot")
    nerode("equivalent", "-", "original.mata", stdin=drawing)


@pytest.mark.parametrize("variable",
                         [",a", "a,b", '"a, b"', '"a b"', '"true"', r'"a\",\x0a"', "<a"])
@pytest.mark.parametrize("formula", ["{}", "{} & z", "A | !{}"])
def test_awkward_variables_survive_a_drawing(nerode, variable, formula):
    text = f"@NFA-bits\n%Initial q0\n%Final q1\nq0 ({formula.format(variable)}) q1\n"
    nerode("convert", "-o", "original.mata", stdin=text)
    drawing = nerode("convert", "original.mata", "--to", "dot")
    nerode("equivalent", "-", "original.mata", stdin=drawing)


def test_awkward_symbols_survive_a_drawing(nerode):
    expression = r'" "+","+"a,b"+"a b"+"\""+"\\"+"ε"+"λ"+"&amp;"+"a/b"+<a,b>+"<"+">"+"\\n"+"|"+""'
    nerode("from-regex", "-o", "original.mata", expression + '+"\n"')
    nerode("equal", "-", "original.mata", stdin=nerode("convert", "original.mata", "--to", "dot"))


@pytest.mark.parametrize("text", [
    "δ;0;1\r\n→ q0;q0;q0,q1\r\n* q1;∅;-\r\n",
    'My table,,\n,,\n,0,1\n"\'->q0",q0,"{q0, q1}"\nq1*,,\n,,\n',
    "\t\t0\t1\n->\tA\tA\tB\n*\tB\tA\tB\n",
    "state,0,1,ε\n->p,p,{p,q},\nq,,,r\n*r,,,\n",
    'sep=;\nS;0;1\n*{a,b};{a};{a,b}\n->{a};{a};{a,b}\n',
])
def test_tables(nerode, text):
    expect_language(nerode, text, ENDS_IN_ONE)


def test_timbuk_as_vata_writes_it(nerode):
    text = ("Ops\nAutomaton A\nStates p:0 q:0 r:0\nFinal States r\nTransitions\n"
            "x() -> p\nx() -> q\na(p)->r\nb( q ) -> r\n")
    expect_language(nerode, text, "a+b")


@pytest.mark.parametrize("text, flags, parts", [
    ("digraph { p [shape=doublecircle]; p -> p [label=a] }", [], ["initial", "shape=point"]),
    ("digraph { start -> p; p -> p [label=a] }", [], ["final", "shape=doublecircle"]),
    ("digraph { start -> p;\np -> q }", [], [":2:1:", "no label"]),
    ('digraph { start -> p; p -> p [label="a / b"] }', [], ["transducer"]),
    ("digraph {\np -> q\n-> -> }", [], [":3:1:", "syntax error"]),
    ("graph { p -- q }", ["--from", "dot"], ["digraph"]),
    ("Ops f:2\nAutomaton A\nStates q\nFinal States q\nTransitions\nf(q,q) -> q", [],
     [":6:1:", "tree"]),
    ("Ops a:1\nAutomaton A\nStates q\nFinal States q\nTransitions\na(q) ->", [], ["a state"]),
    ("state,a\n->p,q\n", [], [":2:5:", "'q' has no row"]),
    ("state,a\n->p,p,p\n", [], [":2:7:", "no symbol"]),
    ("state,a\np,p\n", ["--from", "csv"], ["initial", "->"]),
    ("<structure><type>re</type><expression>(a+</expression></structure>", [], ["'(a+'"]),
])
def test_errors_say_where_and_what(nerode, text, flags, parts):
    error = nerode.error("info", *flags, stdin=text)
    assert all(part in error for part in parts), error
