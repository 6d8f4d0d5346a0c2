"""What a stand's own rules allow."""
