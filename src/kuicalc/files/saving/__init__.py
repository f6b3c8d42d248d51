"""Write a file whole or not at all, and files that belong together all or none."""

from kuicalc.files.saving.single import is_same_file, make_folder, remove, save
from kuicalc.files.saving.together import save_together, settle, sole_writer

__all__ = ["is_same_file", "make_folder", "remove", "save", "save_together", "settle", "sole_writer"]
