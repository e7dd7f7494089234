# What users stored with a release must open in every later one. The samples in tests/formats never change.

run 'safety -k 2 formats/records-1-fitdist.csv'
rows 9
cell limit 502.5304759240014 ~1e-13 lot=B law=weibull best=yes # 511.04 − 2 × 4.25476203799929
cell note '/not above zero/' lot=C law=weibull
run 'safety --rule b-basis formats/records-1-fitdist.csv'
cell limit '' lot=A law=normal
cell k 3.4066 ~1e-4 lot=B law=normal
run 'safety --risk 1e-6 formats/records-1-tailfit.csv'
cell limit 22.12708 ~1e-6 # 22.108849 + 7.128628 × 1e-6^(1/2.314554)
run 'ruin --strength 27 --load formats/records-1-tailfit-high.csv'
cell pf 0.0080924 ~1e-4 # 1 − exp(−(0.891151/7.128628)^2.314554)
run 'safety -k 1 formats/records-1-sizefit.csv'
cell limit 288.118078133 ~1e-11 material=concrete size=100000
run 'ruin --load 0.03346811935554358 formats/records-1-propagate.csv'
cell pf 0.5 ~1e-14
run 'propagate -f formats/model-1.model --order 1'
cell mean 25 ~1e-14
cell sd 2.23606797749979 ~1e-13
run 'safety -k 2 formats/records-2-fitdist.csv'
cell flags '/rejected/' law=weibull
run 'ruin --load 0 formats/records-2-propagate.csv'
cell pf 1.206e-2 ~0.03 # CalREL's example 8, by four million draws
run 'ruin --strength normal:mean=9,sd=1 --load formats/records-2-constant.csv'
cell beta 3 ~1e-12
run 'ruin -f formats/model-2.model'
cell pf_tangent 7.65686e-3 ~1e-4

# Saved again by a French spreadsheet, and with the columns in another order.
same "sed 's/,/;/g; s/\([0-9]\)\.\([0-9]\)/\1,\2/g; s/e-/E-/g; s/\$/\r/' formats/records-1-tailfit.csv |
      iconv -f UTF-8 -t WINDOWS-1252 | safety --risk 1e-6" 'safety --risk 1e-6 formats/records-1-tailfit.csv'
run "printf '%s\n' Scale,shape,LAW 100,2,Weibull | safety --risk 0.01"
cell limit 10.025136334983902 ~1e-14
fails 1 'stdin:2: .*damaged' "printf '%s\n' law,location,scale normal,5,-1 | safety -k 1"
fails 1 'stdin:2: .*cauchy' "printf '%s\n' law,location,scale cauchy,5,1 | safety -k 1"
