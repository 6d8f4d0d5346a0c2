"""What makes sure that an edit of the user's layer will save whole."""
