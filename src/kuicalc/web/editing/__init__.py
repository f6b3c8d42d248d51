"""A project that is being edited, as the page needs it. None of this is public."""
