"""Collects the licences of system libraries from Debian's package database."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Iterable

# Headers and static libraries are compiled in, so no list of shared libraries shows them.
COMPILED_IN = (
    "libabsl-dev", "libcli11-dev", "libhwy-dev", "libpugixml-dev", "rapidjson-dev",
    "coinor-libclp-dev", "coinor-libcoinutils-dev", "swig",
)


def query(*arguments: str) -> str:
    result = subprocess.run(["dpkg-query", *arguments], capture_output=True, text=True)
    return result.stdout


def package_of(library: Path) -> str:
    # The database may know a file by its path from before /lib was merged into /usr.
    found = query("--search", str(library), str(library).removeprefix("/usr"))
    owners = [line for line in found.splitlines() if not line.startswith("diversion")]
    if not owners:
        sys.exit(f"error: no Debian package owns {library}, so its licence is unknown")
    return owners[0].split(":")[0]


def collect(libraries: Iterable[Path], folder: Path) -> None:
    """Writes a licence file per source package, and an index that names the sources."""
    folder.mkdir(parents=True)
    if shutil.which("dpkg-query") is None:
        print(f"warning: not a Debian system; fill {folder} yourself", file=sys.stderr)
        return
    packages = sorted({*COMPILED_IN, *map(package_of, libraries)})
    listing = query("--show", "-f", "${Package} ${source:Package} ${source:Version}\n", *packages)
    sources = {}
    for package, source, version in (row for row in map(str.split, listing.splitlines())
                                     if len(row) == 3):
        text = Path("/usr/share/doc", package, "copyright").read_bytes()
        sources[source] = version
        (folder / f"{source}.txt").write_bytes(text)
        # Debian's files refer to the common licences without quoting them.
        for name in re.findall(rb"/usr/share/common-licenses/([\w.+-]*\w)", text):
            common = Path("/usr/share/common-licenses", name.decode())
            if common.exists():
                shutil.copyfile(common, folder / f"{common.name}.txt")
    (folder / "README.txt").write_text(
        "Leeway's binaries contain or come with code from these Debian packages.\n"
        "`apt-get source NAME=VERSION` fetches the source of each. The shared libraries\n"
        "differ from Debian's only in their sonames, run paths and symbol names.\n\n"
        + "".join(f"{source}={version}\n" for source, version in sorted(sources.items())))
