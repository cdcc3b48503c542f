"""`expert trials`: plan test cuts, fit models to them, and put the models to use."""

import csv
import sys
from pathlib import Path
from typing import Annotated

import typer

import expert
from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, show, show_json, tell
from expert.cli.model_options import show_as, split_names, tell_fitting
from expert.errors import InputError
from expert.files.safe_text import spreadsheet_safe
from expert.files.shop import open_shop
from expert.files.writing import check_replaceable, write_csv
from expert.reports.pictures import check_picture_name
from expert.reports.trials import fit as trials_fit
from expert.reports.trials import optimum as trials_optimum
from expert.reports.trials import plots as trials_plots
from expert.trials.calibration import calibration_file
from expert.trials.design.run_sheets import MAX_RUNS, parse_span, run_sheet
from expert.trials.design.test_ranges import around_plan
from expert.trials.measurements import read_measurements
from expert.trials.models import fitting
from expert.trials.models.model import Model
from expert.trials.models.prediction import predict_table
from expert.trials.optimisation import optimizing
from expert.trials.optimisation.study import read_study

app = typer.Typer(
    no_args_is_help=True,
    help="""Plan test cuts, fit models to them, and optimise or calibrate on the models.

    Examples:

      expert trials design --job job.yaml --out cuts.csv
      expert trials fit cuts.csv --inputs vc,fn,ap --output ra --out ra.json
      expert trials optimize study.yaml
    """,
)

ModelArgument = Annotated[Path, typer.Argument(metavar="MODEL", help="A model that `fit` wrote.")]
TableArgument = Annotated[Path, typer.Argument(metavar="TABLE", help="CSV, text or xlsx, one cut a row.")]
PlotOption = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw into a .png, .svg or .pdf file.")]
OverwriteOption = Annotated[bool, typer.Option("--overwrite", help="Replace a file that exists.")]


@app.command()
def design(
    factor: Annotated[
        list[str] | None, typer.Option(metavar="NAME=LOW:HIGH", help="A range, or NAME=A,B,C. Repeat for each factor.")
    ] = None,
    kind: Annotated[str, typer.Option(help="factorial, composite or latin.")] = "factorial",
    responses: Annotated[str, typer.Option(metavar="A,B", help="Empty columns to fill in.")] = "",
    levels: Annotated[int, typer.Option(min=2, max=100, help="Factorial: values across each range.")] = 3,
    centre_points: Annotated[int, typer.Option(min=0, max=100, help="Composite: runs at the centre.")] = 1,
    runs: Annotated[int | None, typer.Option(min=2, max=MAX_RUNS, help="Latin: runs; default 10 per factor.")] = None,
    replicates: Annotated[int, typer.Option(min=1, max=100, help="Runs of each setting.")] = 1,
    job: Annotated[Path | None, typer.Option(metavar="FILE", help="Vary the cut around this job's plan.")] = None,
    step: Annotated[str | None, typer.Option(help="With --job: roughing or finishing; default: last.")] = None,
    span: Annotated[float, typer.Option(min=1, max=45, help="With --job: the range, in per cent.")] = 20,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="A CSV file; default: standard output.")] = None,
    overwrite: OverwriteOption = False,
    seed: SeedOption = 0,
    shop: ShopOption = None,
) -> None:
    """Write a run sheet to fill in, in random order.

    Examples:

      expert trials design --factor vc=150:250 --factor fn=0.1:0.3 --responses ra
      expert trials design --job job.yaml --kind composite --out cuts.csv
    """
    _check_table_name(out, overwrite)
    spans, blanks = [parse_span(text) for text in factor or ()], split_names(responses)
    if job:
        from expert.operations.jobs.reading import read_job  # slow to import, and only this option needs it

        advice = expert.recommend(read_job(job, {}), top=1, seed=seed, shop=shop)
        if not advice.plans:
            tell("\n".join(["The job has no plan to test around.", *(problem.text for problem in advice.problems)]))
            raise typer.Exit(FAILED)
        around = around_plan(advice.to_dict(), span / 100, step)
        spans, blanks = around.with_spans(spans), blanks or around.responses
        tell("\n".join(around.notes))
    sheet = run_sheet(spans, kind, blanks, levels, runs, replicates, centre_points, seed)
    if out:
        write_csv(out, sheet.headers, sheet.rows)
        tell(f"Wrote {len(sheet.rows)} runs to {out}.")
    else:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(spreadsheet_safe, sheet.headers))
        writer.writerows([spreadsheet_safe(str(cell)) for cell in row] for row in sheet.rows)


