"""Builds the Python package: cargo makes the static library, and the C shim is linked to it.

EDITKIT_PREBUILT=folder takes libeditkit.a from there instead of running cargo.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SHIM = Path("bindings/python/native")
BUILD = Path("target/python/build")
# Keeps the library's symbols private, so that another copy of it in the process cannot clash.
LINUX_LINK_ARGS = ["-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug", "-lpthread", "-ldl", "-lm"]


def static_library() -> str:
    if prebuilt := os.environ.get("EDITKIT_PREBUILT"):
        return str(Path(prebuilt, "libeditkit.a").resolve(strict=True))
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if not cargo:
        sys.exit("editkit is built with Rust, and cargo was not found. Install it with rustup.")
    command = [cargo, "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    built = (name for line in output.splitlines() for name in json.loads(line).get("filenames", []))
    return str(next(name for name in built if name.endswith("libeditkit.a")))


class BuildWithCargo(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        extension.extra_objects = [static_library()]
        # File times do not show that the library is another one.
        self.force = True
        super().build_extension(extension)


def files(folder: Path, pattern: str) -> list[str]:
    return sorted(str(path) for path in folder.rglob(pattern) if path.is_file())


BUILD.mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall(r'^version = "(.*)"', Path("Cargo.toml").read_text("utf-8"), re.M)[0],
    ext_modules=[
        Extension(
            "editkit._native",
            sources=[*files(SHIM, "*.c"), "packaging/silence.c"],
            include_dirs=["include"],
            # These also go into a source distribution.
            depends=[
                *files(SHIM, "*.h"),
                *files(Path("src"), "*"),
                *["include/editkit.h", "Cargo.toml", "Cargo.lock", "build.rs"],
            ],
            extra_compile_args=["-std=c11", "-O2", "-fvisibility=hidden"],
            extra_link_args=LINUX_LINK_ARGS if sys.platform == "linux" else [],
        )
    ],
    cmdclass={"build_ext": BuildWithCargo},
    options={"build": {"build_base": str(BUILD)}, "egg_info": {"egg_base": str(BUILD)}},
)
