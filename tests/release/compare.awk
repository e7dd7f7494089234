# compare.awk OLD NEW: the old columns must stand in their places, with the same figures. Those named in
# `corrected` may differ.
function split_csv(line, cells,    count, quoted, i, c) {
    cells[count = 1] = ""
    for (i = 1; i <= length(line); i++) {
        c = substr(line, i, 1)
        if (c == "\"") quoted = !quoted
        else if (c == "," && !quoted) cells[++count] = ""
        else cells[count] = cells[count] c
    }
    return count
}
function size(x) { return x < 0 ? -x : x }
# The mathematical library may move the eighth digit.
function same(old, new) {
    if (old !~ /^-?[0-9.]+(e[-+]?[0-9]+)?$/ || new == "") return old "" == new ""
    return size(new - old) <= 1e-6 * size(old + 0)
}
function fault(text) { print "  row " FNR ": " text; failed = 1 }
NR == FNR { stored[rows = FNR] = $0; next }
{
    split_csv($0, new)
    for (i = split_csv(stored[FNR], old); i > 0; i--) {
        if (FNR == 1) names[i] = old[i]
        if ((FNR == 1 || !index(" " corrected " ", " " names[i] " ")) && !same(old[i], new[i])) fault(names[i] " is '" new[i] "', was '" old[i] "'")
    }
    seen = FNR
}
END { if (seen != rows) fault(seen + 0 " rows, were " rows); exit failed }
