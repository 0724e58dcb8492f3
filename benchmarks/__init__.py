"""The package against its peers: `python -m benchmarks`, or name some: `... bar beam`."""
