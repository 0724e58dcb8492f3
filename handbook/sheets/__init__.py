"""Pages that compute what they show: worked examples, theory chapters, and their pins."""

from handbook.sheets.chapter import Chapter
from handbook.sheets.example import Example
from handbook.sheets.practice import Practice

__all__ = ["Chapter", "Example", "Practice"]
