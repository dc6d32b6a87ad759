"""``sphsym formula``: a kernel's derived formulas, as text or LaTeX."""

import json

import click

# Any valid values: a continuous parameter stays a symbol, so it need not be given.
_STAND_INS = {"scale": 1, "h": 0.5, "tau": 2}
_LATEX_NAMES = {
    "value": r"\psi",
    "derivative": r"\psi'",
    "second_derivative": r"\psi''",
    "laplacian": r"\Delta\psi",
    "cap_integral": r"C",
    "integral": r"\hat\psi_0",
    "coefficient": r"\hat\psi_l",
}


@click.command(epilog="\b\nExample:\n  sphsym formula thin_plate:m=2 --latex")
@click.argument("kernel")
@click.option("--latex", is_flag=True, help="Print LaTeX instead of SymPy's text.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def command(kernel: str, latex: bool, as_json: bool) -> None:
    """Derive and print a kernel's formulas.

    KERNEL is written as wendland:k=1. The parameters scale, h and tau stay symbols, and may be left out.
    Derivatives are in the cosine t, and the cap reaches from the centre to t, whose chord is r.
    """
    from sphsym import derivations
    from sphsym.cli.formula_sheet import sheet
    from sphsym.kernels.text import parse
    from sphsym.symbolic import display

    name, _, arguments = (part.strip() for part in kernel.partition(":"))
    parts = arguments.split(",") if arguments else []
    given = {part.partition("=")[0].strip() for part in parts}
    symbols = derivations.family(name).parameters if name in derivations.NAMES else ()
    free = [symbol.name for symbol in symbols if symbol.name not in given]
    k = parse(f"{name}:{','.join([*parts, *(f'{key}={_STAND_INS[key]}' for key in free)])}")
    params = {key: value for key, value in k.params.items() if key not in free}

    show = display.latex if latex else str
    found = sheet(name, k.params)
    formulas = {key: show(formula) for key, formula in found.formulas.items()}
    where = {show(symbol): show(meaning) for symbol, meaning in found.where.items()}
    where |= {show(symbol): repr(params[symbol.name]) for symbol in symbols if symbol.name in params}
    conditions = {key: show(condition) for key, condition in found.conditions.items()}
    if as_json:
        record = {"formulas": formulas, "conditions": conditions, "where": where}
        click.echo(json.dumps({"kernel": name, "params": params, "order": k.order, **record}, indent=2))
        return
    rows = [(key, text, conditions.get(key)) for key, text in formulas.items()]
    rows += [(symbol, meaning, None) for symbol, meaning in where.items()]
    if latex:
        lines = [
            f"{_LATEX_NAMES.get(key, '0' if key == 'recurrence' else key)} &= {text}"
            + (rf" \quad ({condition})" if condition else "")
            for key, text, condition in rows
        ]
        click.echo("\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}")
        return
    for key, text, condition in rows:
        line = f"{key}: {text} = 0" if key == "recurrence" else f"{key} = {text}"
        click.echo(line + (f"   for {condition}" if condition else ""))
