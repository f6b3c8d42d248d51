"""A project, its analysis and its checks; sizing; and each method alone."""
