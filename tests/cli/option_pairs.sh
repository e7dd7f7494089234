# Each pair of safety's options, as its own table lists them, is refused with a reason, or both bear on the result.
declare -A samples=(
    [k]='' [risk]='' [confidence]='' [rule]='' [column]='' # these are in the levels below
    [deviation]='--deviation low|--deviation lowest:20%' [side]='--side high'
    [law]='-l lognormal|-l none|-l anova|-l tail' [tail]='--tail 0.8 -l tail'
    [known-cov]='--known-cov 0.2' [least-cov]='--least-cov 0.2' [modified-cv]='--modified-cv' [pool]='--pool c'
    [gamma]='--gamma 1.5' [size]='--size l --at 9' [at]='--at 9' [stress]='--stress w --at 90' [slope]='--slope 2 --stress w --at 90'
    [model]='--model staircase --stress w --at 100' [size-ratio]='--size-ratio 3'
    [load-chance]='--load-chance 0.5' [model-risk]='--model-risk 0.04' [best]='--best' [explain]='--explain'
    [by]='-b g' [batch]='--batch b' [mode]='--mode m' [count]='--count n' [censored]='--censored s' [upper]='--upper u'
    [proof-load]='--proof-load 90' [resolution]='--resolution 3')
safety --man | sed -n '/^\.SS Output/q; s/^\\fB.*\\-\\-\\&\([a-z\\-]*\)\\fR.*/\1/p' | tr -d '\\' | sort >listed-options
printf '%s\n' "${!samples[@]}" | sort >sampled-options
run 'diff listed-options sampled-options >&2'
for name in "${!samples[@]}"; do [ -z "${samples[$name]}" ] || tr '|' '\n' <<<"${samples[$name]}"; done | sort >option-samples

columns='"," x + 2 "," i % 2 "," int(i / 2) % 2 "," i % 5 "," (i % 7 < 3) "," 1 + i % 3 "," (i % 9 == 0)'
{ echo x,u,g,c,b,m,n,s,l,w; laid 83 "(x = 100 + 2 * z + i % 5) $columns \",\" 1 + i % 3 \",\" 300 - x + 3 * (i % 4)"; } >one-hump
{ echo x,u,g,c,b,m,n,s,l,w; laid 83 "(x = (p < 0.5 ? 96 : 104) + z + i % 5 / 2) $columns \",\" 1 + i % 3 \",\" 300 - x + 3 * (i % 4)"; } >two-humps

# Prints each option that is ignored beside another. What moves a limit must move the best one, or be named in its note.
ignored_options() { # FILE LEVEL
    local file=$1 level=$2 options first second both status
    local -A alone
    mapfile -t options <option-samples
    for first in "${options[@]}"; do alone[$first]=$(safety -c x $level $first "$file" 2>/dev/null); done
    for first in "${options[@]}"; do for second in "${options[@]}"; do
        [[ $first < $second ]] || continue
        both=$(safety -c x $level $first $second "$file" 2>reason)
        status=$?
        if [ $status != 0 ]; then
            [[ $status -le 2 && -s reason ]] || echo "$first $second: exit status $status without a reason"
        else
            is_ignored "$first" "$second" "$both" "${alone[$second]}"
            is_ignored "$second" "$first" "$both" "${alone[$first]}"
        fi
    done; done
}
is_ignored() { # OPTION OTHER WITH WITHOUT
    local with=$3 without=$4
    case "$1 / $2 $level" in
    '--modified-cv / '*@(--least-cov|en1990)*) return ;;                        # the higher floor holds
    '--best / '*) [[ $with == *,no,* || $with == *'Law: '*'Law'* ]] || return ;; # there may be only one row
    '-l '*' / --best'*) return ;;                                               # it may be the best anyway
    '--stress w --at 90 / '*--stress* | '--at 9 / '*--at*) return ;;               # it is said twice
    '--resolution 3 / '@(--upper|-l\ anova)*) return ;;                         # it bears on neither classes nor variances
    --@(resolution|batch)*) # these feed a test, whose p-value the calculation note has
        [ "$with" != "$without" ] || with=$(safety -c x $level $1 $2 --explain "$file" 2>&1) without=$(safety -c x $level $2 --explain "$file" 2>&1) ;;
    --@(deviation|side|known-cov|least-cov|modified-cv|gamma|size|load-chance|model-risk|count)*)
        [[ $2 == --explain ]] || with=$(best_rows "$with") without=$(best_rows "$without")
        [[ $with != *,,,,yes,* ]] || return ;; # the best row is empty, and says why
    esac
    [ "$with" != "$without" ] || echo "$1 is ignored beside $2"
}
best_rows() { local row; while IFS= read -r row; do [[ $row != *,yes,* ]] || echo "$row"; done <<<"$1"; }
export -f ignored_options is_ignored best_rows
for case in "one-hump '-k 2'" "one-hump '--risk 5%'" "two-humps '--risk 10% --confidence 90%'" "two-humps '--rule b-basis'" \
    "one-hump '--rule en1990'"; do
    run "ignored_options $case >&2"
    silent
done
for pair in '-k 2 --risk 5%' '-k 2 --confidence 90%' '-k 2 --rule b-basis' '--risk 5% --rule b-basis' '--confidence 90% --rule en1990'; do
    fails 2 'do not go together' "safety -c x $pair one-hump"
done
