"""The tables and sentences that describe a plan, the same in every door."""
