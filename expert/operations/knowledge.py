"""Everything that planning reads, loaded once for each shop."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import sha256
from importlib import import_module

from expert.catalog.loading import Catalog, load_catalog
from expert.files.shop import Shop
from expert.jobs.cutting_constants import CuttingConstants, load_cutting_constants
from expert.networks.loading import Networks, load_networks
from expert.operations.registry import OPERATIONS
from expert.operations.rulebooks import advice_rules
from expert.rules.rulebook import Rulebook
from expert.trials.calibration.loading import Calibrations, load_calibrations
from expert.trials.observations.settings import FILE as OBSERVATIONS_FILE
from expert.trials.observations.settings import has_observations, load_learning_settings

_OTHER_KNOWLEDGE = ("knowledge/*.yaml", "knowledge/materials/*", "knowledge/machines/*")
_OTHER_TABLES = ("catalogs/hss_speeds*.csv", *(f"catalogs/{operation.name}/*.csv" for operation in OPERATIONS))


@dataclass(frozen=True)
class Knowledge:
    """`hashes` names each part, and changes when that part does."""

    shop: Shop
    rules: Rulebook
    catalog: Catalog
    networks: Networks
    constants: CuttingConstants
    calibrations: Calibrations
    hashes: dict[str, str]

    @cached_property
    def textbook_basis(self) -> str:
        """A name for all that a forecast rests on before anything is learnt."""
        parts = [self.hashes[part] for part in ("rules", "catalog", "weights", "settings")]
        return sha256(" ".join([import_module("expert").__version__, *parts]).encode()).hexdigest()[:12]


@lru_cache(maxsize=8)
def load_knowledge(shop: Shop, operation: str | None = None) -> Knowledge:
    """The built-in knowledge with the shop's laid over it. A broken file is an error here, before any job.

    With an `operation`, the rules of the others may be left out.
    """
    rules, catalog, networks = advice_rules(shop, operation), load_catalog(shop), load_networks(shop)
    calibrations = load_calibrations(shop)
    hashes = {
        "rules": rules.digest,
        "catalog": catalog.digest,
        "weights": networks.digest,
        "calibrations": calibrations.digest,
        "settings": shop.digest(*_OTHER_KNOWLEDGE, *_OTHER_TABLES),
    }
    load_learning_settings(shop)
    if has_observations(shop):
        # Imported here, so that a shop without observations does not pay for their code at each start.
        from expert.trials.observations.store import load_observations

        if load_observations(shop):
            hashes["observations"] = shop.digest(OBSERVATIONS_FILE)
    return Knowledge(shop, rules, catalog, networks, load_cutting_constants(shop), calibrations, hashes)
