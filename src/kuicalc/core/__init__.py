"""What every layer stands on: formulas, input models, words in both languages, errors and workers."""
