"""Piles under a rigid floor: one `shear` shared among them, or the floor moved step by step, in `translation` alone or with `rotation`."""
