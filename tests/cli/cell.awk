# Checks one cell of CSV against the lines of $CHECK; see `cell` in tests/cli/run.
function split_csv(line, cells,    count, quoted, i, c) {
    cells[count = 1] = ""
    for (i = 1; i <= length(line); i++) {
        c = substr(line, i, 1)
        if (c == "\"" && !(quoted && substr(line, i + 1, 1) == "\"" && ++i)) quoted = !quoted
        else if (c == "," && !quoted) cells[++count] = ""
        else cells[count] = cells[count] c
    }
    return count
}
function is_number(text) { return text ~ /^-?[0-9.]+(e[-+]?[0-9]+)?$/ }
function size(x) { return x < 0 ? -x : x }
function holds(got, wanted) {
    if (wanted ~ /^\/.*\/$/) return got ~ substr(wanted, 2, length(wanted) - 2)
    if (wanted ~ /^</) return is_number(got) && got + 0 < substr(wanted, 2) + 0
    if (wanted ~ /^>/) return is_number(got) && got + 0 > substr(wanted, 2) + 0
    return is_number(wanted) ? is_number(got) && size(got - wanted) <= tolerance * size(wanted + 0) : got "" == wanted ""
}
BEGIN { words = split(ENVIRON["CHECK"], word, "\n") }
NR == 1 { for (i = split_csv($0, cells); i > 0; i--) column[cells[i]] = i; next }
{
    split_csv($0, cells)
    for (i = 3; i <= words; i++) {
        key = substr(word[i], 1, index(word[i], "=") - 1)
        if (word[i] ~ /^~/) tolerance = substr(word[i], 2) + 0
        else if ((key == "row" ? NR - 1 : cells[column[key]]) "" != substr(word[i], length(key) + 2)) next
    }
    matches++
    got = cells[column[word[1]]]
}
END {
    if (!column[word[1]]) { print "no such column"; exit 1 }
    if (matches != 1) { print matches + 0 " rows match"; exit 1 }
    if (!holds(got, word[2])) { print "got '" got "'"; exit 1 }
}
