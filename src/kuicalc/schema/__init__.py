"""The base of every input model, with errors that name the place, the value and the fix."""

from kuicalc.schema.model import Faults, Model, parse
from kuicalc.schema.number import Within

__all__ = ["Faults", "Model", "Within", "parse"]
