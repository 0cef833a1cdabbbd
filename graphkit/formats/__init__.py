"""Graph files: `read` opens them as other programs saved them, and `write` says what it loses."""

from graphkit.formats._api import read, write
from graphkit.formats._warning import FormatWarning

__all__ = ["FormatWarning", "read", "write"]
