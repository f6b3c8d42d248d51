"""What any request of the page may state."""

from typing import Annotated, Any

from fastapi import Depends, Request
from pydantic import Base64Bytes, BaseModel, Field

from kuicalc.api.messages import Language
from kuicalc.files.project.draft import Draft
from kuicalc.web.guard import LANGUAGE_HEADER


def language_of(request: Request) -> Language:
    """The language of the page's own switch, else of --lang, else of the project, else of the browser."""
    state = request.app.state
    stated = request.headers.get(LANGUAGE_HEADER) or state.language or state.workspace.language
    wanted = [stated] if stated else request.headers.get("accept-language", "").lower().split(",")
    known = (code for one in wanted if (code := one.strip()[:2]) in ("ja", "en"))
    return "ja" if next(known, "en") == "ja" else "en"


Spoken = Annotated[Language, Depends(language_of)]


class Values(BaseModel):
    values: dict[str, Any] = Field(default_factory=dict)


class Named(BaseModel):
    name: str


class SentDraft(BaseModel):
    data: Any
    loads: Any

    def draft(self) -> Draft:
        return Draft.of(self.data, self.loads)


class Upload(BaseModel):
    files: Annotated[dict[str, Base64Bytes], Field(min_length=1, max_length=200)]
