"""A project as the calculation sees it."""
