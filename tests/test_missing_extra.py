import sys

import pytest

from expert.errors import InputError, import_extra


@pytest.mark.parametrize(("has_pip", "start"), [(True, "-m pip install"), (False, "uv pip install --python")])
def test_the_message_gives_a_command_that_needs_no_clone(monkeypatch, has_pip, start):
    monkeypatch.setitem(sys.modules, "gplearn", None)
    monkeypatch.setattr("importlib.util.find_spec", lambda name: has_pip)
    with pytest.raises(InputError) as refusal:
        import_extra("gplearn", "adaptive")
    command = str(refusal.value).partition("Run: ")[2]
    assert start in command and sys.executable in command
    assert all(f'"{library}>=' in command for library in ("gplearn", "pymoo", "pywavelets")) and "dask" not in command


def test_under_pipx_the_message_uses_pipx(monkeypatch, tmp_path):
    (tmp_path / "pipx_metadata.json").write_text("{}")
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setitem(sys.modules, "pymoo", None)
    with pytest.raises(InputError, match='pipx inject insert-expert "pymoo>='):
        import_extra("pymoo", "trials")
