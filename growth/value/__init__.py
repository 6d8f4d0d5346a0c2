"""What cuts and standing timber are worth."""
