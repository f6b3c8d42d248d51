"""The only code that reads users' files. Every fault leaves here as an `InputError`."""
