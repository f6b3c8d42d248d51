"""The pile's body: one file for each kind of segment."""
