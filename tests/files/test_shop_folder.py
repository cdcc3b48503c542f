"""No file of a shop is passed over in silence."""

import os

import pytest

from expert.errors import InputError
from expert.files.shop import BUILT_IN, DATA_FOLDERS, open_shop
from expert.files.shop_layout import is_read
from expert.jobs.cutting_constants import load_cutting_constants
from expert.operations.objectives import find_objective
from expert.operations.rulebooks import ADVICE
from expert.rules.reading import read_rules

RULE = "format: 1\nrules:\n  - {id: OWN-1, when: {}, then: {warn: Careful.}, because: We say so., source: us}\n"
OBJECTIVE = "format: 1\nobjectives:\n  ours: {weights: {cost: 1}, least_life: 33}\n"
needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")


def put(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_the_layout_names_every_built_in_file():
    paths = [path for name in DATA_FOLDERS for path in (BUILT_IN / name).rglob("*.*") if path.parent.name != "schemas"]
    assert [path.name for path in paths if not is_read(path.relative_to(BUILT_IN).as_posix())] == []


def test_the_case_of_a_name_does_not_count(tmp_path, caplog):
    put(tmp_path, "knowledge/rules/cell 2/Ours.YAML", RULE)
    shop = open_shop(put(tmp_path, "knowledge/Objectives.Yaml", OBJECTIVE))
    assert "OWN-1" in read_rules(shop, ADVICE).rules
    assert find_objective("ours", shop).least_life == 33
    assert not caplog.text


@pytest.mark.parametrize(
    ("name", "text", "remedy"),
    [
        ("ours.yaml", RULE, "under knowledge/rules/"),
        ("rules/ours.yml", RULE, "under knowledge/rules/"),
        ("knowledge/rules.yaml", RULE, "under knowledge/rules/"),
        ("knowledge/rules/ours.yaml.txt", RULE, "in a .yaml file"),
        ("objectives.yaml", OBJECTIVE, "Move it to knowledge/objectives.yaml"),
        ("knowledge/objective.yml", OBJECTIVE, "Did you mean knowledge/objectives.yaml?"),
        ("catalogs/grades-acme.csv", "format,grade\n", "Did you mean knowledge/grades*.csv?"),
        ("catalogs/acme.csv", "code,grade\n", "expert catalog import"),
    ],
)
def test_a_stray_file_gets_one_warning(tmp_path, caplog, name, text, remedy):
    open_shop(put(tmp_path, name, text))
    open_shop(tmp_path)
    [warning] = caplog.messages
    assert f"{tmp_path / name}: this file is not read" in warning
    assert remedy in warning


def test_jobs_notes_and_backups_are_no_strays(tmp_path, caplog):
    for name in ("shaft.yaml", "acme.csv", "knowledge/README.md", "knowledge/rules/a.yaml.bak", "catalogs/~$a.xlsx"):
        put(tmp_path, name, "material: 4140\n")
    open_shop(tmp_path)
    assert not caplog.text


def test_naming_the_knowledge_folder_as_the_shop_gets_a_warning(tmp_path, caplog):
    open_shop(put(tmp_path, "knowledge/grades.csv", "") / "knowledge")
    assert f"Did you mean {tmp_path}?" in caplog.text


@needs_links
def test_a_linked_folder_is_read_and_a_loop_ends(tmp_path):
    put(tmp_path, "common/ours.yaml", RULE)
    rules = put(tmp_path / "shop/knowledge/rules", "notes.md", "")
    (rules / "common").symlink_to(tmp_path / "common")
    (tmp_path / "common/again").symlink_to(tmp_path / "common")
    reading = read_rules(open_shop(tmp_path / "shop"), ADVICE)
    assert "OWN-1" in reading.rules
    assert not reading.faults


@needs_links
def test_a_link_to_nothing_is_an_error(tmp_path):
    (put(tmp_path / "knowledge/rules", "notes.md", "") / "ours.yaml").symlink_to(tmp_path / "unmounted.yaml")
    with pytest.raises(InputError, match=r"ours\.yaml: this is no file, or a link"):
        open_shop(tmp_path)


def test_a_folder_that_cannot_be_read_is_an_error(tmp_path, monkeypatch):
    def denied(path):
        raise PermissionError(13, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(os, "scandir", denied)
        with pytest.raises(InputError, match="cannot read the folder: Permission denied"):
            open_shop(tmp_path)


def test_a_shop_may_try_fewer_lives(tmp_path):
    put(tmp_path, "knowledge/cutting.yaml", "format: 1\nlife: {choices_min: [30, 20]}\n")
    assert load_cutting_constants(open_shop(tmp_path)).life.choices_min == [20, 30]
