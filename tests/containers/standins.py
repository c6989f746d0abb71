"""Stand-ins for the public Python and PostgreSQL images, for machines that can pull no image.

Each is Debian, made by debootstrap from the package source that this machine's apt uses. The Python
one also holds a folder of wheels and tells pip to look only there, so the project's Dockerfile
builds on it unchanged and with no network. What is slow to make is kept in the user's cache folder.
"""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

HERE = Path(__file__).parent
CONSTRAINTS = HERE.parent.parent / "constraints.txt"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "nashprice-tests"

LABEL = "nashprice-stand-in"
SUITE = "bookworm"
SUITE_PYTHON = "3.11"
SUITE_POSTGRES = 15
SUITE_GLIBC_MINOR = 36


def run(*command, **options) -> str:
    done = subprocess.run(
        [str(part) for part in command], capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, f"{command} failed:\n{done.stdout[-4000:]}{done.stderr[-4000:]}"
    return done.stdout


def debian_source() -> str | None:
    """Where this machine gets Debian's packages, or None if it does not."""
    if not shutil.which("apt-get"):
        return None
    listing = ["apt-get", "indextargets", "--format", "$(REPO_URI)"]
    # Labels are known only after `apt-get update`.
    unlabelled = ["--no-release-info", f"Release: {SUITE}", "Component: main"]
    sources = (run(*listing, "Label: Debian") + run(*listing, *unlabelled)).split()
    return sources[0] if sources else None


def build_python(tag: str) -> None:
    settings = ["ENV PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 PIP_NO_INDEX=1 PIP_FIND_LINKS=/wheels"]
    _import(tag, "python3-venv,python-is-python3", {"wheels": _wheels()}, settings)


def build_postgres(tag: str) -> None:
    settings = [
        f"ENV PATH=/usr/lib/postgresql/{SUITE_POSTGRES}/bin:/usr/sbin:/usr/bin LANG=C.UTF-8",
        'ENTRYPOINT ["sh", "/entrypoint.sh"]',
    ]
    _import(tag, "postgresql", {"entrypoint.sh": HERE / "postgres-entrypoint.sh"}, settings)


def remove(tag: str) -> None:
    """Remove a stand-in and the images built on it, newest first, and no others."""
    listing = ["docker", "images", "--quiet", "--filter", f"label={LABEL}={tag}"]
    while images := run(*listing).split():
        run("docker", "rmi", "--force", images[0])


def _import(tag: str, packages: str, files: dict[str, Path], settings: list[str]) -> None:
    """In one layer: on some storage drivers, each step of a Dockerfile takes many seconds."""
    # Images inherit labels, so this one finds all that are later built on the stand-in.
    changes = [f"--change={setting}" for setting in (*settings, f"LABEL {LABEL}={tag}")]
    with tempfile.TemporaryDirectory() as scratch:
        archive = shutil.copy(_debian_with(packages), scratch)
        with tarfile.open(archive, "a") as root:
            for name, source in files.items():
                root.add(source, name)
        run("docker", "import", *changes, archive, tag)


def _debian_with(packages: str) -> Path:
    def bootstrap(archive: Path) -> None:
        root = archive.with_name("root")
        options = ["--variant=minbase", f"--include={packages}"]
        run("debootstrap", *options, SUITE, root, debian_source())
        unneeded = ["./dev/*", "./proc/*", "./sys/*", "./var/cache/apt/*", "./var/lib/apt/lists/*"]
        excludes = [f"--exclude={pattern}" for pattern in unneeded]
        run("tar", "--create", "--numeric-owner", *excludes, "-f", archive, "-C", root, ".")

    return _cached("debian", f"{SUITE} {packages}", bootstrap)


def _wheels() -> Path:
    """Every pinned package, built for the stand-in's Python whichever Python runs the tests."""

    def download(folder: Path) -> None:
        machine = platform.machine()
        tags = [f"manylinux_2_{minor}_{machine}" for minor in range(SUITE_GLIBC_MINOR, 16, -1)]
        platforms = [f"--platform={tag}" for tag in (*tags, f"manylinux2014_{machine}")]
        target = [f"--python-version={SUITE_PYTHON}", "--only-binary=:all:", *platforms]
        pip = [sys.executable, "-m", "pip"]
        run(*pip, "download", "--no-deps", *target, "-r", CONSTRAINTS, "--dest", folder)

    return _cached("wheels", CONSTRAINTS.read_text(), download)


def _cached(name: str, recipe: str, make: Callable[[Path], None]) -> Path:
    """The result of `make`, which appears in the cache only once it is whole."""
    kept = CACHE / f"{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}"
    if not kept.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            make(Path(scratch, name))
            Path(scratch, name).rename(kept)
    return kept
