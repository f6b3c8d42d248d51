"""Find the lightest or cheapest piles that pass."""
