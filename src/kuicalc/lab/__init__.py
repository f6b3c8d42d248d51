"""Published figures and test records, set against our calculation."""
