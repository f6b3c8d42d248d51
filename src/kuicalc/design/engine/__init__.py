"""Batches and the cache. They know nothing of piles."""
