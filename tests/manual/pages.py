"""The manual's Markdown, taken apart into prose and code blocks."""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^ *(```+|~~~+)(.*)\n((?:.*\n)*?) *\1 *$", re.MULTILINE)


@dataclass
class Block:
    line: int
    language: str
    text: str
    before: str  # The paragraph above it.
    after: str  # The paragraph below it.
    output: str | None = None  # What the page says that it prints.

    @property
    def file_name(self):
        match = re.search(r"[Ss]ave [^`]*?as\s+`([^`]+)`", self.before)
        return match and match[1]


class Page:
    def __init__(self, path, text=None):
        self.path = path
        self.text = path.read_text(encoding="utf-8") if text is None else text
        self.prose = FENCE.sub("", self.text)

    def blocks(self):
        blocks = []
        for match in FENCE.finditer(self.text):
            block = Block(
                line=self.text.count("\n", 0, match.start()) + 1,
                language=match[2].strip(),
                text=textwrap.dedent(match[3]),
                before=self.text[: match.start()].rstrip().rpartition("\n\n")[2],
                after=self.text[match.end() :].lstrip().partition("\n\n")[0],
            )
            follows_code = blocks and blocks[-1].language in ("sh", "python") and blocks[-1].output is None
            if block.language == "text" and not block.file_name and follows_code:
                blocks[-1].output = block.text
            else:
                blocks.append(block)
        return blocks

    def code_spans(self):
        return re.findall(r"`([^`]+)`", self.prose)

    def links(self):
        return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]+`", "", self.prose))

    def anchors(self):
        """As GitHub makes them from the headings."""
        headings = re.findall(r"^#+ (.+)", self.prose, re.MULTILINE)
        return {re.sub(r"[^\w\- ]", "", it.lower()).replace(" ", "-") for it in headings}


def manual():
    return [Page(path) for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]]
