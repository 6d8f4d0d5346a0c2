"""What passes between the plugin and the worker: requests, progress and names of columns."""
