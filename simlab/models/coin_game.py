"""The coin game from Hillier and Lieberman's Introduction to Operations Research."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis._progress import OF_A_RUN, with_progress
from simlab.models._result import Result
from simlab.randomness.distributions import Discrete
from simlab.randomness.sampling import sampler
from simlab.randomness.streams import Seed, Streams


@dataclass(frozen=True, repr=False, eq=False)
class _CoinGameResult(Result):
    plays: pd.DataFrame
    path: pd.DataFrame


@dataclass(frozen=True)
class CoinGame:
    """Pay 1 for each flip until heads and tails differ by `lead`, then collect `prize`.

    `heads` is the probability that a flip shows heads.
    """

    lead: int = 3
    prize: float = 8
    heads: float = 0.5

    def __post_init__(self) -> None:
        _checks.whole("lead", self.lead)
        _checks.not_negative("prize", self.prize)
        _checks.finite("heads", self.heads)
        if not 0 <= self.heads <= 1:
            raise ValueError(f"heads is a probability, so it must be from 0 to 1, not {self.heads}")

    @property
    def expected_flips(self) -> float:
        """The true mean length of a play (the gambler's ruin formula): lead² for a fair coin."""
        likelier = max(self.heads, 1 - self.heads)
        odds = (1 - likelier) / likelier
        series = sum(odds**k for k in range(self.lead))
        return self.lead * series / (likelier * (1 + odds**self.lead))

    def run(self, plays: int = 14, *, seed: Seed = None) -> _CoinGameResult:
        """Play so many times. A longer run from the same seed begins with the same plays."""
        _checks.whole("plays", plays)
        speed = max(abs(2 * self.heads - 1), 1 / self.lead)  # of the lead, roughly, for each flip
        check_size(plays * self.lead / speed, "flips", 80, "Play fewer times, or to a smaller lead")
        longest = 100 * self.lead**2  # by chance, under one play in 10⁵⁰ lasts longer
        flip = sampler(Streams(seed), "flips", Discrete([1, -1], [self.heads, 1 - self.heads]))
        lengths, differences = [], []
        for _ in with_progress(range(plays), plays, OF_A_RUN):
            difference = flips = 0  # heads minus tails
            while abs(difference) < self.lead:
                if flips == longest:
                    raise RuntimeError(
                        f"a play has not ended after {flips:,} flips: "
                        "the generator's period is too short for either side to get ahead"
                    )
                difference += flip()
                flips += 1
                differences.append(difference)
            lengths.append(flips)
        return _report(np.array(lengths), np.array(differences), self.prize)


def _report(flips: np.ndarray, differences: np.ndarray, prize: float) -> _CoinGameResult:
    number = pd.RangeIndex(1, len(flips) + 1, name="play")
    winnings = prize - flips
    earlier_flips = np.repeat(np.cumsum(flips) - flips, flips)
    summary = {
        "mean_flips": flips.mean(),
        "mean_winnings": winnings.mean(),
        "share_won": (winnings > 0).mean(),
    }
    path = {
        "play": np.repeat(number, flips),
        "flip": np.arange(1, len(differences) + 1) - earlier_flips,
        "difference": differences,
    }
    plays = pd.DataFrame({"flips": flips, "winnings": winnings}, index=number)
    return _CoinGameResult(pd.Series(summary), plays, pd.DataFrame(path))
