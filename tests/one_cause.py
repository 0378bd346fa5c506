"""The smallest study that can be judged."""

from lopa_core import Study, evaluate


def study_of(frequency, *layers, tolerable="1e-5", acceptable=None, confidence=0.5):
    """One cause behind some layers, each a PFD or a layer's data. They are L1, L2 and so on."""
    register = {f"L{n}": x if isinstance(x, dict) else {"pfd": x} for n, x in enumerate(layers, 1)}
    return Study(
        confidence=confidence,
        criteria={"harm": {"tolerable": tolerable, "acceptable": acceptable}},
        layers=register,
        scenarios={
            "S": {"criterion": "harm", "causes": {"C": {"frequency": frequency, "layers": [*register]}}}
        },
    )


def result_of(*numbers, **options):
    (result,) = evaluate(study_of(*numbers, **options))
    return result
