"""The lathe operations, the interface that each implements, and the code that they share."""
