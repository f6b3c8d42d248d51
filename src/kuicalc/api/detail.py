"""How much of the working a report shows."""

from typing import Literal, get_args

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message

Detail = Literal["summary", "standard", "full"]


def require_detail(detail: Detail) -> Detail:
    if detail not in get_args(Detail):
        choices = ", ".join(get_args(Detail))
        message = Message(
            "not-valid",
            f"{detail} は使えません。使えるのは {choices} です。",
            f"{detail} is not valid. Use one of {choices}.",
            value=detail,
        )
        raise InputError([Problem(message, "detail")])
    return detail
