"""What the user wrote: types, tables and keys. It knows no results."""
