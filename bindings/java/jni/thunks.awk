# Reads editkit.h, and writes for each function a thunk that takes its arguments from an array of
# 64-bit words. So the shim covers the whole header, and the C compiler checks every type.

function thunk(declaration,    halves, name, result, count, parameters, i, type, values) {
  split(declaration, halves, /[()]/)
  match(halves[1], /editkit_[a-z0-9_]+$/)
  name = substr(halves[1], RSTART)
  result = substr(halves[1], 1, RSTART - 1)
  count = halves[2] == "void" ? 0 : split(halves[2], parameters, /, */)
  for (i = 1; i <= count; i++) {
    type = parameters[i]
    sub(/ ?[a-z0-9_]+$/, "", type)
    values = values (i > 1 ? ", " : "") (type == "double" ? "real" : "(" type ")") "(words[" i - 1 "])"
  }
  printf "static jlong call_%s(function target, const jlong *words) {\n  (void)words;\n", name
  printf (result == "void " ? "  %s;\n  return 0;\n}\n" : "  return (jlong)%s;\n}\n"),
    "((" result "(*)(" halves[2] "))target)(" values ")"
  table = table "  {\"" name "\", call_" name ", NULL},\n"
}

/^[a-z].*editkit_[a-z0-9_]+\(/ && !/^typedef/ { declaration = ""; inside = 1 }
inside { declaration = declaration $0 }
inside && /;$/ { thunk(declaration); inside = 0 }
END { printf "static struct entry entries[] = {\n%s};\n", table }
