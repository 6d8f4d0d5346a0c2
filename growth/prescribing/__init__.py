"""The sequences of cuts that each unit may take, and why it takes one."""
