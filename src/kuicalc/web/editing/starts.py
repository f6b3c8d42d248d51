"""What a project can start from."""

from importlib.resources import as_file, files

from kuicalc.core.text import Language
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import Folder
from kuicalc.files.project.model import FORMAT
from kuicalc.files.project.presets import pile_presets
from kuicalc.files.project.stored import Stored

_TEMPLATES = files("kuicalc.files.project") / "templates"


def empty(language: Language | None) -> Draft:
    cases = {"L": {"term": "long"}, "E": {"term": "short"}}
    return Draft.of({"format": FORMAT, "language": language, "cases": cases}, [])


def start(name: str, language: Language) -> tuple[str, Draft]:
    """A draft to start from: `empty`, or an example by its pile method.

    With it comes the TOML whose comments a save will keep.
    """
    if name == "empty":
        return "", empty(language)
    with as_file(_TEMPLATES / f"project.{language}.toml") as path:
        example = Stored.read(Folder(path.parent), path)
    assert example.draft is not None
    if name == "screw":
        return example.text, example.draft
    return "", Draft(example.draft.data | {"piles": {"P1": pile_presets()[name]}}, example.draft.loads)
