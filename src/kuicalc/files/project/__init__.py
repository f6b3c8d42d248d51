"""A project's own files: TOML, workbook and table of loads, each with its reader and writer."""
