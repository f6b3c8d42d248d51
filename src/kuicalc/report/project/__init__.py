"""Write a project itself, as TOML or as a workbook."""
