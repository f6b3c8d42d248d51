"""Design values from users' own test records."""
