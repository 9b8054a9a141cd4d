"""The manual's snippets stand in tested files, and its links lead somewhere."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FENCE = re.compile(r"^(?:<!-- snippet: (\S+) -->\n)? *```(\w*)\n(.*?)^ *```", re.M | re.S)
PROGRAMS = {"c", "cpp", "csharp", "java", "python", "cmake"}


def lines_of(text):
    return [line.strip() for line in text.splitlines() if line.strip()]


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


class PagesTest(unittest.TestCase):
    def test_snippets_come_from_tested_files(self):
        checked = 0
        for page in PAGES:
            for source, language, block in FENCE.findall(page.read_text(encoding="utf-8")):
                with self.subTest(page=page.name, block=block[:60]):
                    self.assertTrue(source or language not in PROGRAMS, "no snippet comment")
                    if source:
                        # An iterator, so that the lines must come in order.
                        rest = iter(lines_of((ROOT / source).read_text(encoding="utf-8")))
                        self.assertEqual([x for x in lines_of(block) if x not in rest], [])
                        checked += 1
        self.assertGreater(checked, 0)

    def test_links(self):
        for page in PAGES:
            text = FENCE.sub("", page.read_text(encoding="utf-8"))
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_readme_lists_every_page(self):
        readme = PAGES[0].read_text(encoding="utf-8")
        self.assertEqual([p.name for p in PAGES[1:] if f"(docs/{p.name})" not in readme], [])


if __name__ == "__main__":
    unittest.main()
