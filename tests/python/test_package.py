import ast
import re
from pathlib import Path

import matplotlib
import pytest
from support import ROOT, program

import switchyard as sy
from switchyard import _core


def test_the_version_is_the_programs() -> None:
    assert sy.__version__ in program("--version").stdout.split()


def test_the_stub_names_what_the_module_has() -> None:
    def compare(body: list[ast.stmt], real: object) -> None:
        names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
        names += [ast.unparse(node.target) for node in body if isinstance(node, ast.AnnAssign)]
        assert {it for it in names if it[0] != "_"} == {it for it in vars(real) if it[0] != "_"}
        for node in body:
            if isinstance(node, ast.ClassDef):
                compare(node.body, getattr(real, node.name))

    folder = Path(sy.__file__).parent
    assert (folder / "py.typed").exists()
    compare(ast.parse((folder / "_core.pyi").read_text()).body, _core)


def test_the_manual_runs_and_prints_what_it_says(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.DOTALL))
    exec(code, {})
    promised = re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised
