"""A MkDocs hook that makes the repository's links work on the site too.

The manual links to files outside docs/, which MkDocs does not see. So the README becomes the home page, and
each other such file or folder gets a page that shows it. A link to something that does not exist is left as
it is, for MkDocs to report.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parent.parent
DOCS, README = ROOT / "docs", ROOT / "README.md"
HOME, SHOWN = "index.md", "repository"  # the home page, and the site's folder for the other files
LINK = re.compile(r"(?<=\]\()[\w./-]+(?=[)#])")  # the path of a relative link
LANGUAGES = {".py": "python", ".yaml": "yaml", ".toml": "toml"}


def place_on_site(path: Path) -> str:
    if path == README:
        return HOME
    if path.is_relative_to(DOCS):
        return path.relative_to(DOCS).as_posix()
    return f"{SHOWN}/{path.relative_to(ROOT).as_posix()}.md"


def link_between(page: str, target: Path) -> str:
    return posixpath.relpath(place_on_site(target), posixpath.dirname(page) or ".")


def linked_path(source: Path, link: str) -> Path | None:
    """What a link in the file `source` leads to, if that is in the repository."""
    target = (source.parent / link).resolve()
    return target if target.exists() and target.is_relative_to(ROOT) else None


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)


def page_showing(path: Path) -> str:
    """A folder's list of files, or a file's text."""
    title = f"# {path.relative_to(ROOT).as_posix()}\n\n"
    if path.is_dir():
        page = place_on_site(path)
        return title + "".join(
            f"- [{file.relative_to(path).as_posix()}]({link_between(page, file)})\n"
            for file in files_in(path)
        )
    return f"{title}````{LANGUAGES.get(path.suffix, 'text')}\n{path.read_text(encoding='utf-8')}\n````\n"


def on_files(files: Files, config: MkDocsConfig) -> Files:
    files.append(File.generated(config, HOME, abs_src_path=str(README)))
    outside = set()
    for source in (README, *DOCS.rglob("*.md")):
        for link in LINK.findall(source.read_text(encoding="utf-8")):
            target = linked_path(source, link)
            if target and target != README and not target.is_relative_to(DOCS):
                outside.update([target, *files_in(target)])
    for path in sorted(outside):
        files.append(
            File.generated(
                config, place_on_site(path), content=page_showing(path), inclusion=InclusionLevel.NOT_IN_NAV
            )
        )
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    if page.file.abs_src_path is None:  # one of page_showing's
        return markdown
    source = Path(page.file.abs_src_path)

    def on_site(link: re.Match[str]) -> str:
        target = linked_path(source, link[0])
        return link_between(page.file.src_uri, target) if target else link[0]

    return LINK.sub(on_site, markdown)
