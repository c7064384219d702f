"""FLINT's side of the benchmark. The harness appends one call of `race`."""
import itertools
import re
import sys
import time

import flint

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def read(context, names, text):
    terms = {}
    for sign, term in re.findall(r"([+-]?)([^+-]+)", text.replace(" ", "")):
        coefficient, exponents = int(sign + "1"), [0] * len(names)
        for factor in term.split("*"):
            name, _, exponent = factor.partition("^")
            if name.isdigit():
                coefficient *= int(name)
            else:
                exponents[names.index(name)] = int(exponent or 1)
        terms[tuple(exponents)] = coefficient
    return context.from_dict(terms)


def macaulay(forms):
    """The resultant as the quotient of Macaulay's two determinants."""
    degrees = [int(form.total_degree()) for form in forms]
    critical = sum(degrees) - len(forms) + 1
    exponents = itertools.product(range(critical + 1), repeat=len(forms))
    index = {m: k for k, m in enumerate(m for m in exponents if sum(m) == critical)}
    terms = [[([int(e) for e in m], c) for m, c in form.to_dict().items()] for form in forms]
    rows, repeated = [], []
    for monomial, k in index.items():
        owners = [i for i, degree in enumerate(degrees) if monomial[i] >= degree]
        shift = list(monomial)
        shift[owners[0]] -= degrees[owners[0]]
        rows.append([0] * len(index))
        for term, coefficient in terms[owners[0]]:
            rows[k][index[tuple(a + b for a, b in zip(shift, term))]] = coefficient
        if len(owners) > 1:
            repeated.append(k)
    minor = [[rows[i][j] for j in repeated] for i in repeated]
    return flint.fmpz_mat(rows).det() // flint.fmpz_mat(minor).det()


def race(names, texts, operation):
    context = flint.fmpz_mpoly_ctx.get(tuple(names), "lex")
    polynomials = [read(context, names, text) for text in texts.split(",")]
    start = time.process_time()
    answer = operation(polynomials, names)
    print(time.process_time() - start)
    if isinstance(answer, list):
        for factor, power in answer:
            print(power, factor)
    else:
        print(answer)

