"""What all of the package builds on."""

import atexit
import os
from collections.abc import Sequence
from typing import Any, ClassVar, NewType, TypeAlias

import numpy as np
from numpy.typing import NDArray

from kerare import _core

NodeId = NewType("NodeId", int)
MaterialId = NewType("MaterialId", int)
Numbers: TypeAlias = Sequence[float] | NDArray[Any]
PathLike: TypeAlias = str | os.PathLike[str]

os.register_at_fork(after_in_child=_core.note_fork)
atexit.register(_core.wind_down)


class Error(Exception):
    """What Kerare raises. Its text names the file, the place in it and the cause."""


class InputError(Error):
    """A file is missing, damaged or beyond a limit."""


class UsageError(Error, ValueError):
    """An argument or a setting is wrong."""


class DeviceError(Error, RuntimeError):
    """There is no usable device, or it was lost or ran out of memory."""


class OutputError(Error, OSError):
    """A file could not be written."""


class KerareWarning(UserWarning):
    """Something was left out or guessed."""


def are_alike(one: object, other: object) -> bool:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.array_equal(np.asarray(one), np.asarray(other))
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(are_alike, one, other))
    return one == other


class Record:
    """A dataclass whose members are equal whether they were given as tuples, lists or arrays."""

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Any]]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(are_alike(getattr(self, name), getattr(other, name)) for name in self.__dataclass_fields__)


class Native:
    """Holds an object of the library. Two are equal if they hold the same one."""

    _native: _core.Handle

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Native) and self._native.address == other._native.address

    def __hash__(self) -> int:
        return self._native.address

    def __reduce__(self) -> str | tuple[Any, ...]:
        raise TypeError(f"a kerare.{type(self).__name__} cannot be pickled; send the function that makes it, and call that in the worker")
