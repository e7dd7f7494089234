/* library_limit RISK CONFIDENCE [LAWS]: prints "limit,flags" by the installed header, for the values on
   standard input. One that begins with '>' survived. */
#include "eprouvette.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_VALUES = 1000 };

int main(int argc, char **argv)
{
    double values[MOST_VALUES];
    int survived[MOST_VALUES];
    size_t count = 0;
    for (char line[64]; count < MOST_VALUES && fgets(line, sizeof line, stdin); count++) {
        survived[count] = line[0] == '>';
        values[count] = strtod(line + survived[count], NULL);
    }
    eprouvette_fit *fit = argc >= 3 ? eprouvette_fit_censored(argv[3], values, survived, count) : NULL;
    if (!fit)
        return 1;
    double limit = eprouvette_limit(fit, strtod(argv[1], NULL), strtod(argv[2], NULL));
    printf("%.12g,%s\n", limit, eprouvette_flags(fit));
    eprouvette_fit_free(fit);
    return 0;
}
