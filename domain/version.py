"""The release. metadata.txt and pyproject.toml give the same, and a test holds them to it."""

VERSION = "0.2.0"
