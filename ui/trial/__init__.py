"""“Test this installation”: the whole product, tried on the sample in a project of its own."""
