import io
import json
import subprocess
import sys
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.adaptive.control.windows import parse_window
from expert.adaptive.wear.model import WearModel

JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text("a1.", max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["shake", "a"]), inner),
    max_leaves=3,
)
KEYS = ["format", "time_s", "timestamp", "new_edge", "signals", "rate_hz", "features", "wear_mm"]


@pytest.fixture
def run(cli, example, monkeypatch):
    def decisions(lines, *options):
        text = "".join((line if isinstance(line, str) else json.dumps(line)) + "\n" for line in lines)
        monkeypatch.setattr(sys, "stdin", io.StringIO(text))
        outcome = cli("adapt", "run", example, *options)
        assert outcome.status == 0, outcome.err
        return [json.loads(line) for line in outcome.out.splitlines()]

    return decisions


BAD_WINDOWS = {
    "missing": [
        lambda valid: "{not json",
        lambda valid: {"signals": None},
        lambda valid: {"signals": {"shake": [0] * 512}},
        lambda valid: {"signals": {"shake": [None, *valid]}},
        lambda valid: {"signals": {"other": valid}},
        lambda valid: {"signals": valid, "rate_hz": 4000},
        lambda valid: {"signals": valid, "new_egde": True},
    ],
    "clipped": [lambda valid: {"signals": np.clip(valid, -1, 1).tolist()}],
    "out_of_range": [lambda valid: {"signals": [x / 1000 for x in valid]}, lambda valid: {"wear_mm": 120}],
    "stale": [
        lambda valid: {"signals": valid, "time_s": 10},
        lambda valid: {"signals": valid, "timestamp": "2020-01-01T00:00:00Z"},
    ],
}


@pytest.mark.parametrize(("kind", "spoil"), [(kind, one) for kind, spoilers in BAD_WINDOWS.items() for one in spoilers])
def test_a_bad_window_takes_a_raised_feed_back_to_the_plan(run, raw_model, hum, kind, spoil):
    valid = [{"time_s": 10 * row, "signals": {"shake": hum(0.03 * row, row).tolist()}} for row in range(4)]
    valid[3]["timestamp"] = datetime.now(UTC).isoformat()
    lines = [*valid[:2], spoil(valid[2]["signals"]["shake"]), valid[3]]
    _, raised, fallen, resumed = run(lines, "--wear-model", raw_model, "--ra-max", 0.8)
    assert [made["feed_override_pct"] for made in (raised, fallen, resumed)] == [115, 100, 115]
    assert (fallen["action"], fallen["fault"], resumed["time_s"]) == ("fall_back", kind, 30)
    assert fallen["reason"].startswith("Signal not trusted: ")
    assert resumed["wear_mm"] == pytest.approx(0.09, abs=0.03)


def test_a_frozen_window_is_stale(run, raw_model, hum):
    made = run([{"signals": hum(0, 0).tolist()}] * 3, "--wear-model", raw_model)
    assert [one["fault"] for one in made] == [None, "stale", "stale"]


def test_a_new_edge_starts_again_from_the_plan(run):
    worn, new = run([{"wear_mm": 0.31, "time_s": 500}, {"wear_mm": 0, "time_s": 0, "new_edge": True}])
    assert (worn["action"], worn["edge"], new["action"], new["edge"]) == ("change_edge", 1, "cut", 2)
    assert (new["fn_mm_rev"], new["vc_m_min"], new["rpm"], new["wear_mm"]) == (0.0375, 62.5, 497.4, 0)


def test_a_log_line_keeps_every_key_of_format_1(run, root):
    stored = json.loads((root / "tests" / "formats" / "decisions-1.jsonl").read_text().splitlines()[0])
    made = run([], root / "tests" / "formats" / "windows-1.jsonl")
    assert {key: made[0][key] for key in stored} == stored | {"timestamp": made[0]["timestamp"]}
    assert [(one["edge"], one["fault"]) for one in made] == [(1, None), (1, None), (1, "missing"), (2, None)]


def test_a_recording_and_tables_serve_too(run, root, example, raw_model, hum, tmp_path, write_table):
    np.savez(tmp_path / "a.npz", signals=np.concatenate([hum(0, 0), hum(0.1, 1)]), channels=["shake"], rate_hz=8000)
    recorded = run([], tmp_path / "a.npz", "--wear-model", raw_model)
    assert [one["wear_mm"] for one in recorded] == pytest.approx([0, 0.1], abs=0.03)
    rows = [{"tool": tool, "hum": 0, "force": force} for tool, force in (("a", 100), ("a", 200), ("b", 100))]
    model = root / "tests" / "formats" / "wear-model-1-features.json"
    tabled = run([], write_table(tmp_path / "a.csv", rows), "--wear-model", model)
    assert [(one["edge"], round(one["wear_mm"], 1)) for one in tabled] == [(1, 0), (1, 0.1), (2, 0)]
    assert run([{"features": rows[0] | {"tool": None}}], "--wear-model", model)[0]["wear_mm"] == tabled[0]["wear_mm"]
    actions = [one["action"] for one in run([], example.parent / "wear.csv")]
    assert (actions[0], actions[4], actions[-1]) == ("cut", "fall_back", "change_edge")


def test_an_unfit_model_and_a_missing_plan_are_refused(cli, example, control_file, raw_model, tmp_path):
    (tmp_path / "unfit.json").write_text(raw_model.read_text().replace('"unfit": false', '"unfit": true'))
    assert "no better than the mean" in cli("adapt", "run", example, "--wear-model", tmp_path / "unfit.json").err
    assert "overrides are relative to them" in cli("adapt", "run", control_file({"vc": None, "fn": None})).err


def test_each_decision_is_flushed_at_once_and_silence_is_a_fault(control_file, root):
    command = [sys.executable, "-m", "expert", "adapt", "run", control_file(stale_after="0.3 s")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=root) as process:
        process.stdin.write('{"wear_mm": 0.05}\n')
        process.stdin.flush()
        decisions = map(json.loads, process.stdout)
        next(made for made in decisions if made["action"] == "cut")
        silent = next(decisions)
        process.stdin.close()
        assert process.wait(60) == 0
    assert (silent["action"], silent["fault"], silent["wear_mm"] > 0.05) == ("fall_back", "stale", True)


def test_any_line_gives_a_signal_or_a_fault(raw_model):
    model = WearModel.load(raw_model)

    @settings(max_examples=40)
    @given(
        st.dictionaries(st.sampled_from(KEYS), JSON, max_size=3).map(json.dumps)
        | st.text('{}[]":,a1 \u00e9\0', max_size=20)
    )
    def check(line):
        window = parse_window(line, "stream:1", model)
        assert window.fault or window.wear_mm is not None

    assert parse_window('{"wear_mm": 0.1}', "stream:1", model).fault is None
    check()
