# Sourced by the scripts here: where platforms/setup keeps its tools, outside any one clone.
# shellcheck shell=sh disable=SC2034
tools=${EDITKIT_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/editkit}
own_rustc=$tools/rust/bin/rustc
PATH=$PATH:$tools/ziglang

# has_std RUSTC TARGET
has_std() {
  ls "$("$1" --print target-libdir --target "$2" 2>/dev/null)"/libstd-*.rlib >/dev/null 2>&1
}
