"""The manual's tutorial works, its code is the examples' code, and what its pages refer to exists."""

# These checks run under unittest, not pytest.
# ruff: noqa: PT009

import re
import shutil
import sys
import unittest
from collections.abc import Iterator
from pathlib import Path

from product import AIXI, ROOT, ProductTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REPORTS = ROOT / "perf-reports"
COMMANDS = ["envs", "run", "learn", "score", "serve", "inspect", "experiment", "bench"]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")


def text_of(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def prose(page: Path) -> str:
    return FENCED.sub("", text_of(page))


def blocks(page: Path, *languages: str) -> list[str]:
    return [code for language, code in FENCED.findall(text_of(page)) if language in languages]


def links(page: Path) -> list[str]:
    """Those within the repository, images included."""
    targets = re.findall(r'(?:\]\(|<img src=")([^)"\s]+)', prose(page))
    return [target for target in targets if "://" not in target]


def anchors(page: Path) -> set[str]:
    """As GitHub derives them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def named_flags(page: Path) -> Iterator[tuple[str | None, str]]:
    """Each flag of the aixi command, with its subcommand where the page says which."""
    lines = "".join(blocks(page, "sh", "console")).replace("\\\n", " ").splitlines()
    for code in lines + re.findall(r"`([^`]+)`", prose(page)):
        if call := re.search(rf"aixi(?:\.jar)? +({'|'.join(COMMANDS)})\b([^#|&]*)", code):
            yield from ((call[1], flag) for flag in FLAG.findall(call[2]))
        elif code.startswith("--"):
            yield from ((None, flag) for flag in FLAG.findall(code))


class Pages(unittest.TestCase):
    def test_links_lead_somewhere(self) -> None:
        for page in [*PAGES, REPORTS / "README.md"]:
            for link in links(page):
                with self.subTest(page=page.name, link=link):
                    path, _, anchor = link.partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self) -> None:
        listed = {ROOT / link for link in links(ROOT / "README.md")}
        self.assertEqual([page.name for page in PAGES[1:] if page not in listed], [])

    def test_every_report_is_in_a_folder_that_the_index_lists(self) -> None:
        listed = {link.partition("/")[0] for link in links(REPORTS / "README.md")} - {".."}
        self.assertEqual(listed | {"README.md"}, {entry.name for entry in REPORTS.iterdir()})

    def test_worked_examples_quote_their_source(self) -> None:
        for page, language, index, source in [
            ("tutorial.md", "python", 0, "tutorial/pump.py"),
            ("tutorial.md", "python", 1, "tutorial/train.py"),
            ("tutorial.md", "python", 2, "tutorial/play.py"),
            ("python.md", "python", 0, "python/taxi.py"),
            ("python.md", "python", 1, "python/curve.py"),
            ("embedding.md", "java", 0, "router/src/main/java/example/Router.java"),
            ("embedding.md", "java", 1, "router/src/main/java/example/Learner.java"),
        ]:
            with self.subTest(source=source):
                quoted = blocks(ROOT / "docs" / page, language)[index]
                self.assertIn(" ".join(quoted.split()), " ".join(text_of(ROOT / "examples" / source).split()))


class Commands(ProductTest):
    def test_the_flags_that_pages_name_exist(self) -> None:
        known = {command: self.flags_of(command) for command in COMMANDS}
        anywhere = set[str]().union(*known.values())
        named = [(page, command, flag) for page in PAGES for command, flag in named_flags(page)]
        self.assertIn((ROOT / "docs/snapshots.md", "run", "--resume"), named)
        for page, command, flag in named:
            with self.subTest(page=page.name, command=command):
                self.assertIn(flag, known[command] if command else anywhere)

    def flags_of(self, command: str) -> set[str]:
        return set(FLAG.findall(self.call(AIXI, command, "--help").stdout))

    def test_the_tutorial_trains_saves_and_loads_an_agent(self) -> None:
        programs = self.install_python_package()
        shutil.copytree(ROOT / "examples/tutorial", self.folder, dirs_exist_ok=True)

        # Repairing after each loss earns 160, and never repairing loses 40.
        trained = self.call(programs / "python", "train.py").stdout
        self.assertGreater(float(trained.split()[-1]), 150, trained)

        insight = self.json_of(programs / "aixi", "inspect", "pump.aixi")["insight"]
        memories = [memory["name"] for memory in insight["memories"]]
        self.assertIn("the reward 1 cycle ago", memories)
        self.assertTrue(all("reward" in name for name in memories[:2]), memories)

        played = self.call(programs / "python", "play.py").stdout
        self.assertIn("repairs a worn pump", played)
        self.assertNotIn("repairs a sound pump", played)
        self.assertRegex(played, r"earned 1\d\d in 100 days")

    def install_python_package(self) -> Path:
        """As the tutorial says. Returns the folder of its programs."""
        self.call(sys.executable, "-m", "venv", ".venv")
        programs = self.folder / ".venv/bin"
        self.call(programs / "pip", "install", "--quiet", ROOT / "python")
        return programs
