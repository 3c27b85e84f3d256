module editkit

go 1.24
