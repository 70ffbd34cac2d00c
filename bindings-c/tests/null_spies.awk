# Reads the C API, one declaration to a line. For each function that takes pointers it prints a wrapper, which says which
# of them are NULL and then calls the function. The file named by `expected` gets every line that the wrappers can say.
BEGIN { print "#include \"check.h\"\n#define SPY(name, pointer) ((pointer) ? 0 : puts(\"NULL: \" name))" }
/^(typedef|#|exports)/ { next }
{
    sub(/^static inline /, "")
    match($0, /rslt_[a-z_]+\(/)
    returns = substr($0, 1, RSTART - 1)
    name = substr($0, RSTART, RLENGTH - 1)
    parameters = substr($0, RSTART + RLENGTH)
    sub(/\);$/, "", parameters)

    spies = arguments = ""
    count = split(parameters, each, ", ")
    for (i = 1; i <= count; i++) {
        argument = each[i]
        sub(/.*[ *]/, "", argument)
        arguments = arguments (i > 1 ? ", " : "") argument
        if (each[i] !~ /\*|_fn /) continue
        spies = spies "SPY(\"" name " " argument "\", " argument "), "
        print "NULL: " name " " argument > expected
    }
    if (!spies) next
    if (sub(/\.\.\.$/, "__VA_ARGS__", arguments)) {
        print "#define " name "(format, ...) (" spies name "(" arguments "))"
    } else {
        print "static inline " returns "spy_" name "(" parameters ") {"
        print "    " spies "(void)0;\n    " (returns == "void " ? "" : "return ") name "(" arguments ");\n}"
        print "#define " name " spy_" name
    }
}
