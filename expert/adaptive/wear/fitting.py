"""Compare wear estimators by leaving whole tools out, and keep the best."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from expert.adaptive.wear.dataset import WearData
from expert.adaptive.wear.model import LEAST_ERROR_MM, SensorResponse, WearModel, WearScore, input_row
from expert.adaptive.wear.regressors import Estimator
from expert.adaptive.wear.tracking import History, RunningMax
from expert.adaptive.wear.training import KINDS, train
from expert.errors import InputError, did_you_mean, quoted
from expert.machining.arrays import Floats, Ints, Mask
from expert.trials.models.intervals import checked_coverage, half_width

MIN_TOOLS = 3
MAX_FOLDS = 15
_FROM_NEW = "-from-new"
_SHARES = "-shares"
_BLEND = "blend"
METHODS = {
    name + view: tuple(kind + view for kind in (KINDS if name == _BLEND else [name]))
    for view in ("", _FROM_NEW, _SHARES)
    for name in (*KINDS, _BLEND)
}
"""Each method's members. `-from-new` sees only each feature's change, and `-shares` only each band's share."""
_ROWS_PER_SMOOTHED = 20
_MAX_SMOOTHING_ROWS = 9
_MIN_GAIN = 0.1


@dataclass(frozen=True)
class WearFit:
    """The model, every method's score with the best first, and the scores of baselines that use no signal."""

    model: WearModel
    scores: dict[str, WearScore]
    baselines: dict[str, WearScore]
    tools: int
    rows: int
    notes: tuple[str, ...]


