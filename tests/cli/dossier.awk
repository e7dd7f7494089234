# Writes a dossier as lines of text: a row of a table with a bar before each cell, and of a figure only its caption.
BEGIN { RS = "<" }
{ tag = $0; sub(/[ >].*/, "", tag); words = $0; sub(/^[^>]*>/, "", words); gsub(/\n/, "", words) }
tag == "svg" || tag == "style" { hidden = 1 }
tag == "/svg" || tag == "/style" { hidden = 0 }
hidden { next }
tag ~ /^(h[1-4]|p|tr|caption|figcaption|dt|li|small)$/ { printf "\n" }
tag ~ /^(td|th|dd)$/ { printf "|" }
tag == "figcaption" { printf "Figure: " }
tag == "b" { printf " " }
{ printf "%s", words }
END { print "" }
