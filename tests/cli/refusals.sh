# Calls and inputs that must be refused, each with its reason, beside the nearest one that is taken.
lines 'x (MPa)' 30 32 31 35 >four
law=normal:mean=30,sd=2

fails 2 'give --rule, one of en206-initial' 'conform four'
fails 2 'aci318 has no use for --alpha$' 'conform --rule aci318 --specified 28 --alpha 1% four'
fails 2 'no use for --batch, since' "lines b,x 1,3 2,4 | conform -c x --batch b --rule cmh17 --against $law --alpha 1%"
fails 2 '--limit 0 is off this paper' 'probpaper --paper weibull --limit 0 four'
run 'probpaper --limit 0 --script four && probpaper --paper weibull --limit 1 --script four'
fails 2 "'nope' is not a law" 'probpaper -l nope four'
fails 2 "'nope' is not a law" 'ecdf -l nope -o never.svg four'
fails 2 'give a formula' 'propagate'
for half in 'sizefit --at 3' 'sizefit --size x' 'snfit --at 3' 'snfit --stress x'; do
    fails 2 "give --s[a-z]* COL .*, and --at LIST" "$half four"
done
fails 1 'more than 1e15 specimens' 'stabilize --cov 10 --tolerance 1e-9'
fails 2 'must be above 50%' 'tailfit --confidence 50% four'
for cost in 1 1,2,3 -1,2 1,0; do fails 2 '--cost takes P0,P1' "ruin --strength 40 --load $law --cost=$cost"; done
fails 1 '^ruin: 60 members are too many' "{ echo g,x; laid 180 'i % 60 \",\" 50 + z'; } | fitdist -b g -c x -l normal | ruin --load $law -o never.svg"
fails 2 'no option -z; see' 'fitdist -z four'
fails 2 'takes 256 values at most' 'safety --risk $(seq -s, 0.001 0.001 0.257) four'
fails 2 'cannot fit weibull3' 'fitdist --method rank -l weibull,weibull3 four'
for laws in 'weibull --method rank' normal; do fails 2 '--unbias is for the law weibull' "fitdist --unbias -l $laws four"; done
run 'fitdist -l weibull,normal --unbias four'
cell method ml-unbiased law=weibull
run 'fitdist --confidence 40% four'
says 'confidence of 40 % .* was 60 % meant'

fails 1 "stdin:2: '<3' in column 'x' is marked as a survivor too" "lines x,s '<3,1' 4,0 | fitdist -c x --censored s"
fails 2 '--upper goes with one --column' 'lines a,b,u 1,2,3 | fitdist -c a -c b --upper u'
fails 1 "'>2' in column 'n' is censored, where an exact" "lines x,n '3,>2' | fitdist -c x --count n"
for count in -1 2e12 1.5; do fails 1 'is no count' "lines x,n 3,$count | fitdist -c x --count n"; done
run 'lines x,n 3,2 4, 5,1 9,0 | dispersion -c x --count n'
says '1 row with a missing value left out, the first at line 3'
cells -- n 3 max_above '<2'
fails 1 "no data in column 'x'$" 'lines x,y ,1 ,2 | dispersion -c x'
fails 1 "'a' in column 'x' is not a number" 'lines x,u a,2 1,3 | ecdf -c x --upper u'
run "lines x,u '>5,' '<1,' 1,3 3,5 | ecdf -c x --upper u"
cell cumulative 0.25 value=1
cell cumulative 0.75 value=5

fails 2 'min takes two arguments' "propagate 'y = min(a)' -v a=1"
fails 2 'pi cannot be defined' "propagate 'pi = a' -v a=1"
fails 2 'formula:1:' "propagate 'y = max(a, )' -v a=1"
fails 2 'two different variables' "propagate 'correlation(a, a) = 0.5; y = a' -v a=$law"
fails 2 'twice|already' "propagate 'a ~ $law; a ~ $law; y = a'"
fails 2 "'a' must be a column or a constant, not a law" "propagate --each 'y = a * x' -v a=$law four"

# No picture takes more than so many series.
{ echo g,l,x; laid 804 'i % 201 "," 1 + int(i / 402) "," (i < 402 ? 800 : 100) * (1 + z / 99)'; } >many
for tool in 'dispersion' 'probpaper' 'sizefit --size l --at 2 --model prot' 'curves' 'safety --stress l --at 300 --risk 5%' 'snfit --stress l --at 300'; do
    fails 1 'too many for one figure' "$tool -b g -c x -o never.svg many"
done
