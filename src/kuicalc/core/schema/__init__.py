"""The base of every input model, with errors that name the place, the value and the fix."""

from kuicalc.core.schema.model import Faults, Model, parse
from kuicalc.core.schema.number import Within

__all__ = ["Faults", "Model", "Within", "parse"]
