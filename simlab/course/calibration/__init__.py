"""Lesson 26: Calibration."""
