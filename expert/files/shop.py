"""The shop folder, whose files extend and replace the built-in knowledge and catalogs."""

import hashlib
import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path

from expert.errors import InputError
from expert.files.safe_text import printable
from expert.files.shop_layout import unread_files

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the data inside the package; a checkout keeps it beside the package.
BUILT_IN = _PACKAGE if (_PACKAGE / "knowledge").is_dir() else _PACKAGE.parent
DATA_FOLDERS = ("knowledge", "catalogs")


@dataclass(frozen=True)
class Shop:
    """Where knowledge is read from. Equal while its files are unchanged, so loaders cache on it."""

    folder: Path | None = None
    stamp: tuple[tuple[str, int, int], ...] = ()

    def files(self, pattern: str) -> list[Path]:
        """Built-in files that match, then the shop's own, so that later files override earlier ones."""
        return _matching(BUILT_IN, pattern) + self.own_files(pattern)

    def own_files(self, pattern: str) -> list[Path]:
        """The shop's own files that match."""
        return _matching(self.folder, pattern) if self.folder else []

    def for_reading(self, *patterns: str) -> "Shop":
        """This shop, or the built-in one if it has none of these files. Shops then share what was loaded from them."""
        return self if any(map(self.own_files, patterns)) else Shop()

    def digest(self, *patterns: str) -> str:
        """SHA-256 of the matching files' contents, the same on every system and wherever the shop lies."""
        digest = hashlib.sha256()
        for pattern in patterns:
            for path in self.files(pattern):
                digest.update(hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest())
        return digest.hexdigest()

    def path_to_write(self, name: str) -> Path:
        """A path inside the shop folder. Nothing is ever written into the package."""
        if self.folder is None:
            raise InputError("name the shop folder to write into, with --shop DIR or EXPERT_SHOP", key="shop")
        return self.folder / name


def open_shop(folder: str | os.PathLike[str] | None = None) -> Shop:
    """The shop in `folder`, else in `EXPERT_SHOP`, else the built-in knowledge alone."""
    named = folder or os.environ.get("EXPERT_SHOP")
    if not named:
        return Shop()
    root = Path(named).expanduser().resolve()
    if not root.is_dir():
        raise InputError(f"there is no folder {os.fspath(named)}", key="shop")
    if root.name in DATA_FOLDERS and not any((root / name).is_dir() for name in DATA_FOLDERS):
        _warn_once((f"{root}: a shop is the folder that holds knowledge/ and catalogs/. Did you mean {root.parent}?",))
    paths = [path for name in DATA_FOLDERS for path in _matching(root, f"{name}/**/*")]
    shop = Shop(root, tuple((str(path), (stat := path.stat()).st_mtime_ns, stat.st_size) for path in paths))
    _warn_once(tuple(unread_files(root, paths)))
    return shop


@lru_cache(maxsize=8)
def _warn_once(sentences: tuple[str, ...]) -> None:
    for sentence in sentences:
        logging.getLogger("expert").warning("warning: %s", printable(sentence))


def _matching(root: Path, pattern: str) -> list[Path]:
    """The pattern is a folder, perhaps `**` for those below it, and a name with wildcards."""
    folder, _, name = pattern.rpartition("/")
    found = _files_in(root / folder.removesuffix("/**"), folder.endswith("**"), frozenset())
    # As on Windows, the case of a file's name does not count.
    return sorted((path for path in found if fnmatchcase(path.name.lower(), name.lower())), key=Path.as_posix)


def _files_in(folder: Path, deep: bool, above: frozenset[str]) -> Iterator[Path]:
    """List a folder's files. Unlike a glob, follow links to folders and report what cannot be read."""
    try:
        with os.scandir(folder) as listing:
            # Editors and spreadsheets leave hidden lock files beside the ones they have open.
            entries = [entry for entry in listing if not entry.name.startswith((".", "~$"))]
        for entry in entries:
            if entry.is_file():
                yield Path(entry)
            elif not entry.is_dir():
                raise InputError("this is no file, or a link to one that is not there", place=entry.path)
            elif deep and (real := os.path.realpath(entry)) not in above:
                yield from _files_in(Path(entry), deep, above | {real})
    except (FileNotFoundError, NotADirectoryError):
        return
    except OSError as error:
        raise InputError(f"cannot read the folder: {error.strerror or error}", place=str(folder)) from None
