# Turns lib/base/phrases/caveats.def into lines of "NAME PATTERN", for the English wording of each caveat.
BEGIN { RS = "\nCAVEAT\\(" }
NR > 1 {
    name = substr($0, 1, index($0, ",") - 1)
    gsub(/"[ \n]+"/, "")
    match($0, /"[^"]*"/)
    pattern = substr($0, RSTART + 1, RLENGTH - 2)
    gsub(/%[.0-9]*[sfg]/, "\001", pattern)
    gsub(/%%/, "%", pattern)
    gsub(/[][(){}.*+?|^$]/, "\\\\&", pattern)
    gsub(/\001/, ".+", pattern)
    print name, pattern
}
