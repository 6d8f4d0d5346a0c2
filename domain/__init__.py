"""The words that the plugin and the engine share, and their JSON forms. Standard library only."""
