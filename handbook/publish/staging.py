"""A site is built beside its folder, and moves in only when it has passed."""

from pathlib import Path
from shutil import move
from tempfile import TemporaryDirectory


class Stage:
    """A scratch `folder` that can take the place of what `target` holds."""

    def __init__(self, target: Path) -> None:
        self.target = target
        target.parent.mkdir(parents=True, exist_ok=True)
        # On the same disk as the target, so that moving is only renaming.
        self._scratch = TemporaryDirectory(prefix=".site-", dir=target.parent)
        self.folder = Path(self._scratch.name, "new")
        self.folder.mkdir()

    def publish(self) -> None:
        """Swap the new site in. Hidden files, such as .git, stay where they are."""
        self.target.mkdir(exist_ok=True)
        (old := self.folder.with_name("old")).mkdir()
        for entry in list(self.target.iterdir()):
            if not entry.name.startswith(".") or (self.folder / entry.name).exists():
                move(entry, old)
        for entry in list(self.folder.iterdir()):
            move(entry, self.target)
        self.discard()

    def discard(self) -> None:
        """Delete the scratch folder."""
        self._scratch.cleanup()
