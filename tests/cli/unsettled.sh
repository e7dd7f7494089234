# Margins so ragged that a simulation reaches its cap, which takes some seconds each.
xy='-v x=normal:mean=0,sd=1 -v y=normal:mean=0,sd=1'
raises WORK_CAPPED "ruin --margin 'abs(sin(1e5*x*y)) - 1e-7' $xy"
raises ONLY_A_MAGNITUDE "ruin --margin 'min(5 - x, 100*abs(y - 1) - 1e-4)' $xy"
raises METHODS_DISAGREE "ruin --margin 'max(6 - x, abs(sin(9000*y)) - 0.0001)' $xy"
