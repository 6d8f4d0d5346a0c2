"""The tools that keep the register: fire, work done, protection and splitting."""
