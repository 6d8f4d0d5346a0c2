"""The work that builds on plans: the register's tools, trade-off curves and exports."""
