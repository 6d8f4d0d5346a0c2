"""The fields, which unfold on the Forest tab."""
