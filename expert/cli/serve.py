"""expert serve"""

from contextlib import suppress
from typing import Annotated

import typer

from expert.cli.console import ShopOption, tell
from expert.files.shop import open_shop
from expert.web.access import LOOPBACK, Access


def command(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="0.0.0.0 lets other devices in, with a token.")
    ] = LOOPBACK[0],
    shop: ShopOption = None,
) -> None:
    """Serve the page for a phone or a shop PC, and the API.

    Examples:

      expert serve
      expert serve --host 0.0.0.0 --shop our-shop
    """
    from expert.operations.knowledge import load_knowledge
    from expert.web.app import create_app
    from expert.web.server import http_server, listen

    opened, access = open_shop(shop), Access.for_host(host)
    # A fault in the shop's files is best shown here, with its whole path.
    load_knowledge(opened)
    with listen(access.host, port) as listening, suppress(KeyboardInterrupt):
        print(f"Open {access.address(listening.getsockname()[1])}", flush=True)
        if access.token:
            tell(f"Other devices need the token {access.token}. Nothing is encrypted: use a network that you trust.")
        tell("Press Ctrl+C to stop.")
        http_server(create_app(opened.folder, access)).run([listening])
