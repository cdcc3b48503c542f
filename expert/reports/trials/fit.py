"""Fits, predictions and calibrations, for the terminal and as JSON."""

from dataclasses import asdict
from typing import Any

from rich.console import RenderableType
from rich.table import Table

from expert.files.safe_text import printable
from expert.reports.tables import figure, plain_table
from expert.trials.calibration.loading import Calibration
from expert.trials.models.fitting import Fit
from expert.trials.models.intervals import LEVEL
from expert.trials.models.model import Errors, Model
from expert.trials.models.power_law import PowerLaw, power_law
from expert.trials.models.prediction import PredictedRows

_MIN_COVERAGE = 0.8
UNFIT = "The model is marked unfit: it does not predict better than the mean, so do not act on its figures."


def fit_report(fit: Fit) -> list[RenderableType]:
    model = fit.model
    heading = (
        f"{model.response.name} from {', '.join(factor.name for factor in model.factors)}: {model.rows:,} rows, "
        f"{fit.folds.settings.max() + 1:,} different settings, {fit.folds.count} folds."
    )
    rows = [
        [one.method, *_errors(one.held_out), *_errors(one.in_sample), f"{one.coverage:.0%}"]
        for one in (candidate.model for candidate in fit.candidates)
    ]
    rows.append(["(the mean)", *_errors(fit.mean_errors), "", "", ""])
    headers = ["method", "held-out\nmean error", "held-out\nrms", "in-sample\nmean error", "in-sample\nrms", "coverage"]
    lines = [*_verdict(fit), *(f"Not fitted, {name}: {why}." for name, why in fit.skipped.items()), *fit.notes]
    if law := _power_law(fit):
        lines.append(f"Power law: {_equation(model.response.name, law)}")
        lines += [f"Taylor's n is {law.taylor_n:.3f}."] if law.taylor_n else []
    lines.append(f"Tested: {'; '.join(f'{factor.name} {factor.tested}' for factor in model.factors)}.")
    return [printable(heading), "", plain_table(headers, rows), "", *map(printable, lines)]


def fit_json(fit: Fit) -> dict[str, Any]:
    law = _power_law(fit)
    return {
        "format": 1,
        **_summary(fit.model),
        "response": fit.model.response.name,
        "rows": fit.model.rows,
        "folds": fit.folds.count,
        "candidates": [_summary(candidate.model) for candidate in fit.candidates],
        "mean": fit.mean_errors.to_dict(),
        "skipped": fit.skipped,
        "power_law": asdict(law) if law else None,
        "notes": list(fit.notes),
    }


def prediction_rows(predictions: PredictedRows) -> tuple[list[str], list[list[Any]]]:
    """Headers and rows: the settings, the prediction, its interval, and the factors that are out of range."""
    model = predictions.model
    numbers = (*predictions.settings.values(), predictions.values, predictions.lows, predictions.highs)
    columns = [*(column.tolist() for column in numbers), map(", ".join, predictions.outside)]
    headers = [column.label for column in (*model.factors, model.response)]
    return [*headers, "low", "high", "outside tested range"], [list(row) for row in zip(*columns, strict=True)]


def prediction_table(predictions: PredictedRows) -> Table:
    headers, rows = prediction_rows(predictions)
    return plain_table(headers, ([*map(figure, row[:-1]), row[-1]] for row in rows))


def prediction_warnings(predictions: PredictedRows) -> list[str]:
    warnings = [UNFIT] if predictions.model.unfit else []
    for factor in predictions.model.factors:
        if count := sum(factor.name in names for names in predictions.outside):
            warnings.append(
                f"{factor.name} is outside the tested range ({factor.tested}) in {count} of "
                f"{len(predictions.outside)} rows; the interval was not checked there."
            )
    return warnings


def calibration_report(calibration: Calibration) -> str:
    material = calibration.material
    return printable(
        f"{calibration.model.response.name} is calibrated for {calibration.code} {calibration.grade or 'of any grade'} "
        f"in {material.alloy} near {material.hardness_hv:g} HV. Advice from this shop uses it for "
        f"{calibration.tested_range}."
    )


def _verdict(fit: Fit) -> list[str]:
    model = fit.model
    if model.unfit:
        return [
            "No model clearly beats the mean on held-out cuts. The model is marked unfit, and neither optimize nor "
            "recommend will use it. Test a wider range or more settings, or look for a factor that was not recorded."
        ]
    errors = [candidate.error for candidate in fit.candidates if not candidate.model.unfit]
    return [
        f"Chosen: {model.method}, with a mean error of {_errors(model.held_out)[0]} on cuts that it had not seen. "
        f"Its {LEVEL:.0%} intervals held {model.coverage:.0%} of them.",
        *["That is too few, so the intervals are too narrow."] * (model.coverage < _MIN_COVERAGE),
        *["Another method erred less, but by no more than chance."] * (min(errors) < errors[0]),
    ]


def _errors(errors: Errors) -> list[str]:
    if errors.mape_pct is None or errors.rms_pct is None:
        return [figure(errors.mae), figure(errors.rmse)]
    return [f"{share:.1f}%" if share < 1e4 else f"{share:.0e}%" for share in (errors.mape_pct, errors.rms_pct)]


def _summary(model: Model) -> dict[str, Any]:
    return model.model_dump(mode="json", include={"method", "unfit", "held_out", "in_sample", "coverage"})


def _power_law(fit: Fit) -> PowerLaw | None:
    models = (candidate.model for candidate in fit.candidates)
    return next((power_law(model) for model in models if model.method == "power-law" and not model.unfit), None)


def _equation(response: str, law: PowerLaw) -> str:
    terms = [
        figure(law.constant),
        *(f"{name}^{exponent:z.3f}" for name, exponent in law.exponents.items()),
        *(f"exp({figure(rate)} {name})" for name, rate in law.rates.items()),
        *(f"({', '.join(f'{level} {by:.3g}' for level, by in levels.items())})" for levels in law.multipliers.values()),
    ]
    return f"{response} = {' * '.join(terms)}"
