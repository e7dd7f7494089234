# Inputs that are no specimens: fit records, tables of probabilities, summaries by size, and laws as typed.
lines x 92 105 98 110 101 96 103 99 107 94 >ten
bound='--risk 5% --confidence 90%'

table() { lines value,probability "$@"; }
export -f table
run "table 80,0 90,0.1 95, 100,0.5 120,1 | safety -l table --risk 10%"
cell limit 90
raises OUTSIDE_TABLE 'table 80,0 90,0.1 100,0.5 120,1 | safety -l table --risk 9%'
run "table 100,0.5 90,0.1 | safety -l table --risk 50%"
cell limit 100
fails 1 'stdin:3: 10 is no probability' 'table 80,0.01 90,10 | safety -l table --risk 5%'
fails 1 'is no probability' 'table 80,-0.01 90,0.1 | safety -l table --risk 5%'
fails 1 'falls from the value 90 to 100' 'table 80,0.01 90,0.2 100,0.1 | safety -l table --risk 5%'
fails 2 'one --column' 'lines a,b,probability 1,2,0.1 | safety -l table -c a -c b --risk 5%'
run 'lines g,x,probability 1,80,0.1 1,100,0.5 2,8,0.1 2,10,0.5 | safety -l table -b g --risk 10%'
cell limit 8 g=2

sizes() { lines l,n,mean,mean_dev 1,9,100,4 "$1" | sizefit --model prot --size l --at 1; }
export -f sizes
run "sizes $'10,9,80,4\n20,9,,'"
cell sd 5.013257 ~1e-6 # 4·√(π/2)
for row in 0,9,80,4 10,0,80,4 10,2.5,80,4 10,9,80,-1; do fails 1 'stdin:3: the size must be' "sizes $row"; done

# What a record says of its data decides whether it gives a bound.
for said in ml,9,100,5,,grouped:data ml,9,100,5,,proof-loaded:data ml,9,100,5,,2:censored; do
    raises DATA_GIVE_NO_BOUND "fit_record normal,${said%:*} ${said#*:} | safety $bound"
    says "$(case $said in *2:*) echo censored ;; *) echo "${said##*,}" | cut -d: -f1 ;; esac)"
done
run "fit_record normal,ml,9,100,5,,complete,5 data,sd | safety $bound"
cell limit '>80'
run "fit_record normal,sample,9,100,5,,5 sd | safety $bound"
cell limit '>80'
for damaged in normal,sample,2.5,100,5, normal,sample,0,100,5, normal,sample,9,100,, weibull,ml,9,,,7; do
    fails 1 'record is damaged' "fit_record $damaged, | safety -k 2"
done
fails 1 'needs its tail_limit' 'fit_record weibull,tail,90,0,100,7, | safety -k 2'
run 'fit_record weibull,power,90,0,100,7,0.001 weakest_link_p | safety -k 2'
cell flags ''
run 'fit_record normal,sample,9,100,5,, | safety --risk 1%'
omits approximate
raises ONE_MODE_ONLY 'fit_record weibull,ml-one-mode,9,0,100,7, | safety -k 2'
run 'fit_record normal,a-method-of-another-program-with-a-long-name,9,100,5,, | safety -k 2'
cell method a-method-of-another-pro

# Rows are alternatives for one sample only while the law changes and the count does not.
sets() { { echo law,method,n,location,scale,shape,best,tail_limit; lines "$@"; } | safety -k 1 --best; }
export -f sets
run 'sets normal,sample,9,100,5,,, weibull,ml,9,0,100,20,,'
rows 1
for second in normal,ml,9,90,5,,, weibull,ml,8,0,100,20,, weibull,ml,9,0,100,20,yes, weibull,tail,9,0,100,20,,120; do
    run "sets normal,sample,9,100,5,,yes, $second"
    rows 2
done
run 'sets weibull,tail,9,0,100,20,,120 normal,sample,9,100,5,,,'
rows 2
run "{ echo law,n,location,scale,shape,aicc; lines normal,9,100,5,,61 gumbel,9,,,,1 weibull,9,0,100,20,60 lognormal,9,0,100,0.05,62; } >three.fit
     ruin --strength three.fit --load 50"
cell law weibull

lines g,x a,1 a,2 a,4 b,5 b,7 b,8 >groups
run 'fitdist -b g groups >groups.fit && fitdist ten >normal'
fails 2 'laws of 2 groups' 'ruin --strength 9 --load groups.fit'
run 'ruin --strength normal --load 50' # a file goes before a law's name
cell n 10
fails 2 'constant has no scatter' 'safety -l 100.0 -k 2'
run "fitdist -c x <(lines x 1 2 3 '>4') >censored.fit; safety -l censored.fit $bound; test \$? = 1"
says 'give the specimens'

fails 2 'takes NAME=LAW' "propagate y=x -v x"
fails 2 'takes NAME=LAW' "propagate y=x -v normal:mean=1,sd=1"
fails 2 "gives 'x' twice" 'propagate y=x -v x=1 -v x=2'
fails 2 '64 KiB' "propagate \"y=x\$(printf '%66000s' '')\" -v x=1"
fails 1 'law of a tail' 'fit_record weibull,tail,90,0,100,7,90 tail_limit >tail.fit; propagate y=x -v x=tail.fit'
run "lines 'w (mm)' 9 10 12 | fitdist >w.fit; lines 'f (MPa)' 9 10 12 | fitdist >f.fit; propagate 'y = w*f' -v w=w.fit -v f=f.fit"
omits assumed

for typed in normal:mean=1,sd normal:mean=1,colour=2 normal:mean=1,sd=0 weibull:mean=9,sd=1,shape=3 normal:mean=1,sd=1,location=2 \
    weibull:mean=5,sd=1,location=6 normal:; do
    fails 2 . "ruin --strength $typed --load 1"
    omits pf
done
fails 2 "no law is named" 'ruin --strength cauchy:scale=1 --load 1'
says frechet
fails 2 'there are normal, lognormal, weibull' 'fitdist -l frechet ten'
fails 2 'named twice' 'fitdist -l normal,gauss ten'
run 'safety -l weibull3-high:location=10,mean=8,sd=1 -k 1'
cell limit 7 ~1e-9
