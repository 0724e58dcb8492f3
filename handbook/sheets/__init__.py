"""Pages that compute what they show: worked examples, theory chapters, and their pins."""

from handbook.sheets.chapter import Chapter
from handbook.sheets.example import Example

__all__ = ["Chapter", "Example"]
