"""One step of any operation in a line, as a remedy starts from it or leaves it."""

from dataclasses import dataclass

from expert.results.advice import Step


@dataclass(frozen=True)
class Setting:
    """The deepest pass, the highest feed and speed, and what comes of them."""

    insert: str
    grade: str | None
    re_mm: float | None
    passes: int
    ap_mm: float
    fn_mm_rev: float
    vc_m_min: float
    rpm: float
    power_kw: float
    cut_time_min: float
    ra_um: float | None
    tool_life_min: float
    over_ra_max: bool = False
    maker: str | None = None
    holder: str = ""
    entering_angle_deg: float = 0
    force_n: float = 0

    @classmethod
    def of(cls, step: Step, ra_max: float | None) -> "Setting":
        tool, passes = step.insert, step.passes
        return cls(
            insert=tool.code,
            grade=tool.grade,
            re_mm=getattr(tool, "re_mm", None),
            passes=len(passes),
            ap_mm=max(cut.ap_mm for cut in passes),
            fn_mm_rev=max(cut.fn_mm_rev for cut in passes),
            vc_m_min=max(cut.vc_m_min for cut in passes),
            rpm=max(cut.rpm for cut in passes),
            power_kw=max(cut.power_kw for cut in passes),
            cut_time_min=step.cut_time_min,
            ra_um=step.ra_um,
            tool_life_min=step.tool_life_min,
            over_ra_max=bool(ra_max and (step.promised_ra_um or 0) > ra_max * 1.01),
            maker=tool.maker,
            holder=step.holder,
            entering_angle_deg=step.entering_angle_deg,
            force_n=max(cut.force_n for cut in passes),
        )

    @property
    def values(self) -> dict[str, float]:
        """What a remedy can change, by its job key."""
        return {"ap": self.ap_mm, "fn": self.fn_mm_rev, "vc": self.vc_m_min}

    @property
    def figures(self) -> dict[str, float | None]:
        """What a remedy can promise something about."""
        return {**self.values, "ra": self.ra_um, "life": self.tool_life_min, "force": self.force_n}
