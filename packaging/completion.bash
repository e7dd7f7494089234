# Bash completion for the Éprouvette tools. Options and their choices come from the tool's own --help.
_eprouvette() {
    local help words
    help=$("$1" --help 2>/dev/null | sed '/^Examples:/,$d')
    case $3 in
    --law | -l) words='normal lognormal weibull gumbel lognormal3 weibull3 none' ;;
    --rule) words='en1990 en1990-design en14358 en13791 b-basis a-basis' ;;
    --deviation) words='sd mean low low-median lowest:10%' ;;
    --delimiter) words='comma semicolon tab bar space none' ;;
    --decimal) words='point comma' ;;
    --dates) words='dmy mdy' ;;
    --*) words=$(sed -n "s/^ .*$3 \([^ ]*|[^ ]*\).*/\1/p" <<<"$help" | tr '|' ' ') ;;
    esac
    [[ $1 != *@(safety|dossier) || ($3 != --law && $3 != -l) ]] || words+=' anova anova-weibull anova-gumbel tail table'
    [[ $1 != *conform || $3 != --rule ]] || words='en206-initial en206 aci318 cmh17 same-mean'
    [[ $2 != -* ]] || words=$(grep -E '^  (-|    --)' <<<"$help" | sed 's/\([^ ]\)  .*/\1/' | grep -oE -- '--[a-z-]+')
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$2")
}
complete -o default -F _eprouvette conform curves dispersion dossier ecdf fitdist probpaper propagate ruin safety sizefit snfit stabilize tailfit
