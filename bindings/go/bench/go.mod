// A module of its own, so that the peer is no dependency of editkit.
module bench

go 1.24

require (
	editkit v0.0.0
	github.com/agnivade/levenshtein v1.2.2
)

replace editkit => ..
