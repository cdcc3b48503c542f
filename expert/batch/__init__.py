"""Run many jobs, on this machine or a cluster, and resume after a stop."""
