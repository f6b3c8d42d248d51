"""The files of building programs: read as a `Building`, joined, and made into a project."""
