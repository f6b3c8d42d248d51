"""A solved step, element by element, to draw or to export."""

from typing import NamedTuple

import numpy as np

from kuicalc.mechanics.fem.element import POINTS
from kuicalc.mechanics.fem.mesh import Array
from kuicalc.mechanics.fem.solver import Model, Step

_STRESSES = {"stress_rr_mpa": 1.0, "stress_zz_mpa": 1.0, "stress_hoop_mpa": 1.0, "stress_rz_mpa": 0.5**0.5}


class Snapshot(NamedTuple):
    displacement: Array
    fields: dict[str, Array]


def snapshot(model: Model, step: Step) -> Snapshot:
    """A step's fields, element by element.

    A field is zero in a material that has none. The angle of a crack is that of the element's widest.
    """
    fields: dict[str, Array] = {}
    for (which, elements, material), stress in zip(model.parts, step.stresses, strict=True):
        own = material.fields() | {
            name: factor * row for (name, factor), row in zip(_STRESSES.items(), stress, strict=True)
        }
        means = {name: elements.means(values) for name, values in own.items()}
        if "crack_angle" in own:
            widest = own["crack_strain"].reshape(-1, POINTS).argmax(axis=1)
            means["crack_angle"] = own["crack_angle"][POINTS * np.arange(len(which)) + widest]
        for name, values in means.items():
            fields.setdefault(name, np.zeros(len(model.mesh.elements)))[which] = values
    return Snapshot(step.displacement.reshape(-1, 2), fields)
