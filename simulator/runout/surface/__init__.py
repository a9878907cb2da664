"""What the strip's faces meet: zones along and across the line, and a boiling curve for each."""
