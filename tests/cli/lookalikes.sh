# Rows and codes that look like something else: a doubt where there is cause, and silence beside it.
values='41.37 38.92 44.15 40.08 36.71 42.64 39.55' # mean 40.4886, deviation 2.4697, or 2.2865 with n
doubts() { run "$2 | ecdf ${3-}"; says "$1"; }
trusts() { run "$1 | ecdf ${2-}"; silent; }

for last in 40.49 4.049e1; do doubts 'stdin:9: this value equals the mean' "lines x $values $last"; done
for last in 2.47 2.29; do doubts 'stdin:9: .*deviation' "lines x $values $last"; done
for last in 40.5 40.48 2.46 2.28 44.15 36.71; do trusts "lines x $values $last"; done
trusts "lines x 40.49 $values"
for rows in '36.71 44.15' '40.49 283.42'; do
    doubts 'lines 9 to 10 look like summaries' "lines x $values $rows"
    doubts 'lines 2 to 3 look like summaries' "lines x $rows $values"
done
doubts 'lines 2 to 4 look' "lines x 36.71 44.15 40.49 $values"
doubts 'look like summaries' "lines x $values 40.49 2.47 6.1 36.71 44.15 7 283.42"
trusts 'lines x 397 397 409 391 401 396 399 396 395 396' # the last three lie close by luck
trusts 'lines x 11 292 69 281 88 113 185 59 78 51'
trusts "lines x $values 40.49" --all-rows
trusts 'lines x 41 39 44 40 37 43 36 40' # whole numbers meet their mean by chance
doubts 'stdin:42: .*the mean' "{ echo x; laid 40 'sprintf(\"%.3f\", 100 + z)'; echo 100.000; }"
numbered='S1,41.4 S2,38.9 S3,44.2 S4,40.1 S5,36.7'
trusts "lines id,x $numbered S6,40.3" '-c x'
for label in '' Qz 'S of them all 6'; do doubts 'stdin:7: .*mean' "lines id,x $numbered '$label,40.3'" '-c x'; done
doubts 'stdin:5: .*the mean' 'lines lot,x a,41.371 a,38.925 a,44.153 q,41.483 b,36.712 b,42.645 b,39.551 r,39.636 c,40.117 c,43.902 c,37.313' '-c x'
trusts 'lines lot,x a,41.371 a,38.925 a,44.153 q,41.493 b,36.712 b,42.645 b,39.551 r,39.646 c,40.117 c,43.902 c,37.313' '-c x'
rising='awk "BEGIN { print \"NAME,x\"; for (i = 0; i < 60; i++) print i / 10 \",\" 1.37 * i ^ 1.1 + 1 }"'
doubts 'curve' "${rising/NAME/time}" '-c x'
trusts "${rising/NAME/width}" '-c x' # a sorted list

for pair in yes,no true,false oui,non ja,nein 1,0; do
    doubts "give --censored failed=${pair#*,}\$" "lines x,failed 9,${pair%,*} 6,${pair#*,}" '-c x --censored failed'
done
trusts 'lines x,failed 9,0 6,1' '-c x --censored failed=0'
doubts "stdin:3: '2' in column 's' is a third code" 'lines x,s 9,1 6,2' '-c x --censored s'
trusts 'lines x,s 9,1 6,b' '-c x --censored s'
doubts "stdin:4: 'b' .* third code" 'lines x,s 9,1 6,0 7,b 8,c 9,suspended' '-c x --censored s'
run "wc -l < <(lines x,s 9,1 6,0 7,b 8,c 9,suspended | ecdf -c x --censored s 2>&1 >/dev/null)"
prints '^1$'

# In JSON, a code keeps its zeros, and a measurement is a number.
run "lines id,v,w,lot,x 007,1.10,1.10,1.10,01 8,1.2,1.20,1.20,2 | propagate --each 'y = x' --format json"
shows '{"id": "8", "v": "1.2", "w": 1.2, "lot": "1.20", "x": 2, "y": 2}'
run "lines v,x 1.25,1 1.5,2 | propagate --each 'y = x' --format json"
shows '{"v": 1.5, '
