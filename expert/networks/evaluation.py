"""Weights with their checks and errors, as one result to print."""

from dataclasses import asdict, dataclass
from typing import Any

from expert.networks.acceptance import AcceptanceCheck, run_checks
from expert.networks.accuracy import Accuracy
from expert.networks.loading import Networks
from expert.networks.perceptron import Ensemble
from expert.networks.weights import Weights


@dataclass(frozen=True, eq=False)
class NetworkEvaluation:
    """The errors are those measured when the weights were trained."""

    weights: Weights
    checks: list[AcceptanceCheck]
    stale: bool = False

    @classmethod
    def of(cls, networks: Networks) -> "NetworkEvaluation":
        weights = networks.weights
        return cls(weights, run_checks(weights, networks.speed), networks.out_of_date)

    @property
    def passed(self) -> bool:
        return not self.stale and all(check.passed for check in self.checks)

    @property
    def networks(self) -> dict[str, tuple[Ensemble, Accuracy]]:
        speed, feed = self.weights.speed, self.weights.feed.ensemble
        found = {"speed": (speed, self.weights.speed_accuracy), "feed": (feed, self.weights.feed_accuracy)}
        general, accuracy = self.weights.general, self.weights.grade_accuracy
        return found | ({"general": (general, accuracy)} if general and accuracy else {})

    def to_dict(self) -> dict[str, Any]:
        """Errors are shares of the published figure: 0.05 is 5%."""
        return {
            "format": 1,
            "passed": self.passed,
            "stale": self.stale,
            "seed": self.weights.seed,
            "data_digest": self.weights.data_digest,
            "checks": [{**asdict(check), "passed": check.passed} for check in self.checks],
            **{
                name: {"hidden_layers": list(ensemble.hidden), "members": len(ensemble.members), **accuracy.summary()}
                for name, (ensemble, accuracy) in self.networks.items()
            },
        }
