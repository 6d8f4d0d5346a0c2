"""Reading the user's layers: their fields, a snapshot for the engine, and a watch for edits."""
