"""A script that turns the .mat file on standard input into plain arrays on standard output.

Its argument is the memory, in bytes, that reading may take.
"""

import contextlib
import io
import sys
from collections.abc import Iterator
from typing import Any


def _limit_memory(allowance: int) -> None:
    """A damaged file can declare any size. Only Linux both tells the use and enforces a cap."""
    with contextlib.suppress(ImportError, OSError, ValueError), open("/proc/self/statm") as file:
        import resource

        limit = int(file.read().split()[0]) * resource.getpagesize() + allowance
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The arrays of numbers or text in a variable, with those inside structs and cells."""
    import numpy as np

    if not hasattr(value, "dtype"):
        return
    if value.dtype.names:
        for field in value.dtype.names if value.size == 1 else ():
            yield from _flattened(f"{name}.{field}", value[field].item())
    elif value.dtype.kind == "U":
        yield name, np.char.rstrip(value)  # MATLAB pads the rows of a character matrix
    elif value.dtype.kind != "O":
        yield name, value
    elif all(getattr(item, "shape", None) in ((0,), (1,)) for item in value.flat):
        yield name, np.array(["".join(map(str, item)) for item in value.flat], dtype=str)
    elif value.size <= 20:
        for number, item in enumerate(value.flat, start=1):
            yield from _flattened(f"{name}{{{number}}}", item)


def main() -> None:
    import numpy as np
    from scipy.io import loadmat

    data = sys.stdin.buffer.read()
    _limit_memory(int(sys.argv[1]))
    names: list[str] = []
    arrays = {}
    for key, variable in loadmat(io.BytesIO(data), spmatrix=False).items():
        for name, value in _flattened(key, variable) if not key.startswith("__") else ():
            index = len(names)
            names.append(name)
            if isinstance(value, np.ndarray):
                arrays[f"data{index}"] = value
            else:
                matrix = value.tocsc()
                for part in ("data", "indices", "indptr", "shape"):
                    arrays[f"{part}{index}"] = getattr(matrix, part)
    output = io.BytesIO()
    np.savez(output, allow_pickle=False, names=np.array(names, dtype=str), **arrays)
    sys.stdout.buffer.write(output.getbuffer())


if __name__ == "__main__":
    main()
