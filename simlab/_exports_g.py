"""Public names of lessons 14 and 17."""

from simlab.analysis.replication import replicate

__all__ = ["replicate"]