class _FoldTrainer:
    """Train estimators on chosen rows. Each row's inputs depend only on the earlier rows of its own tool."""

    def __init__(self, data: WearData, seed: int) -> None:
        readings = data.readings
        self.wear, self.tools, self.seed = data.wear, readings.tool_numbers, seed
        self.valid = np.array([row not in readings.features.faults for row in range(len(self.wear))])
        self.known = self.valid & ~np.isnan(self.wear)
        usual_rows = np.median(np.bincount(self.tools))
        self.smoothing_rows = int(np.clip(usual_rows // _ROWS_PER_SMOOTHED, 1, _MAX_SMOOTHING_ROWS))
        histories = {tool: History(self.smoothing_rows) for tool in set(self.tools)}
        rows = zip(self.tools, readings.features.values, readings.settings, readings.elapsed, strict=True)
        timed, bands = bool(data.columns.time), bool(readings.features.sensor)
        self.inputs = np.array(
            [input_row(histories[tool].add(row), cut, time if timed else None, bands) for tool, row, cut, time in rows]
        )
        count = len(readings.features.names)
        edges = np.cumsum([count, count, readings.settings.shape[1], timed])
        levels, changes, settings, time, shares = np.split(np.arange(self.inputs.shape[1]), edges)
        timed_settings = np.r_[settings, time]
        self._views = {"": (np.r_[levels, changes], timed_settings), _FROM_NEW: (changes, timed_settings)}
        self._views[_SHARES] = shares, settings

    def member(self, name: str, rows: Mask) -> Estimator:
        """Train one estimator. Feature selection and scaling also use only these rows."""
        rows = rows & self.known
        kind = name.removesuffix(_FROM_NEW).removesuffix(_SHARES)
        signals, settings = self._views[name.removeprefix(kind)]
        if not len(signals):
            raise InputError(f"{name} needs raw signals; name them with --signals", "method")
        seen = np.r_[signals, settings]
        member = train(kind, self.inputs[rows][:, seen], self.wear[rows], self.tools[rows], len(settings), self.seed)
        return member.model_copy(update={"columns": seen[member.columns.astype(np.intp)].astype(float)})

    def never_falling(self, raw: Floats) -> Floats:
        maxima = {tool: RunningMax(self.smoothing_rows) for tool in set(self.tools)}
        return np.array([maxima[tool].add(*row) for tool, *row in zip(self.tools, raw, self.valid, strict=True)])


def fit_wear(
    data: WearData, limit_mm: float, method: str = "auto", seed: int = 0, progress: Callable[[str], None] | None = None
) -> WearFit:
    """Cross-validate one method, several separated by commas, or with `auto` all but the `-shares` ones."""
    methods, trainer = _methods(method), _FoldTrainer(data, seed)
    known, folds, usual_rate = trainer.known, _folds(trainer, data), _usual_rate(data, trainer)
    raw = {name: np.zeros(len(known)) for method in methods for name in METHODS[method]}
    with threadpool_limits(1):
        for name, answers in raw.items():
            if progress:
                progress(name)
            for held in (folds == fold for fold in np.unique(folds[known])):
                answers[held] = trainer.member(name, ~held).at(trainer.inputs[held])
        means = {method: np.mean([raw[name] for name in METHODS[method]], axis=0) for method in methods}
        scored = {method: _score(trainer.never_falling(wear), trainer, folds) for method, wear in means.items()}
        scores = {method: scored[method][0] for method in sorted(methods, key=lambda name: scored[name][0].rmse)}
        best = next(iter(scores))
        members = tuple(trainer.member(name, known) for name in METHODS[best])
    baselines = _baselines(data, trainer, folds)
    features = data.readings.features
    seen = np.column_stack([features.values, data.readings.settings])
    model = WearModel(
        source=data.source,
        method=best,
        unfit=scores[best].rmse >= (1 - _MIN_GAIN) * baselines["the mean"].rmse,
        columns=data.columns,
        sensor=features.sensor,
        features=features.names,
        low=np.nan_to_num(np.fmin.reduce(seen)),
        high=np.nan_to_num(np.fmax.reduce(seen)),
        smoothing_rows=trainer.smoothing_rows,
        limit=limit_mm / data.columns.unit_mm,
        usual_wear=data.wear[known].mean(),
        usual_rate=usual_rate,
        relative_half_width=scored[best][1],
        held_out=scores[best],
        response=_response(means[best], data, trainer, timed=bool(data.columns.time) and not best.endswith(_SHARES)),
        members=members,
    )
    return WearFit(model, scores, baselines, len(set(trainer.tools[known])), int(known.sum()), data.notes)


def _methods(typed: str) -> Sequence[str]:
    names = [name.strip().lower().replace("_", "-") for name in typed.split(",")]
    for name in names:
        if name not in METHODS and names != ["auto"]:
            cause = f"expected auto, {', '.join(METHODS)}; got {quoted(name)}.{did_you_mean(name, METHODS)}"
            raise InputError(cause, "method")
    return [name for name in METHODS if not name.endswith(_SHARES)] if names == ["auto"] else list(dict.fromkeys(names))


def _folds(trainer: _FoldTrainer, data: WearData) -> Ints:
    measured = np.unique(trainer.tools[trainer.known])
    if len(measured) < MIN_TOOLS:
        cause = f"expected at least {MIN_TOOLS} tools with measured wear and valid signals, got {len(measured)}"
        raise InputError(cause, data.columns.tool, data.source or None)
    return np.asarray(np.searchsorted(measured, trainer.tools) % MAX_FOLDS)


def _score(estimates: Floats, trainer: _FoldTrainer, folds: Ints) -> tuple[WearScore, float]:
    """A score, and the interval's half width as a share of the usual wear plus the estimate: errors grow with wear."""
    known = trainer.known
    residuals, tools = np.abs(estimates - trainer.wear)[known], len(set(trainer.tools[known]))
    relative = residuals / (trainer.wear[known].mean() + np.abs(estimates[known]))
    coverage, width = checked_coverage(relative, folds[known], tools), half_width(relative, tools)
    return WearScore(mae=residuals.mean(), rmse=np.sqrt(np.mean(residuals**2)), coverage=coverage), width


def _response(raw: Floats, data: WearData, trainer: _FoldTrainer, timed: bool) -> SensorResponse:
    """Regress the held-out answers on the true wear. An estimator leans to the mean: high when new, low when worn."""
    rows = np.flatnonzero(trainer.known)[np.argsort(trainer.tools[trainer.known], kind="stable")]
    raw_mm, wear_mm = raw[rows] * data.columns.unit_mm, data.wear[rows] * data.columns.unit_mm
    terms = np.column_stack([np.vander(wear_mm, 3, True), data.readings.elapsed[rows] * timed])
    *curve, drift_mm = weights = np.linalg.lstsq(terms, raw_mm, rcond=None)[0]
    errors_mm = raw_mm - terms @ weights
    # Neighbouring rows of a tool share the edge's error, so their difference holds two window errors alone.
    window_mm = max(np.sqrt(np.mean(np.diff(errors_mm)[np.diff(trainer.tools[rows]) == 0] ** 2) / 2), LEAST_ERROR_MM)
    edge_mm = np.sqrt(max(errors_mm.var() - window_mm**2, 0))
    return SensorResponse(curve=tuple(curve), drift_mm=drift_mm, edge_error_mm=edge_mm, window_error_mm=window_mm)


def _baselines(data: WearData, trainer: _FoldTrainer, folds: Ints) -> dict[str, WearScore]:
    """Score two baselines: the other tools' mean wear, and a straight line through their wear against time."""
    line = np.column_stack([np.ones(len(folds)), data.readings.elapsed])
    mean, by_time = np.zeros(len(folds)), np.zeros(len(folds))
    for held in (folds == fold for fold in np.unique(folds)):
        rest = trainer.known & ~held
        mean[held] = data.wear[rest].mean()
        by_time[held] = line[held] @ np.linalg.lstsq(line[rest], data.wear[rest], rcond=None)[0]
    return {"the mean": _score(mean, trainer, folds)[0], "time alone": _score(by_time, trainer, folds)[0]}


def _usual_rate(data: WearData, trainer: _FoldTrainer) -> float:
    known, tools = trainer.known, trainer.tools
    ends = [np.flatnonzero(known & (tools == tool))[[0, -1]] for tool in set(tools[known])]
    gained, spent = (float(np.diff(values[np.array(ends)]).sum()) for values in (data.wear, data.readings.elapsed))
    if gained <= 1e-12 or spent <= 1e-12:
        cause = "expected wear that grows: each tool needs several rows, in time order"
        raise InputError(cause, data.columns.wear, data.source or None)
    return gained / spent
