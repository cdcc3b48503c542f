"""External turning, facing, boring and profiling."""
