"""How to draw."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeAlias, cast

import numpy as np

from kerare import _core
from kerare._api import SettingInfo, SettingsBase


@cache
def known_settings() -> dict[str, SettingInfo]:
    """By their keys, and by those with underscores for dots."""
    return {key: info for info in SettingsBase.describe() for key in (info.key, info.key.replace(".", "_"))}


def spelt(value: Any) -> str:
    """As on the command line."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    return ",".join(map(str, value)) if np.ndim(value) == 1 else str(value)


def flattened(changes: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    """With the keys and values of `--set`."""
    flat: dict[str, str] = {}
    for name, value in changes.items():
        if isinstance(value, Mapping):
            flat |= flattened(value, f"{prefix}{name}.")
        else:
            info = known_settings().get(prefix + name)
            flat[info.key if info else prefix + name] = spelt(value)
    return flat


class Settings(SettingsBase):
    """A preset, a look, and changes with the keys of `--set`.

    `Settings("draft", samples=4, bloom_enabled=True)`, `bloom={"enabled": True}` and `settings["bloom.enabled"] = True` all work.
    """

    def __init__(self, preset: str = "standard", look: str | None = None, **changes: Any) -> None:
        super().__init__(preset)
        if look is not None:
            self.apply_look(look)
        self.update(**changes)

    def update(self, **changes: Any) -> Settings:
        """Changes this one, and returns it."""
        for key, value in flattened(changes).items():
            self._set(key, value)
        return self

    def copy(self) -> Settings:
        """An independent one with the same values."""
        return cast(Settings, _core.copy_settings(self))

    def __setitem__(self, key: str, value: Any) -> None:
        self.update(**{key: value})

    def __getitem__(self, key: str) -> Any:
        info = known_settings().get(key)
        text = self.get(info.key if info else key)
        match info and info.type:
            case "flag":
                return text == "true"
            case "integer":
                return int(text)
            case "number":
                return float(text)
            case "color":
                return tuple(map(float, text.split(",")))
        return text

    def __contains__(self, key: str) -> bool:
        return key in known_settings()

    def changes(self) -> dict[str, str]:
        """All in which it differs from the default preset."""
        usual = Settings()
        return {key: self.get(key) for key, info in known_settings().items() if key == info.key and self.get(key) != usual.get(key)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self.changes() == other.changes()

    def __reduce__(self) -> tuple[Any, ...]:
        return Settings, (), self.changes()

    def __setstate__(self, changes: dict[str, str]) -> None:
        self.update(**changes)

    def __repr__(self) -> str:
        return f"kerare.Settings(**{self.changes()})"


SettingsLike: TypeAlias = Settings | str
