"""Many jobs at once, on this machine or a cluster, and resumable."""
