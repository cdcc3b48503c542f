"""`expert material`: what is known of a work material."""

from typing import Annotated

import typer

from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.errors import InputError
from expert.files.shop import open_shop
from expert.materials.lookup import find_material, known_conditions, list_materials
from expert.reports.materials import material_report, materials_table


def command(
    name: Annotated[
        list[str] | None, typer.Argument(metavar="NAME", help="A name in any standard, plain words, or a group code.")
    ] = None,
    hardness: Annotated[
        str | None, typer.Option("--hardness", metavar="VALUE", help="HB, or with its scale: '28 HRC', '900 MPa'.")
    ] = None,
    list_all: Annotated[
        bool, typer.Option("--list", help="List the materials; with NAME, those of one ISO group or group code.")
    ] = False,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Show what is known of a work material: its group, hardness, cutting force and other names.

    Examples:

      expert material EN24T
      expert material mild steel
      expert material D2 --hardness "62 HRC" --json
      expert material --list S4
    """
    opened, typed = open_shop(shop), " ".join(name or ())
    if list_all and hardness:
        raise InputError("applies to one material; leave it out with --list", "hardness")
    if list_all and as_json:
        show_json([material.to_dict() for material in list_materials(typed, opened)])
    elif list_all:
        show(materials_table(list_materials(typed, opened)))
    elif as_json:
        show_json(find_material(typed, hardness, opened).to_dict())
    else:
        material = find_material(typed, hardness, opened)
        show(*material_report(material, known_conditions(material, opened)))
