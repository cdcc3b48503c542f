import re

from expert.files import limits
from expert.files.shop import Shop
from expert.jobs.machines import load_machines
from expert.materials.lookup import find_material
from expert.operations.jobs.keys import JOB_KEYS


def page(root, name):
    return (root / "docs" / name).read_text(encoding="utf-8")


def test_the_job_reference_has_every_key_and_machine(root):
    text = page(root, "job-reference.md")
    for key, spec in JOB_KEYS.items():
        assert f"| `{key}` | {spec.meaning} |" in text
    for machine in load_machines(Shop()).values():
        assert f"| `{machine.name}` | {machine.description} | {machine.power:g} | {machine.max_torque:g} |" in text


def test_every_example_of_a_material_name_is_known(root):
    table = page(root, "materials.md").partition("| Kind |")[2].partition("\n\n")[0]
    assert {find_material(name, None, Shop()).iso_group for name in re.findall("`(.+?)`", table)} == set("PMKNSH")


def test_every_limit_is_stated(root):
    text = page(root, "files.md").partition("## Limits")[2]
    for name, limit in vars(limits).items():
        if name.isupper() and name != "MEGABYTE":
            assert (f" {limit // limits.MEGABYTE:,} MB" if name.endswith("BYTES") else f" {limit:,} ") in text, name
