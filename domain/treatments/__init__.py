"""The cuts that a unit can take, and the user's locks on them."""
