"""A Monte Carlo run, laid over the fuzzy curve."""

from lopa_core import LopaError, decide, wording

from ...charts.trials import trials_over_curve
from ...screen.controls import Controls
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...state import State
from ..parts import card, span_for
from .answers import answer
from .parts import finding

_TRIALS = {str(count): f"{count:,}" for count in (2_000, 20_000, 200_000, 2_000_000)}
_LONGEST_SEED = 9


def sampling(ui: Controls, state: State) -> Content:
    result, _ = state.chosen()
    place, results = (result.scenario, result.outcome), state.results(result.scenario)
    trials, seed = ui.kept("decide/trials", lambda: "20000"), ui.kept("decide/seed", lambda: "0")

    def reseed(text: str) -> None:
        if not text.strip().isdecimal() or len(text.strip()) > _LONGEST_SEED:
            raise LopaError(f"The seed must be a whole number of up to {_LONGEST_SEED} digits.")
        ui.keep("decide/seed", str(int(text)))

    run, waiting = answer(
        ui,
        "sampling",
        "Running the trials",
        (results, place, trials, seed),
        lambda progress: decide.monte_carlo(
            results, *place, trials=int(trials), seed=int(seed), progress=progress
        ),
    )
    settings = tag(
        "div.decide-note",
        tag("p.muted", run.note if run else None),
        tag(
            "label.labelled",
            tag("span", "Trials"),
            ui.select("decide/trials", trials, _TRIALS, lambda to: ui.keep("decide/trials", to), "Trials"),
        ),
        tag("label.labelled", tag("span", "Seed"), ui.text("decide/seed", seed, reseed, "Seed")),
        data_key="decide/settings",
    )
    if run is None:
        return [waiting, settings]
    if not result.is_fuzzy:
        return finding("plain", run.summary, tag("p.muted", run.note))
    centre = (
        f"Median {wording.frequency(run.percentiles[1])}, mean {wording.frequency(run.mean)}, "
        f"point value {wording.outcome_frequency(result)}."
    )
    how = "Each input is drawn independently, on a linear scale. A shared layer is drawn once a trial."
    return [
        finding("plain", run.summary, tag("p.muted", centre)),
        card("", figure(ui, trials_over_curve(run, span_for(ui, "trials", *place)))),
        settings,
        card("How each input is drawn", tag("p.muted", how), [tag("p", line) for line in run.distributions]),
    ]
