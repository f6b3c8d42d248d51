"""What came of a check, as frozen plain data: all that a report, a drawing, the JSON or the page may know."""
