"""Users' files, read and written. Every fault leaves here as an `InputError`."""
