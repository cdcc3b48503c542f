"""Moved."""

from expert.operations.jobs.job import Job, parse_job
from expert.operations.jobs.keys import JOB_KEYS, job_key, parse_value

__all__ = ["JOB_KEYS", "Job", "job_key", "parse_job", "parse_value"]
