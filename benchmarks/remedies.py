"""Every remedy for every symptom on seeded jobs: do its numbers do what its words say?

The words are read here, apart from the rule's own `change`, `insert` and `must`.
"""

import re
from collections.abc import Callable, Iterator

from benchmarks.jobs import Job, varied_jobs
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.rules.troubleshooting_rules import load_symptoms
from expert.troubleshooting.diagnosis import Diagnosis, troubleshoot
from expert.troubleshooting.setting import Setting

_SLACK = 1.011
_CLAIMS: dict[str, Callable[[Setting, Setting], bool]] = {
    "raise the speed": lambda now, after: after.vc_m_min > now.vc_m_min,
    "lower the speed|slow right down": lambda now, after: after.vc_m_min < now.vc_m_min,
    "raise the feed|more feed": lambda now, after: after.fn_mm_rev > now.fn_mm_rev,
    "lower the feed|feed down": lambda now, after: after.fn_mm_rev < now.fn_mm_rev,
    "less depth|lighter passes": lambda now, after: after.ap_mm < now.ap_mm,
    "more depth": lambda now, after: after.ap_mm > now.ap_mm,
    "smaller nose": lambda now, after: (after.re_mm or 0) < (now.re_mm or 0),
    "larger nose": lambda now, after: (after.re_mm or 0) > (now.re_mm or 0),
    "(tougher|harder|resistant) grade": lambda now, after: after.grade != now.grade,
    "at 45|angle of 45": lambda now, after: after.entering_angle_deg <= 75,
    "thicker chip|curls a thin chip": lambda now, after: after.fn_mm_rev >= now.fn_mm_rev,
    "shallower": lambda now, after: (after.ra_um or 0) <= (now.ra_um or 0),
    "pushes sideways less|less force": lambda now, after: after.force_n <= now.force_n * _SLACK,
}


def faults(diagnosis: Diagnosis) -> Iterator[str]:
    """Each remedy whose numbers go against its words."""
    for remedy in diagnosis.remedies:
        if not (now := diagnosis.now) or not (after := remedy.after):
            continue
        said = f"{remedy.do} {remedy.because}".casefold()
        yield from (
            f"{remedy.rule}: {words}"
            for words, holds in _CLAIMS.items()
            if re.search(words, said) and not holds(now, after)
        )
        swapped = (after.insert, after.grade) != (now.insert, now.grade)
        if swapped and any(after.values[name] > value * _SLACK for name, value in now.values.items()):
            yield f"{remedy.rule}: another insert also cuts harder"
        if swapped and diagnosis.symptom.name == "chatter" and re.search(r"-W[A-Z]*$", after.insert):
            yield f"{remedy.rule}: a wiper against chatter"
        if after == now:
            yield f"{remedy.rule}: nothing changes"


def diagnoses(jobs: list[Job]) -> Iterator[tuple[Job, Diagnosis]]:
    for job in jobs:
        try:
            yield from [(job, troubleshoot(symptom, parse_job(job), Shop())) for symptom in load_symptoms(Shop())]
        except InputError:
            continue


def main(count: int = 40) -> None:
    found = list(diagnoses(varied_jobs(count)))
    remedies = [remedy for _, diagnosis in found for remedy in diagnosis.remedies]
    wrong = [f"{fault} in {job}" for job, diagnosis in found for fault in faults(diagnosis)]
    print(f"{len(found)} diagnoses of {count} jobs, {len(remedies)} remedies: ", end="")
    print(
        f"{sum(bool(one.after) for one in remedies)} with numbers, {sum(bool(one.blocked) for one in remedies)} blocked"
    )
    print(*wrong, f"{len(wrong)} whose numbers go against their words", sep="\n")


if __name__ == "__main__":
    main()
