"""Random what-ifs and edits on words, opinions, test intervals and shared modifiers."""

from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from pytest import approx

from lopa_core import LopaError, Study, editing, evaluate, load
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf

FILES = Path(__file__).parents[1] / "files" / "study"


def numbers(study):
    return [end for result in evaluate(study) for end in (result.lowest, result.frequency, result.highest)]


def step(study, random):
    word, layer = (random.choice(list(register.values())) for register in (study.words, study.layers))
    factor = random.choice(list(study.scenarios["leak"].modifiers.values()))
    opinions = {
        "experts": {random.choice("ab"): word.id, "c": 0.2},
        "pool": random.choice(["envelope", "consensus"]),
    }
    value = random.choice([word.id, "0.01", "~0.001..0.5", opinions])
    interval = random.choice(["1 yr", "3 yr", "500 yr", None])
    steps = [
        lambda: setattr(word, "value", random.choice(["0.01 EF 3", "0.3", "SIL 1"])),
        lambda: setattr(layer, "pfd", value),
        lambda: setattr(layer, "test_interval", interval),
        lambda: setattr(layer, "test_interval", interval),
        lambda: setattr(factor.holder, "probability", value),
        lambda: editing.change(layer, "pfd", value),
        lambda: editing.change(layer, "test_interval", interval),
        lambda: editing.change(word, "value", "0.05"),
        lambda: editing.rename(word, f"{word.id}x"),
        lambda: editing.unshare(factor, factor.parent) if factor.use else editing.share(factor),
        lambda: study.apply(random.choice(list(study.alternatives))),
        History.of(study).undo,
        History.of(study).redo,
        WhatIf.of(study).keep,
        WhatIf.of(study).reset,
    ]
    with suppress(LopaError):
        random.choice(steps)()


@pytest.mark.parametrize("seed", range(3))
def test_the_live_study_its_data_and_its_what_if_as_an_alternative_agree(seed):
    study, random = load(FILES / "format-1-opinions.yaml"), Random(seed)
    what_if, history, start = WhatIf.of(study), History.of(study), study.to_data()
    for _ in range(40):
        step(study, random)
        live = numbers(study)
        assert numbers(Study.from_data(study.to_data() | {"alternatives": {}})) == approx(live)
        overlay = what_if.overlay()
        with what_if.lifted():
            stated = study.copy()
        stated.alternatives["tried"] = overlay
        assert numbers(stated.with_alternatives("tried")) == approx(live)
    while history.can_undo:
        history.undo()
    assert study.to_data() == start
