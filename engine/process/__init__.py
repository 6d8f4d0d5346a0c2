"""How the engine's process handles failures, Ctrl+C and memory."""
