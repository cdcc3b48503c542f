"""YAML rules: reading, forward chaining on experta, effects on a tool table, and checks."""
