//go:build !cgo

package editkit

// Go turns cgo off by itself when it finds no C compiler, or builds for another platform. This name
// is undefined, so that the compiler says what is wrong.
var _ = editkit_needs_a_C_compiler_and_CGO_ENABLED_1
