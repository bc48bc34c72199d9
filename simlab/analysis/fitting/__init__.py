"""Fitting distributions to data, and saying how far the fits can be trusted."""

from simlab.analysis.fitting.fits import fit

__all__ = ["fit"]
