"""How near a derived window comes to the published one, when every code of that size and chipbreaker is held out."""

import numpy as np

from expert.catalog.derived_ranges import PublishedRanges, published_windows
from expert.catalog.loading import load_catalog
from expert.catalog.schema import TABLES, WINDOW
from expert.catalog.tables import columns_of, rows_of, take
from expert.files.shop import Shop

LIMITS = [name for name in WINDOW if "rec" not in name]


def main() -> None:
    inserts = load_catalog(Shop()).insert_columns
    published = take(inserts, published_windows(inserts))
    no_windows = {**columns_of([], TABLES["windows"]), "cutting_material": np.array([], dtype=str)}
    ratios = []
    for insert in rows_of(published):
        # The same size and nose in another shape or thickness usually has the very same window.
        same_size = np.logical_and.reduce(
            [published[name] == insert[name] for name in ("chipbreaker", "ic_mm", "re_mm")]
        )
        window = PublishedRanges(take(published, ~same_size), no_windows, Shop()).derive(insert).window
        ratios.append([window[name] / insert[name] for name in LIMITS])
    print(f"{len(ratios)} published windows, each derived without any of its chipbreaker, size and nose")
    for name, column in zip(LIMITS, np.array(ratios).T, strict=True):
        errors = np.abs(column - 1)
        print(
            f"{name:14} median error {np.median(errors):4.0%}, within 25%: {np.mean(errors <= 0.25):4.0%}, "
            f"more than 25% high: {np.mean(column > 1.25):4.0%}"
        )


if __name__ == "__main__":
    main()
