"""Generators, streams and distributions."""
