"""The project, and the checks that join the mechanics into a verdict."""
