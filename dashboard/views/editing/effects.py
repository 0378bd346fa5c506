"""What an edit did to results that are out of sight, where that may not be what the user meant."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import NamedTuple

from lopa_core import Layer, OutcomeResult, Results, evaluate, wording
from lopa_core.formulas.judgement import at_most
from lopa_core.model import Item, Word

from ...state import State

_MOST_NAMED = 3


class _Move(NamedTuple):
    before: OutcomeResult
    after: OutcomeResult


def telling_effects(state: State, item: Item, key: str) -> AbstractContextManager[None]:
    """Around an edit of this field: leaves a message if there is something to tell."""
    if isinstance(item, Layer) and key == "test_interval":
        return _interval(state, item)
    if isinstance(item, Word) and key == "value":
        return _meaning(state, item)
    return nullcontext()


@contextmanager
def _interval(state: State, layer: Layer) -> Iterator[None]:
    """A stated PFD does not follow an edited interval, so in high demand testing less often looks safer."""
    users = state.scenarios_using(layer.id)
    interval, pfd, before = layer.test_interval, layer.pfd_value, evaluate(state.study, users)
    yield
    if layer.test_interval is None or (interval and at_most(layer.test_interval.point, interval.point)):
        return
    fallen = _moves(before, evaluate(state.study, users), _fell)
    stays = pfd is not None and layer.pfd_value == pfd
    if not fallen and not (stays and interval):
        return
    lines = [f"The PFD of '{layer.label}' stays {pfd}."] if stays else []
    if fallen:
        lines.append(f"In high demand, this interval lowers {_in_words(state, fallen)}.")
    advice = f"check that the PFD holds for {layer.test_interval}, or undo."
    state.message = f"{' '.join(lines)}\nTesting less often makes nothing safer: {advice}"


@contextmanager
def _meaning(state: State, word: Word) -> Iterator[None]:
    before = state.results()
    yield
    if moved := _moves(before, state.results(), lambda move: _fell(move) or _fell(_Move(*move[::-1]))):
        state.message = f"The new meaning of '{word.id}' moves {_in_words(state, moved)}."


def _fell(move: _Move) -> bool:
    """Whether the point value or the top of the range is lower."""
    before, after = move
    if before.frequency is None or after.frequency is None:
        return False
    top_holds = at_most(before.highest or 0, after.highest or 0)
    return not (at_most(before.frequency, after.frequency) and top_holds)


def _moves(before: Results, after: Results, counts: Callable[[_Move], bool]) -> list[_Move]:
    return list(filter(counts, map(_Move, before, after)))


def _in_words(state: State, moves: list[_Move]) -> str:
    def one(move: _Move) -> str:
        was, now = map(wording.outcome_frequency, move)
        name, verdict = wording.outcome_name(move.after), state.verdict(move.after).name
        change = f"the range of {name}" if was == now else f"{name} from {was} to {now}"
        return f"{change}, which is “{verdict}”"

    more = len(moves) - _MOST_NAMED
    rest = [f"and {wording.count(more, 'more outcome')}"] if more > 0 else []
    return "; ".join([*map(one, moves[:_MOST_NAMED]), *rest])