@app.command()
def fit(
    table: TableArgument,
    inputs: Annotated[str, typer.Option(metavar="A,B", help="The factors, by header or symbol.")],
    output: Annotated[str, typer.Option(metavar="COLUMN", help="The response.")],
    out: Annotated[Path | None, typer.Option(metavar="MODEL", help="Save the best model, as JSON.")] = None,
    method: Annotated[str, typer.Option(help=f"auto, or some of {', '.join(fitting.METHODS)}.")] = "auto",
    group: Annotated[str | None, typer.Option(metavar="COLUMN", help="Rows to hold out together.")] = None,
    categories: Annotated[str, typer.Option(metavar="A,B", help="Inputs whose numbers are only names.")] = "",
    where: Annotated[list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Use only these rows.")] = None,
    folds: Annotated[int | None, typer.Option(min=2, help="Default: 8, or one per setting up to 20.")] = None,
    plot: PlotOption = None,
    overwrite: OverwriteOption = False,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Fit models to measured cuts, compare them on held-out cuts, and keep the best.

    Examples:

      expert trials fit cuts.csv --inputs vc,fn,ap --output ra --out ra.json
      expert trials fit cuts.csv --inputs vc,fn --output life --method power-law
    """
    check_picture_name(plot)
    check_replaceable(out, Model.load, overwrite)
    cuts = read_measurements(table, split_names(inputs), output, group, split_names(categories), _pairs(where, "where"))
    result = fitting.fit(cuts, method, folds, seed, tell_fitting)
    if out:
        result.model.save(out)
    if plot:
        trials_plots.plot_fit(result, plot)
    show_as(as_json, result, trials_fit.fit_json, trials_fit.fit_report)


@app.command()
def predict(
    model: ModelArgument,
    table: TableArgument,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a CSV file.")] = None,
    overwrite: OverwriteOption = False,
    as_json: JsonOption = False,
) -> None:
    """Predict each row of a table with a 90% interval, and flag rows outside the tested range.

    Example:

      expert trials predict ra.json settings.csv --json
    """
    _check_table_name(out, overwrite)
    predictions = predict_table(Model.load(model), table)
    if out:
        write_csv(out, *trials_fit.prediction_rows(predictions))
    if as_json:
        show_json(predictions.to_list())
    elif not out:
        show(trials_fit.prediction_table(predictions))
    for warning in trials_fit.prediction_warnings(predictions):
        tell(f"warning: {warning}")


@app.command()
def optimize(
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="A study, in YAML.")],
    fix: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Hold a factor at a value.")] = None,
    solver: Annotated[str | None, typer.Option(help="swarm or genetic-mesh; default: the study's.")] = None,
    plot: PlotOption = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Find the best settings of a study. Exits with 1 if none meets its limits.

    Examples:

      expert trials optimize study.yaml --fix ap=0.75
      expert trials optimize pareto.yaml --plot front.png
    """
    check_picture_name(plot)
    optimum = optimizing.optimize(read_study(study, _pairs(fix, "fix")), solver, seed)
    if plot:
        trials_plots.plot_optimum(optimum, plot)
    show_as(as_json, optimum, type(optimum).to_dict, trials_optimum.optimum_report)
    if optimum.status != "ok":
        raise typer.Exit(FAILED)


@app.command()
def calibrate(
    model: ModelArgument,
    material: Annotated[str, typer.Option(help="The material that was cut.")],
    insert: Annotated[str, typer.Option(metavar="CODE", help="The insert that cut it.")],
    hardness: Annotated[str | None, typer.Option(help="Such as 280 or '30 HRC'; default: typical.")] = None,
    grade: Annotated[str | None, typer.Option(help="Only for this grade. A tool life needs one.")] = None,
    response: Annotated[str | None, typer.Option("--as", help="force, ra or tool-life; default: by name.")] = None,
    factor: Annotated[list[str] | None, typer.Option(metavar="vc=NAME", help="Which factor is vc, fn or ap.")] = None,
    tested: Annotated[
        list[str] | None, typer.Option(metavar="ap=LOW:HIGH", help="The tested range of ap, fn or vc.")
    ] = None,
    fix: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Hold any other factor.")] = None,
    units: Annotated[str | None, typer.Option(help="metric or inch, for columns that name no unit.")] = None,
    overwrite: OverwriteOption = False,
    shop: ShopOption = None,
) -> None:
    """Make `recommend` use a model of force, Ra or tool life for one material and insert.

    Example:

      expert trials calibrate ra.json --material 4140 --insert CNMG432-PM --shop .
    """
    keys = {"material": material, "hardness": hardness, "insert": insert, "grade": grade, "units": units}
    ranges = {key: text.split(":") for key, text in _pairs(tested, "tested").items()}
    more = {"factors": _pairs(factor, "factor"), "tested": ranges, "fixed": _pairs(fix, "fix")}
    saved, path = calibration_file.calibrate(Model.load(model), response, keys | more, open_shop(shop), overwrite)
    show(trials_fit.calibration_report(saved))
    tell(f"Wrote {path}.")


def _pairs(texts: list[str] | None, option: str) -> dict[str, str]:
    pairs = {}
    for text in texts or ():
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value or name in pairs:
            raise InputError(f"expected NAME=VALUE, once for each name; got {text[:60]!r}", option)
        pairs[name] = value
    return pairs


def _check_table_name(path: Path | None, overwrite: bool) -> None:
    if path and path.suffix.lower() in (".xlsx", ".xls", ".ods", ".json"):
        raise InputError(f"the table is written as CSV; name it {path.stem}.csv", "out")
    if path and path.is_file() and path.stat().st_size and not overwrite:
        raise InputError("the file exists and may hold readings; add --overwrite to replace it", "out", str(path))
