"""The logic of `expert consult`: which question comes next, and what an answer does to the job."""
