"""How many questions `expert consult` asks before its first answer, when each further one takes its default."""

from collections import Counter

from benchmarks.jobs import ordinary_jobs
from expert.files.shop import Shop
from expert.interview.questions import OPENING
from expert.interview.state import Interview

_FROM_THE_OPENING = {*OPENING, "operation", "ra_max", "power", "max_rpm"}


def main() -> None:
    counts: Counter[int] = Counter()
    keys: Counter[str] = Counter()
    for job in ordinary_jobs(100):
        given = {key: value for key, value in dict(job).items() if key in _FROM_THE_OPENING}
        interview, asked = Interview.starting_from(given, Shop(), whole=True), len(OPENING)
        while question := interview.next_question():
            interview, asked = interview.answered(question.key, ""), asked + 1
            keys[question.key] += 1
        counts[asked] += 1
    print("Jobs by number of questions:", dict(sorted(counts.items())))
    print("Further questions:", dict(keys.most_common()))


if __name__ == "__main__":
    main()
