"""The one reader of tables. Every row and every stated unit is used, shown as skipped, or the cause of a refusal."""
