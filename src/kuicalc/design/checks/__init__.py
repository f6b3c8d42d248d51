"""Every check, from head to tip. A new one needs a `Check` and an entry here."""

from kuicalc.design.checks import (
    body,
    buckling,
    details,
    ground,
    group,
    head,
    joint,
    movement,
    site,
    splice,
    ultimate,
    under_tip,
    wing,
)
from kuicalc.design.checks.building import BUILDING_CHECKS, BuildingCheck
from kuicalc.design.checks.check import Check

CHECKS = (
    ground.BEARING,
    ground.UPLIFT,
    under_tip.BEARING_LAYER,
    under_tip.LOWER_LAYER,
    group.BLOCK,
    group.SPACING,
    site.NEGATIVE_FRICTION,
    site.GROUND_DISPLACEMENT,
    movement.HEAD_DISPLACEMENT,
    details.DETAILS,
    details.FIXITY,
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
    movement.TIP_SHEAR,
    wing.STRESS,
    wing.SHEAR,
    wing.WELD,
    wing.WALL,
)
EVERY_CHECK: tuple[BuildingCheck | Check, ...] = (*BUILDING_CHECKS, *CHECKS)
TITLES = {check.name: check.title for check in EVERY_CHECK}
