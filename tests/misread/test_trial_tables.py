import pytest

from expert import InputError
from expert.trials.measurements import read_measurements


def test_an_empty_input_column_is_named(inputs):
    with pytest.raises(InputError, match="time: this column is empty"):
        read_measurements(inputs / "trials-empty-input.csv", ["vc", "fn", "time"], "Ra")


@pytest.mark.parametrize("unit", ["kgf/mm^2", "Vickers", "daN/mm²"])
def test_rows_of_names_symbols_and_units_are_read_whatever_the_units(inputs, tmp_path, unit):
    text = (inputs / "trials-three-header-rows.csv").read_text(encoding="utf-8").replace("kgf/mm^2", unit)
    (tmp_path / "cuts.csv").write_text(text, encoding="utf-8")
    cuts = read_measurements(tmp_path / "cuts.csv", ["HV_0", "v_c", "f"], "Ra")
    assert (len(cuts.values), cuts.values[0], cuts.inputs[0].unit) == (12, 1.99, unit)
