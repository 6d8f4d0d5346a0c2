"""From a file to checked units, with their shapes and ground areas."""
