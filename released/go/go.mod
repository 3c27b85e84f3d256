module released

go 1.24

require editkit v0.0.0

replace editkit => ../../bindings/go
