"""Copies into a wheel every library that it needs, with their licences. usage: bundle_wheel.py WHEEL FOLDER"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from auditwheel import policy
from auditwheel.libc import Libc
from auditwheel.main import main as auditwheel

# manylinux counts on these too, but a slim server has none of them.
NOT_EVERYWHERE = re.compile(r"lib(X|ICE|SM|GL|g[a-z]+-2|expat|z\.)")
OF_EVERY_SYSTEM = re.compile(r"lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+)\.so")
LINKED_STATICALLY = ("glslang-dev", "spirv-tools", "libimgui-dev", "libstb-dev", "libcli11-dev", "libglm-dev", "nlohmann-json3-dev",
                     "libtomlplusplus-dev", "libxxhash-dev")


def packages_needed_by(folder: Path) -> set[str]:
    """Debian's."""
    programs = [file for file in folder.rglob("*") if file.is_file() and file.read_bytes().startswith(b"\x7fELF")]
    listed = subprocess.check_output(["ldd", *programs], text=True)
    libraries = {Path(path).resolve() for path in re.findall(r"=> (/\S+)", listed)}
    patterns = [f"*/{path.parent.name}/{path.name}" for path in libraries if folder not in path.parents and not OF_EVERY_SYSTEM.match(path.name)]
    return {line.split(":")[0] for line in subprocess.check_output(["dpkg-query", "--search", *patterns], text=True).splitlines()}


def add_licences(wheel: Path, work: Path) -> Path:
    subprocess.run([sys.executable, "-m", "wheel", "unpack", "--dest", work / "unpacked", wheel], check=True)
    (unpacked,) = (work / "unpacked").iterdir()
    licences = next(unpacked.glob("*.dist-info")) / "licenses"
    packages = sorted(packages_needed_by(unpacked) | set(LINKED_STATICALLY))
    for package in packages:
        shutil.copy(Path("/usr/share/doc", package, "copyright"), licences / f"{package}.txt")
    shutil.copytree("/usr/share/common-licenses", licences / "common-licenses")
    sources = subprocess.check_output(["dpkg-query", "--show", "--showformat=${Package}: ${source:Package} ${source:Version}\n", *packages], text=True)
    (licences / "sources.txt").write_text(f"These are Debian's builds. Their source packages are:\n{sources}")
    subprocess.run([sys.executable, "-m", "wheel", "pack", "--dest-dir", work, unpacked], check=True)
    return next(work.glob("*.whl"))


def main(wheel: Path, folder: Path) -> int:
    with tempfile.TemporaryDirectory() as name:
        work = Path(name).resolve()
        policies = json.loads(policy._POLICY_JSON_MAP[Libc.GLIBC].read_text())
        for one in policies:
            one["lib_whitelist"] = [library for library in one["lib_whitelist"] if not NOT_EVERYWHERE.match(library)]
        policy._POLICY_JSON_MAP[Libc.GLIBC] = work / "policies.json"
        (work / "policies.json").write_text(json.dumps(policies))
        sys.argv = ["auditwheel", "repair", "--wheel-dir", str(folder), str(add_licences(wheel, work))]
        return int(auditwheel() or 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
