"""Problem files: read, solve, generate."""
