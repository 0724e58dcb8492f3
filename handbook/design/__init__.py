"""Stress in a cross-section, its critical point, and the size that it needs."""
