"""Copies programs or libraries into one folder, with all that they load and its licences.

Dependencies get sonames with a digest of the whole bundle, so the loader never
takes them for another solver's, and shares them only between equal bundles.
NAME.files lists the files that NAME needs, itself last.
"""

import argparse
import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Iterable

import licenses
import symbols

# Every Linux system has these, and a process must not have two of them.
SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|mvec|dl|rt|pthread|resolv|gcc_s|stdc\+\+))\.so")


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def dependencies(binary: Path) -> dict[str, Path]:
    """Maps the soname of all that `binary` loads, directly or not, to its file."""
    found = {}
    for soname, path in re.findall(r"^\t(\S+) => (.+?)(?: \(0x\w+\))?$",
                                   output("ldd", binary), re.MULTILINE):
        found[Path(soname).name] = Path(path).resolve(strict=True)
    return found


def private_symbols(libraries: Iterable[Path], system: Iterable[Path]) -> set[bytes]:
    """What the C++ libraries define. C ones such as zlib have one ABI, so any copy will do."""
    names: set[bytes] = set()
    for defined in map(symbols.defined, libraries):
        if any(name.startswith(b"_Z") for name in defined):
            names |= defined
    return names.difference(*map(symbols.defined, system))


def copy(source: Path, target: Path, sonames: dict[str, str], renames: dict[bytes, bytes]) -> None:
    shutil.copyfile(source, target)
    target.chmod(0o755)
    output("strip", "--strip-unneeded", target)
    symbols.rename(target, renames)
    replacements = [
        argument
        for old in output("patchelf", "--print-needed", target).split() if old in sonames
        for argument in ("--replace-needed", old, sonames[old])
    ]
    # One kind of edit a run: patchelf 0.14 garbles the string table otherwise.
    if target.name in sonames.values():
        output("patchelf", "--set-soname", target.name, target)
    if replacements:
        output("patchelf", *replacements, target)
        # Unlike DT_RUNPATH, DT_RPATH comes before LD_LIBRARY_PATH.
        output("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN", target)


def check(binary: Path) -> None:
    report = subprocess.run(["ldd", "-r", binary], stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True)
    if report.returncode != 0 or re.search("not found|undefined symbol", report.stdout):
        sys.exit(f"error: the bundled {binary.name} would not load:\n{report.stdout}")


def bundle(entries: list[Path], folder: Path, isolate: bool) -> None:
    needs = {entry: dependencies(entry) for entry in entries}
    loaded = dict(sorted(item for needed in needs.values() for item in needed.items()))
    system = [path for soname, path in loaded.items() if SYSTEM.match(soname)]
    libraries = {soname: path for soname, path in loaded.items() if path not in system}
    digest = hashlib.sha256()
    for library in libraries.values():
        digest.update(library.read_bytes())
    tag = digest.hexdigest()[:8]
    private = private_symbols(libraries.values(), system) if isolate else set()
    renames = {name: symbols.twin(name, int(tag, 16)) for name in private}
    sonames = {soname: f"{soname.split('.so')[0]}-{tag}.so" for soname in libraries}

    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for soname, library in libraries.items():
        copy(library, folder / sonames[soname], sonames, renames)
    licenses.collect(
        [path for soname, path in libraries.items() if not soname.startswith("libleeway")],
        folder / "licenses")
    for entry in entries:
        copy(entry, folder / entry.name, sonames, renames)
        check(folder / entry.name)
    for entry, needed in needs.items():
        files = [sonames[soname] for soname in sonames if soname in needed] + [entry.name]
        name = entry.name.removeprefix("lib").split(".so")[0]
        (folder / f"{name}.files").write_text("".join(f"{file}\n" for file in files))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("entries", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, required=True, help="a folder to replace")
    parser.add_argument("--isolate", action="store_true",
                        help="also rename the dependencies' symbols, for use inside any host")
    arguments = parser.parse_args()
    bundle(arguments.entries, arguments.out, arguments.isolate)


if __name__ == "__main__":
    main()
