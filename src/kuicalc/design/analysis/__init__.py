"""The forces and movements of a project's piles in each case."""
