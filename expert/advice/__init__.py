"""The pipeline from a job to its advice and trace."""
