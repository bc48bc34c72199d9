from simlab.analysis.intervals import Estimate, confidence_interval
from simlab.analysis.output import autocorrelation, batch_means, paired_difference, welch

__all__ = [
    "Estimate",
    "autocorrelation",
    "batch_means",
    "confidence_interval",
    "paired_difference",
    "welch",
]
