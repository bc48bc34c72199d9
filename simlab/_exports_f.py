from simlab.analysis.intervals import Estimate, confidence_interval

__all__ = ["Estimate", "confidence_interval"]
