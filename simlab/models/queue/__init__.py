"""Customers, a queue and its servers."""

from simlab.models.queue.model import Queue

__all__ = ["Queue"]
