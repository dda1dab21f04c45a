"""The reader's edition: each page as a plain notebook that installs the library it needs."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
