"""The drill for a tapped hole."""

from fractions import Fraction

from expert.machining.threads.thread import Thread

# ASME B94.11M, in thousandths of an inch: numbers 1 to 56, and letters A to Z.
_NUMBERS = (
    "228 221 213 209 205.5 204 201 199 196 193.5 191 189 185 182 180 177 173 169.5 166 161 159 157 154 152 149.5 147 "
    "144 140.5 136 128.5 120 116 113 111 110 106.5 104 101.5 99.5 98 96 93.5 89 86 82 81 78.5 76 73 70 67 63.5 59.5 55 "
    "52 46.5"
)
_LETTERS = "234 238 242 246 250 257 261 266 272 277 281 290 295 302 316 323 332 339 348 358 368 377 386 397 404 413"
_INCH_DRILLS = {
    **{float(size) * 0.0254: f"#{number}" for number, size in enumerate(_NUMBERS.split(), 1)},
    **{float(size) * 0.0254: f"letter {chr(code)}" for code, size in enumerate(_LETTERS.split(), ord("A"))},
    **{
        size * 25.4 / 64: " ".join(str(part) for part in divmod(Fraction(size, 64), 1) if part) + " in"
        for size in range(3, 225)
    },
}
# Three quarters of the full thread is 0.974 pitches on the diameter. A taper tap starts some turns inside the hole.
_UNIFIED_PITCHES, _TAPER_TURNS = 0.974, 3.5


def tap_drill(thread: Thread) -> tuple[str, float]:
    """The name and the diameter in mm of the drill for an internal thread: D - P for metric, else about 75% thread.

    >>> from expert.machining.threads.thread import thread_of
    >>> [tap_drill(thread_of(name, "internal"))[0] for name in ("M8", "1/4-20", "1/2-13", "1/4 NPT")]
    ['6.8 mm', '#7', '27/64 in', '7/16 in']
    """
    low, high = thread.crest_diameter_limits_mm
    wanted = thread.crest_diameter_mm + thread.taper_change_mm(_TAPER_TURNS * thread.pitch_mm)
    if thread.form == "metric":
        wanted = thread.major_diameter_mm - thread.pitch_mm
    if thread.form == "unified":
        wanted = thread.major_diameter_mm - _UNIFIED_PITCHES * thread.pitch_mm
    if thread.form in ("unified", "npt"):
        size = min(_INCH_DRILLS, key=lambda size: abs(size - wanted))
        if abs(size - wanted) < 0.2 and (thread.taper or low - 0.03 <= size <= high + 0.03):
            return _INCH_DRILLS[size], round(size, 3)
    step = 0.05 if wanted < 3 else 0.1 if wanted < 14 else 0.25
    size = round(round(wanted / step + 1e-6) * step, 2)
    return f"{size:g} mm", size
