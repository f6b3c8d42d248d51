"""The verdict on a project, with what it covers and the curves behind it."""
