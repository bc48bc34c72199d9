"""Lesson 27: Agents."""
