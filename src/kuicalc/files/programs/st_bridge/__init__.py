"""ST-Bridge models, read and written."""
