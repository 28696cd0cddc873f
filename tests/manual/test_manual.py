"""Runs the manual's examples and follows its links. Usage: test_manual.py PROGRAM COMPILER [-k PAGE]

Each page is followed from its top in a folder of its own, so it must make every file that it uses, or take it
from resources/. What becomes of a code block depends on its language:

- sh and python are run with short time limits, apart from the commands in reader.NOT_RUN. A text block that comes
  next says what they print, and so does a comment after print(). Such a block gets its full time.
- A block below the words "Save this as `NAME`" is written to that file, for later blocks to use.
- json and csv that no later block uses must be importable. A schedule or a list of disturbances must suit the
  scenario above it. "The optimum is N" below a scenario is proved.
- cpp must compile, and cmake must be lines of the project that the install test builds.

Any other block fails.
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from pages import ROOT, Page, manual
from reader import Reader

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
COMPILER = sys.argv.pop(1)
os.environ["MPLBACKEND"] = "agg"


def follow(page):
    with tempfile.TemporaryDirectory() as folder:
        reader = Reader(Path(folder), PROGRAM, COMPILER)
        for block in page.blocks():
            try:
                reader.follow(block, page)
            except Exception as error:
                raise AssertionError(f"{page.path.name}:{block.line}:\n{block.text}\n{error}") from error
    assert not re.search(r"\n\n {4}\S|```|~~~", page.prose), f"{page.path.name} has code outside a whole fence"


def broken_links(page):
    def leads_somewhere(link):
        name, _, anchor = link.partition("#")
        target = page.path.parent / name if name else page.path
        return target.exists() and (not anchor or anchor in Page(target).anchors())

    return [link for link in page.links() if "://" not in link and not leads_somewhere(link)]


def unknown_names(page, usage):
    """The options, files, benchmarks and commands of ./dev that the page names, and that do not exist."""
    own_commands = [it for it in page.code_spans() if it.startswith(("--", "switchyard ", "./dev "))]
    words = re.findall(r"--[a-z][a-z-]*", " ".join(own_commands))
    words += re.findall(r"\./dev ([a-z]+)", page.text)
    known = set(re.findall(r"[a-z-]+", usage))
    paths = [it for it in page.code_spans() if re.fullmatch(r"(app|core|docs|resources|tests|widgets)/\S*", it)]
    paths += [f"tests/benchmarks/{it}.cpp" for it in re.findall(r"\bbench_(\w+)", page.text)]
    return [it for it in words if it not in known] + [it for it in paths if not any(ROOT.glob(it))]


class Examples(unittest.TestCase):
    """It gets a test for each page."""


for each in manual():
    setattr(Examples, f"test_{each.path.stem}", lambda _, page=each: follow(page))


class References(unittest.TestCase):
    def test_links_lead_somewhere(self):
        self.assertEqual([(page.path.name, it) for page in manual() for it in broken_links(page)], [])

    def test_names_exist(self):
        usage = subprocess.check_output([PROGRAM, "--manual"], encoding="utf-8").replace("\\-", "-")
        usage += subprocess.check_output([PROGRAM, "--help"], encoding="utf-8")
        usage += subprocess.check_output([ROOT / "dev", "help"], encoding="utf-8")
        usage += (ROOT / "tests/benchmarks/solver.cpp").read_text(encoding="utf-8")
        self.assertEqual([(page.path.name, it) for page in manual() for it in unknown_names(page, usage)], [])

    def test_the_readme_lists_each_page_once(self):
        readme, *pages = manual()
        # Help ▸ Manual finds its pages by this pattern.
        listed = re.findall(r"\| \[.+?\]\(docs/(.+?)\) \|", readme.text)
        self.assertCountEqual(listed, [it.path.name for it in pages])

    def test_every_image_is_shown(self):
        shown = {Path(link).name for page in manual() for link in page.links()}
        self.assertEqual({it.name for it in ROOT.glob("docs/images/*")} - shown, set())


class Faults(unittest.TestCase):
    """The checks above must notice what can go wrong with a page."""

    SCENARIO = """```json
{"format": "switchyard-scenario", "version": 1, "processors": [],
 "jobs": [{"id": "A", "operations": [{"id": "x", "duration": 3}]}]}
```

"""

    @staticmethod
    def page(text):
        return Page(ROOT / "docs/tutorial.md", text)

    def test_a_faulty_example_fails(self):
        follow(self.page(self.SCENARIO + "The optimum is 3.\n\n```sh\necho 10\n```\n\n```text\n10\n```\n"))
        for text in (
            "```sh\nswitchyard solve missing.json\ntrue\n```\n",
            "```sh\n./dev run solve missing.json\n```\n",
            "```sh\ncmake --version && false\n```\n",
            "```sh\nfalse && true\ntrue\n```\n",
            "```sh\necho 100\n```\n\n```text\n10\n```\n",
            "```python\nprint(2)\n```\n\n```text\n3\n```\n",
            "```python\nprint(2)  # 3\n```\n",
            "```python\nmissing()\n```\n",
            "```cpp\nint main() { missing(); }\n```\n",
            "```cmake\nfind_package(Other)\n```\n",
            "```csv\njob,processor,duration\nA,Saw,long\n```\n",
            '```json\n{"format": "switchyard-scenario"}\n```\n',
            self.SCENARIO + "The optimum is 4.\n",
            self.SCENARIO + '```json\n{"format": "switchyard-schedule", "version": 1, "operations": []}\n```\n',
            self.SCENARIO + '```json\n[{"job": "B", "cycle": 0, "operation": "x", "delay": 1}]\n```\n',
            "Save this as `unused.txt`:\n\n```text\n1\n```\n",
            "```ruby\nputs 1\n```\n",
            "Run this:\n\n    switchyard algorithms\n",
        ):
            with self.subTest(text), self.assertRaises(AssertionError):
                follow(self.page(text))

    def test_a_faulty_reference_is_found(self):
        page = self.page("[a](formats.md#import) [b](formats.md#none) [c](none.md) `--seed` `--sead` `core/none`")
        self.assertEqual(broken_links(page), ["formats.md#none", "none.md"])
        self.assertEqual(unknown_names(page, "--seed N"), ["--sead", "core/none"])


unittest.main()
