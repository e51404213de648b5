"""The notebooks that ship with pmteach, and a student's copies of them."""

from pathlib import Path

from pmteach._errors import InputError


def shipped_folder() -> Path:
    """Return the folder of notebooks: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    packaged = package / "_notebooks"
    return packaged if packaged.is_dir() else package.parent / "notebooks"


def copy_missing(source: Path, folder: Path) -> list[Path]:
    """Copy the files that `folder` lacks and return them. No existing file is touched."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        return [name for name in _visible_files(source) if _create(source / name, folder / name)]
    except OSError as error:
        reason = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(
            f"The notebooks cannot be copied to {folder}: {reason}. Name another folder."
        ) from None


def _visible_files(source: Path) -> list[Path]:
    names = (path.relative_to(source) for path in source.rglob("*") if path.is_file())
    return sorted(name for name in names if not any(p.startswith(".") for p in name.parts))


def _create(original: Path, copy: Path) -> bool:
    # Only the bytes are copied: an installed original may well be read-only.
    content = original.read_bytes()
    copy.parent.mkdir(parents=True, exist_ok=True)
    try:
        with copy.open("xb") as file:
            file.write(content)
    except FileExistsError:
        return False
    return True
