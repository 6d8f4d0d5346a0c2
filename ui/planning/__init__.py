"""What is planned and the runs that plan it. It has no widgets."""
