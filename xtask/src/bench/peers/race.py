"""FLINT's side of the benchmark. The harness appends one call of `race`."""
import itertools
import re
import sys
import time
from collections.abc import Callable
from typing import Any

import flint

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def read(context: Any, names: list[str], text: str) -> Any:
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


def macaulay(forms: list[Any]) -> Any:
    """The resultant as the quotient of Macaulay's two determinants."""
    degrees = [int(form.total_degree()) for form in forms]
    critical = sum(degrees) - len(forms) + 1
    exponents = itertools.product(range(critical + 1), repeat=len(forms))
    index = {m: k for k, m in enumerate(m for m in exponents if sum(m) == critical)}
    terms = [[([int(e) for e in m], c) for m, c in form.to_dict().items()] for form in forms]
    rows: list[list[Any]] = []
    repeated = []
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


def chain(equations: list[Any], unknowns: list[str]) -> Any:
    """The resultants along a chain, in which neighbours share one unknown."""
    answer = equations[0]
    for equation, unknown in zip(equations[1:], unknowns):
        answer = answer.resultant(equation, unknown)
    return answer


def poseidon(p: int, inputs: int, matrix: list[list[int]], rounds: list[Any]) -> str:
    """Runs the permutation on polynomials, and counts the solutions and the roots in the field."""
    x = flint.nmod_poly([0, 1], p)
    context = flint.nmod_mpoly_ctx.get(("a", "b"), modulus=p)
    state = [x] if inputs == 1 else list(context.gens())

    def mixed(state: list[Any]) -> list[Any]:
        return [sum(m * s for m, s in zip(row, state)) for row in matrix]

    for boxes, constants in rounds:
        state = [s + c for s, c in zip(mixed(state), constants)]
        state = [s**3 for s in state[:boxes]] + state[boxes:]
    f, *others = mixed(state)[:inputs]
    if others:
        terms = f.resultant(others[0], "a").to_dict()
        f = flint.nmod_poly([terms.get((0, k), 0) for k in range(max(terms)[1] + 1)], p)
    roots = f.gcd(x.pow_mod(p, f) - x).roots()
    return f"{f.degree()} {len(roots)}"


def race(names: list[str], p: int, texts: str, operation: Callable[[Any, Any], Any]) -> None:
    if p == 0:
        context: Any = flint.fmpz_mpoly_ctx.get(tuple(names), "lex")
    else:
        context = flint.nmod_mpoly_ctx.get(tuple(names), modulus=p)
    polynomials = [read(context, names, text) for text in texts.split(",")]
    start = time.process_time()
    answer = operation(polynomials, names)
    print(time.process_time() - start)
    if isinstance(answer, list):
        for factor, power in answer:
            print(power, factor)
    else:
        print(answer)

