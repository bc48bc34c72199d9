"""Public names of lessons 14 and 17."""

from simlab.analysis.monte_carlo import integrate, sample_size
from simlab.analysis.replication import replicate
from simlab.models.normality import NormalityTest
from simlab.models.time_warp import TimeWarp

__all__ = ["NormalityTest", "TimeWarp", "integrate", "replicate", "sample_size"]
