"""The base classes, equations and checks that several growth models share."""
