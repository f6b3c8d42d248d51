"""Every check, from head to tip. A new one needs a `Check` and an entry here."""

from kuicalc.design.checks import body, ground, head, joint, wing

CHECKS = (
    ground.BEARING,
    ground.UPLIFT,
    head.PUSH_IN,
    head.WELD,
    head.PULL_OUT,
    joint.STRESS,
    joint.TENSION,
    joint.ANCHORAGE,
    body.STRESS,
    body.SHEAR,
    body.TENSION,
    body.COMPRESSION,
    wing.STRESS,
    wing.SHEAR,
    wing.WELD,
)
