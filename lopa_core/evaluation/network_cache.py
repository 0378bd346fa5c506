"""The network of a whole study, brought up to date and not rebuilt when only numbers have changed."""

from dataclasses import replace
from threading import Lock

from ..gc_pause import gc_paused
from ..model import Basis, Cause, Criterion, Factor, Item, Layer, Study
from ..model.per_study import PerStudy
from .builder import Builder, corners_of, layer_input
from .network import Input, Network


class NetworkCache(PerStudy):
    """The last network that was built of a study, and where each item's number lies in it."""

    def __init__(self, study: Study) -> None:
        self._study, self._lock = study, Lock()
        self._built: Builder | None = None

    def network(self, tolerable: float | None) -> Network:
        with self._lock:
            journal = self._study.journal
            touched, journal.touched = journal.touched, set()
            built, self._built = self._built, None  # so that an interruption leaves nothing stale
            if built is None or not _update(built, touched):
                with gc_paused():
                    built = Builder(self._study, self._study.scenarios)
            self._built = built
            return built.network(tolerable)


def _update(built: Builder, touched: set[tuple[Item, str]]) -> bool:
    """Put the new numbers in, or return False if more than numbers has changed."""
    fresh: dict[int, Input] = {}
    for item, key in touched:
        if isinstance(item, Layer):
            if (number := built.numbers.get(item)) is not None:
                fresh[number] = layer_input(item)
        elif (isinstance(item, Factor) and key == "probability") or (
            isinstance(item, Cause) and key == "frequency"
        ):
            if (number := built.numbers.get(item)) is None or isinstance(item.stored(key), Basis):
                return False
            fresh[number] = built.inputs[number]._replace(value=item.stored(key))
        elif not ((isinstance(item, Criterion) and key != "name") or key == "confidence"):
            return False  # The lines and λ are read anew each time.
    if fresh:
        inputs, corners, caps = list(built.inputs), built.wiring.corners.copy(), built.wiring.caps.copy()
        for number, entry in fresh.items():
            inputs[number], corners[number], caps[number] = entry, corners_of(entry), entry.cap
        built.inputs, built.wiring = inputs, replace(built.wiring, corners=corners, caps=caps)
    return True
