package editkit

// The library is linked into the program, which then runs wherever it is copied. In the module that
// `make go` writes, this file names the archive beside it instead.

// #cgo pkg-config: editkit-static
import "C"
