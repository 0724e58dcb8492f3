"""Stress and strain at a point, materials, and the five strength theories."""
