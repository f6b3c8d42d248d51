"""What a project says about its report. No result rests on it."""

from typing import Annotated

from pydantic import Field

from kuicalc.core.schema import Model, Within

_Line = Annotated[str, Field(max_length=200)]


class CheckedAgainst(Model):
    """For each method, the document against which the engineer has checked it."""

    loading: _Line = ""
    liquefaction: _Line = ""
    bearing: _Line = ""
    negative_friction: _Line = ""
    wing: _Line = ""
    lateral_response: _Line = ""
    body: _Line = ""
    head_push_in: _Line = ""
    head_joint: _Line = ""
    filled_head: _Line = ""
    cap: _Line = ""
    settlement: _Line = ""


class ReportOptions(Model):
    """The cover's names, and the numbering of a report that is bound into a larger set."""

    job_number: _Line = ""
    firm: _Line = ""
    engineer: _Line = ""
    chapter_prefix: Annotated[str, Field(max_length=8)] = ""
    first_page: Annotated[int, Within(1, 99999)] | None = None
    checked_against: CheckedAgainst = Field(default_factory=CheckedAgainst)
