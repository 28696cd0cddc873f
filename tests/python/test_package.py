import ast
from pathlib import Path

from support import program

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
