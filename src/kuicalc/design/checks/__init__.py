"""Every check, from head to tip. A new one needs a `Check` and an entry here."""

from kuicalc.design.checks import body, buckling, ground, head, joint, splice, ultimate, wing

CHECKS = (
    ground.BEARING,
    ground.UPLIFT,
    head.PUSH_IN,
    head.WELD,
    head.PULL_OUT,
    joint.STRESS,
    joint.TENSION,
    joint.ANCHORAGE,
    ultimate.JOINT_MOMENT,
    ultimate.JOINT_ROTATION,
    ultimate.HEAD_MOMENT,
    ultimate.HEAD_ROTATION,
    body.STRESS,
    ultimate.BODY_MOMENT,
    body.SHEAR,
    body.TENSION,
    body.COMPRESSION,
    buckling.BUCKLING,
    splice.TENSION,
    splice.MOMENT,
    splice.SHEAR,
    wing.STRESS,
    wing.SHEAR,
    wing.WELD,
)
