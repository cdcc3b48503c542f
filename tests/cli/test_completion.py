"""Shell completion, called as the shells call it."""

import os
import shutil
import subprocess
import sys

import pytest

from expert.cli.main import COMMANDS
from expert.files.shop import Shop
from expert.materials.lookup import find_material


@pytest.fixture
def tab(cli, monkeypatch):
    def press(line):
        words = line.split(" ")
        monkeypatch.setenv("_EXPERT_COMPLETE", "complete_bash")
        monkeypatch.setenv("COMP_WORDS", "\n".join(words))
        monkeypatch.setenv("COMP_CWORD", str(len(words) - 1))
        outcome = cli()
        assert (outcome.status, outcome.err) == (0, "")
        return outcome.out.split()

    return press


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("expert ", list(COMMANDS)),
        ("expert re", ["recommend", "replay"]),
        ("expert rules s", ["show", "schema"]),
        ("expert trials fit --me", ["--method"]),
        ("expert recommend --start", ["--start-diameter"]),
        ("expert recommend --feature f", ["facing"]),
        ("expert recommend job.yaml --search e", ["exhaustive"]),
        ("expert recommend --objective t", ["time", "tool-life"]),
        ("expert consult --machine m", ["mini-lathe", "manual-lathe"]),
        ("expert consult --material mild", ["mild-steel"]),
        ("expert material inconel-71", ["Inconel-718", "Inconel-713C"]),
        ("expert insert cnmg120408-pr", ["CNMG120408-PR"]),
        ("expert rules show setup-001", ["SETUP-001"]),
        ("expert troubleshoot chat", ["chatter"]),
        ("expert catalog list --duty r", ["roughing"]),
        ("expert catalog list --units i", ["inch"]),
        # With nothing offered, bash falls back on file names.
        ("expert recommend ", []),
        ("expert troubleshoot chatter ", []),
        ("expert consult --shop nowhere --machine m", []),
        ("expert nonsense --x", []),
    ],
)
def test_what_tab_offers(tab, line, expected):
    assert sorted(tab(line)) == sorted(expected)


def test_every_material_offered_is_accepted(tab):
    names = tab("expert recommend --material ")
    assert len(names) > 500
    assert all(find_material(name, None, Shop()) for name in names if "-" in name)


def test_a_shops_own_machine_is_offered(tab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop/knowledge").mkdir(parents=True)
    (tmp_path / "shop/knowledge/machines.yaml").write_text("format: 1\nmachines: {okuma: {like: cnc-lathe}}\n")
    assert tab("expert recommend --shop shop --machine ok") == ["okuma"]


@pytest.mark.parametrize("shell", ["zsh", "fish", "powershell"])
def test_other_shells(cli, monkeypatch, shell):
    monkeypatch.setenv("_EXPERT_COMPLETE", f"complete_{shell}")
    monkeypatch.setenv("_TYPER_COMPLETE_ARGS", "expert consult --machine ben")
    monkeypatch.setenv("_TYPER_COMPLETE_WORD_TO_COMPLETE", "ben")
    monkeypatch.setenv("_TYPER_COMPLETE_FISH_ACTION", "get-args")
    assert "bench-lathe" in cli().out


@pytest.mark.skipif(os.name == "nt" or not shutil.which("bash"), reason="needs bash")
def test_the_installed_script_in_a_real_bash(tmp_path, root):
    program = tmp_path / "expert"
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m expert "$@"\n')
    program.chmod(0o755)
    script = """
        expert --install-completion >/dev/null && source ~/.bashrc
        function=$(complete -p expert | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        COMP_WORDS=(expert con) COMP_CWORD=1; $function expert; echo "${COMPREPLY[@]}"
        COMP_WORDS=(expert material mild) COMP_CWORD=2; $function expert; echo "${COMPREPLY[@]}"
    """
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"HOME": str(tmp_path), "PATH": path, "PYTHONPATH": str(root)}
    done = subprocess.run(
        ["bash", "--norc", "-c", script], capture_output=True, text=True, env=environment, timeout=120
    )
    assert (done.stdout.split(), done.stderr) == (["consult", "mild-steel"], "")
