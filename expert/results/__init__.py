"""What the product answers with, as plain data."""
