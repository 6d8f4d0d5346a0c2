"""Files, drafts, crashes and the Windows runtime."""
