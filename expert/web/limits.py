"""The most that one request may ask of the server. docs/page.md states them."""

MEGABYTE = 1_000_000

ADDRESS_BYTES = 16_000
BODY_BYTES = 1 * MEGABYTE
UPLOAD_BYTES = 10 * MEGABYTE
BODY_SECONDS = 30  # to send a body
FORM_FIELDS = 5_000

JOB_SECONDS = 10
PART_SECONDS = 60
# Requests that are running or waiting. Each holds one of the 40 threads that Starlette has.
JOBS_AT_ONCE = 24
PARTS_AT_ONCE = 6
