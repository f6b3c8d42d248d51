"""One function for each job. The faces call only this; only what `kuicalc` exports is public."""
