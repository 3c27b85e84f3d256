"""Builds the Python package: cargo makes the static library, and the C shim is linked to it.

EDITKIT_PREBUILT=folder takes the static library from there instead of running cargo.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SHIM = Path("bindings/python/native")
BUILD = Path("target/python/build")
# A free-threaded CPython has no stable ABI, so its wheel serves that one release.
IS_ABI3 = not sysconfig.get_config_var("Py_GIL_DISABLED")
LIBRARY = "editkit.lib" if sys.platform == "win32" else "libeditkit.a"

if sys.platform == "win32":
    COMPILE_ARGS = ["/std:c11"]
    # What Rust's standard library needs.
    LINK_ARGS = [
        f"{name}.lib" for name in ["advapi32", "bcrypt", "dbghelp", "ntdll", "userenv", "ws2_32"]
    ]
else:
    COMPILE_ARGS = ["-std=c11", "-O2", "-fvisibility=hidden"]
    # Both keep the library's symbols private, so that another copy in the process cannot clash.
    if sys.platform == "darwin":
        LINK_ARGS = ["-Wl,-exported_symbol,_PyInit__native,-dead_strip"]
    else:
        COMPILE_ARGS += ["-fno-plt"]
        LINK_ARGS = [
            "-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug",
            "-lpthread",
            "-ldl",
            "-lm",
        ]


def static_library() -> str:
    if prebuilt := os.environ.get("EDITKIT_PREBUILT"):
        return str(Path(prebuilt, LIBRARY).resolve(strict=True))
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if not cargo:
        sys.exit("editkit is built with Rust, and cargo was not found. Install it with rustup.")
    command = [cargo, "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    built = (name for line in output.splitlines() for name in json.loads(line).get("filenames", []))
    return str(next(name for name in built if Path(name).name == LIBRARY))


class BuildWithCargo(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        extension.extra_objects = [static_library()]
        # File times do not show that the library is another one.
        self.force = True
        super().build_extension(extension)


def files(folder: Path, pattern: str) -> list[str]:
    return sorted(str(path) for path in folder.rglob(pattern) if path.is_file())


# What an earlier build left there would go into the wheel.
shutil.rmtree(BUILD, ignore_errors=True)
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
            define_macros=[("Py_LIMITED_API", "0x030A0000")] if IS_ABI3 else [],
            py_limited_api=IS_ABI3,
            extra_compile_args=COMPILE_ARGS,
            extra_link_args=LINK_ARGS,
        )
    ],
    cmdclass={"build_ext": BuildWithCargo},
    options={
        "build": {"build_base": str(BUILD)},
        "egg_info": {"egg_base": str(BUILD)},
        "bdist_wheel": {"py_limited_api": "cp310"} if IS_ABI3 else {},
    },
)
