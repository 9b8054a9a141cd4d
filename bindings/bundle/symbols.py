"""Renames the dynamic symbols of a shared library.

The dynamic loader binds a symbol to the first library in the process that
defines it, whatever the sonames are. So a bundled protobuf is private only if
its symbols have names that no other protobuf has.

A new name is as long as the old one and has the same GNU hash (h = 33 h + c):
raising one character by k and lowering the next by 33 k leaves it unchanged.
So only the string table is edited, in place. patchelf 0.18 can do the same job,
but Debian 12 has 0.14.
"""

import struct
from pathlib import Path
from typing import Iterator

SHN_UNDEF = 0
SHN_ABS = 0xFFF1  # The names of symbol versions, which must stay.
SHT_DYNSYM = 11
SHT_GNU_HASH = 0x6FFFFFF6
PRINTABLE = range(ord("!"), ord("~") + 1)
# Names may share their tails in the string table, so only their heads change.
HEAD = 8


def twin(name: bytes, seed: int) -> bytes:
    """Returns another name with the same length and hash; the seed says which."""
    letters = list(name)
    last = min(len(name), HEAD) - 1
    for i in range(last, 0, -1):
        choices = [c for c in PRINTABLE
                   if (c - letters[i]) % 33 == 0 and (i < last or c != name[i])]
        seed, index = divmod(seed, len(choices))
        letters[i - 1] += (letters[i] - choices[index]) // 33
        letters[i] = choices[index]
    return bytes(letters)


def read(image: bytes, library: Path) -> Iterator[tuple[int, bytes, bool]]:
    """Yields where each dynamic symbol's name is, the name, and whether it is defined."""
    if image[:6] != b"\x7fELF\x02\x01":
        raise ValueError(f"{library} is no 64-bit little-endian ELF file")
    (table,) = struct.unpack_from("<Q", image, 0x28)
    entry_size, count = struct.unpack_from("<HH", image, 0x3A)
    # Each section's type, offset, size and linked section.
    sections = [
        struct.unpack_from("<4xI16xQQI", image, table + i * entry_size) for i in range(count)
    ]
    if not any(kind == SHT_GNU_HASH for kind, *_ in sections):
        raise ValueError(f"{library} has no GNU hash table; link it with --hash-style=gnu")
    _, offset, size, link = next(s for s in sections if s[0] == SHT_DYNSYM)
    for name, section in struct.iter_unpack("<I2xH16x", image[offset:offset + size]):
        start = sections[link][1] + name
        if name != 0:
            yield start, image[start:image.index(0, start)], section not in (SHN_UNDEF, SHN_ABS)


def defined(library: Path) -> set[bytes]:
    return {name for _, name, is_defined in read(library.read_bytes(), library) if is_defined}


def rename(library: Path, twins: dict[bytes, bytes]) -> None:
    original = library.read_bytes()
    names = {start: twins.get(name, name) for start, name, _ in read(original, library)}
    image = bytearray(original)
    for start, name in names.items():
        image[start:start + len(name)] = name
    for start, name in names.items():
        if image[start:start + len(name)] != name:
            raise ValueError(f"{library}: renaming would also change the symbol {name!r}")
    library.write_bytes(image)
