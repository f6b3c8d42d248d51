"""What any request of the page may state."""

from typing import Annotated, Any

from fastapi import Depends, Request
from pydantic import Base64Bytes, BaseModel, Field

from kuicalc.api.messages import (
    Language,
)
from kuicalc.web.guard import LANGUAGE_HEADER


def language_of(request: Request) -> Language:
    return "ja" if request.headers.get(LANGUAGE_HEADER, request.app.state.language) == "ja" else "en"


Spoken = Annotated[Language, Depends(language_of)]


class Values(BaseModel):
    values: dict[str, Any] = Field(default_factory=dict)


class Upload(BaseModel):
    files: Annotated[dict[str, Base64Bytes], Field(min_length=1, max_length=200)]
