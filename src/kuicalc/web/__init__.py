"""The local page: its server, and the one project that it edits."""
