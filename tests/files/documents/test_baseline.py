from contextlib import suppress
from random import Random

import pytest

from lopa_core import LopaError, editing, load
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.documents.baseline import BaselineData


@pytest.mark.parametrize("seed", range(6))
def test_the_remembered_data_is_always_the_stated_study(seed):
    random, study = Random(seed), load("hexane")
    what_if, history, stated = WhatIf.of(study), History.of(study), BaselineData.of(study)

    def any_of(register):
        return random.choice(list(register.values()))

    def try_without_a_scenario():
        with study.batch("what-if"):
            study.put("scenarios", dict(list(study.stored("scenarios").items())[1:]))

    steps = [
        lambda: setattr(any_of(study.layers), "pfd", f"0.0{random.randint(1, 9)}"),
        lambda: setattr(any_of(any_of(study.scenarios).causes), "frequency", f"0.{random.randint(1, 9)}"),
        lambda: setattr(any_of(any_of(study.scenarios).causes), "name", str(random.random())),
        lambda: setattr(study, "confidence", random.uniform(0.1, 1)),
        lambda: editing.rename(any_of(study.layers), f"L{random.randint(1, 999)}"),
        lambda: editing.move(editing.duplicate(any_of(study.scenarios)), 0),
        lambda: editing.delete(any_of(study.scenarios)),
        try_without_a_scenario,
        *(what_if.keep, what_if.reset, history.undo, history.undo, history.redo),
    ]
    for _ in range(120):
        for step in random.choices(steps, k=random.randint(1, 3)):
            with suppress(LopaError, IndexError):
                step()
        with what_if.lifted():
            expected = study.to_data()
        assert repr(stated.now()) == repr(expected)
