"""Internal forces along cranked bars and beams."""
