"""What a run gives back: the summary, the history and the fields."""
