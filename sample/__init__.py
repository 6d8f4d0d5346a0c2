"""The generated sample forest, and the seeded script that makes it."""
