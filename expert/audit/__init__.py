"""Advice questioned afterwards: traces, replay, why not another insert, and what other knowledge would change."""
