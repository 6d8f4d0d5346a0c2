"""What becomes of the stands under a given sequence of cuts."""
