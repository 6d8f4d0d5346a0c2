"""The dialog's tabs. None imports another."""
